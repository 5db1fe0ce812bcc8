import type { SourceFile } from '../domain/circuit.js';
import { NetkilnError } from '../domain/errors.js';
import type { FileInput } from '../schema/file.js';

/** Deep enough for every input type. What lies deeper is a JSON scalar's own content. */
const INPUT_DEPTH = 4;

/** GraphQL lets a client send null for an optional field. To the services it is left out. */
export function withoutNulls<Input>(input: Input, depth = INPUT_DEPTH): Input {
  if (typeof input !== 'object' || input === null || depth === 0) return input;
  if (Array.isArray(input))
    return input.map((item: unknown) => withoutNulls(item, depth - 1)) as Input;
  const entries = Object.entries(input).filter(([, value]) => value != null);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, withoutNulls(value, depth - 1)]),
  ) as Input;
}

export function sourceFileOf({ name, content, encoding }: FileInput): SourceFile {
  if (encoding === 'base64' && /[^\w+/=\s-]/.test(content)) {
    throw new NetkilnError('INVALID_FILE', 'the content is not base64', { file: name });
  }
  return { name, bytes: Buffer.from(content, encoding === 'base64' ? 'base64' : 'utf8') };
}
