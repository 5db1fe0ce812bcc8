import busboy from 'busboy';
import type { Request } from 'express';
import type { SourceFile } from '../domain/circuit.js';
import { messageOf, NetkilnError } from '../domain/errors.js';
import type { InputLimits } from '../domain/limits.js';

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
    const exceeded = (what: string): void => {
      request.unpipe(form).resume();
      reject(new NetkilnError('LIMIT_EXCEEDED', `an upload may have ${what}`));
    };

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
        if (size > limits.uploadBytes)
          exceeded(`${limits.uploadBytes} bytes (the limit uploadBytes)`);
        else chunks.push(chunk);
      });
    });
    form.on('filesLimit', () => exceeded(`${limits.files} files`));
    form.on('error', unreadable);
    form.on('finish', () =>
      resolve({
        name,
        files: parts.map((part) => ({ name: part.name, bytes: Buffer.concat(part.chunks) })),
      }),
    );
    request.on('error', unreadable).pipe(form);
  });
}
