import busboy from 'busboy';
import type { Request } from 'express';
import type { SourceFile } from '../domain/circuit.js';
import { messageOf, NetkilnError } from '../domain/errors.js';
import { limitExceeded, type InputLimits } from '../domain/limits.js';
import { joinInTurns } from '../storage/blobs.js';

/** Room for a form's headers and fields, beside its files. */
const FORM_BYTES = 2 ** 20;

export interface Upload {
  readonly name?: string;
  readonly files: readonly SourceFile[];
}

/** Reads a multipart form into memory: any number of files, and an optional `name` field. */
export function readUpload(request: Request, limits: InputLimits): Promise<Upload> {
  return new Promise((resolve, reject) => {
    const unreadable = (thrown: unknown): void =>
      reject(
        new NetkilnError(
          'BAD_USER_INPUT',
          `expected a multipart form with files: ${messageOf(thrown)}`,
        ),
      );
    let form: busboy.Busboy;
    try {
      form = busboy({
        headers: request.headers,
        defParamCharset: 'utf8',
        limits: { files: limits.files },
      });
    } catch (thrown) {
      unreadable(thrown);
      return;
    }
    const exceeded = (limit: keyof InputLimits): void => {
      request.unpipe(form).resume();
      reject(limitExceeded(limits, limit));
    };
    if (Number(request.get('content-length')) > limits.uploadBytes + FORM_BYTES) {
      exceeded('uploadBytes');
      return;
    }

    let name: string | undefined;
    let size = 0;
    const parts: { name: string; chunks: Buffer[] }[] = [];
    form.on('field', (field, value) => {
      if (field === 'name') name = value;
    });
    form.on('file', (field, stream, { filename }) => {
      const chunks: Buffer[] = [];
      parts.push({ name: filename || field, chunks });
      stream.on('error', unreadable).on('data', (chunk: Buffer) => {
        size += chunk.length;
        if (size > limits.uploadBytes) exceeded('uploadBytes');
        else chunks.push(chunk);
      });
    });
    form.on('filesLimit', () => exceeded('files'));
    form.on('error', unreadable);
    form.on('finish', () => {
      const joining = parts.map(async (part) => ({
        name: part.name,
        bytes: await joinInTurns(part.chunks),
      }));
      Promise.all(joining).then((files) => resolve({ name, files }), reject);
    });
    request.on('error', unreadable).pipe(form);
  });
}
