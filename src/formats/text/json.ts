import { z } from 'zod';
import { messageOf } from '../../domain/errors.js';
import { invalidAt, invalidFile, type TextFile } from './text-file.js';

/** For a file that may be JSON or a text format. */
export const looksLikeJson = ({ text }: TextFile): boolean => /^\s*[{[]/.test(text);

/** Reads a JSON file of a known shape. A mistake is named by its line or by its path. */
export function readJson<Schema extends z.ZodType>(
  file: TextFile,
  schema: Schema,
): z.output<Schema> {
  const result = schema.safeParse(parse(file));
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw invalidFile(file, `${z.core.toDotPath(path) || 'top level'}: ${message}`);
}

function parse(file: TextFile): unknown {
  try {
    return JSON.parse(file.text);
  } catch (thrown) {
    const message = messageOf(thrown).replace(/\s+/g, ' ');
    const offset = /at position (\d+)/.exec(message)?.[1];
    const reason = `not valid JSON: ${message}`;
    if (offset !== undefined) throw invalidAt({ file, offset: Number(offset) }, reason);
    throw invalidFile(file, reason);
  }
}

/** An object with one member a line, and one line for each item of a member that is a list. */
export function writeJson(data: object): string {
  const member = ([key, value]: [string, unknown]): string =>
    Array.isArray(value)
      ? `"${key}": [\n${value.map((item) => `  ${JSON.stringify(item)}`).join(',\n')}\n]`
      : `"${key}": ${JSON.stringify(value)}`;
  const members = Object.entries(data).filter(([, value]) => value !== undefined);
  return `{\n${members.map(member).join(',\n')}\n}\n`;
}
