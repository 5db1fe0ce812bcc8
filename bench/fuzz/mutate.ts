import { gzipSync } from 'node:zlib';
import type { Random } from '../../src/algorithms/random.js';

const NUMBERS = [
  '0',
  '-1',
  '1',
  '2',
  '0.5',
  '255',
  '4096',
  '65536',
  '9999999',
  '2147483647',
  '2147483648',
  '-2147483649',
  '1e12',
  '1e308',
  '1e999',
  '1e-320',
  'NaN',
];
const WORDS = [
  '__proto__',
  'constructor',
  'null',
  '""',
  '\\',
  '"',
  "'",
  '/*',
  '(*',
  '//',
  '#',
  '(',
  ')',
  '{',
  '}',
  '[',
  ']',
  '<',
  ';',
  ',',
  ':',
  '=',
  '-',
  '\n',
  'é',
  '😀',
];
const MAX_EDITS = 4;
/** Long enough for quadratic work or deep recursion to show. */
const LONG_RUN = 50_400;
/** The share of inputs whose bytes are also packed or damaged below the level of text. */
const BYTE_SHARE = 0.05;

type Edit = (parts: string[], at: number, random: Random) => unknown;

const pick = <Item>(items: readonly Item[], random: Random): Item =>
  items[random.int(items.length)];

/** Each changes a list of tokens, or of lines, at one place. */
const EDITS: readonly Edit[] = [
  (parts, at) => parts.splice(at, 1),
  (parts, at, random) => parts.splice(at, 1 + random.int(20)),
  (parts, at) => parts.splice(at),
  (parts, at) => parts.splice(at, 0, parts[at]),
  (parts, at, random) => parts.splice(at, 1, pick(parts, random)),
  (parts, at, random) => parts.splice(at, 0, pick(parts, random)),
  (parts, at, random) => parts.splice(at, 0, ...parts.splice(random.int(parts.length), 1)),
  (parts, at, random) => parts.splice(at, random.int(2), pick(WORDS, random)),
  (parts, at, random) =>
    parts.splice(at, 0, ''.padEnd(LONG_RUN, parts.slice(at, at + 1 + random.int(2)).join(''))),
];

/** A few random edits of a file: of its numbers, tokens, lines or bytes. */
export function mutate(original: string, random: Random): Uint8Array {
  let text = original;
  for (let edits = 1 + random.int(1 + random.int(MAX_EDITS)); edits > 0; edits--) {
    const kind = random.int(3);
    const parts = text.match(kind === 0 ? /.*\n|.+/g : /[\w.]+\s*|[^]\s*/g) ?? [''];
    // Headers decide the most, so places near the start are likelier.
    const at = Math.floor(parts.length * random.float() ** 2);
    const number =
      kind === 2 ? parts.findIndex((part, index) => index >= at && /^\d/.test(part)) : -1;
    if (number >= 0) parts[number] = parts[number].replace(/^\S+/, pick(NUMBERS, random));
    else pick(EDITS, random)(parts, at, random);
    text = parts.join('');
  }
  if (random.float() >= BYTE_SHARE) return Buffer.from(text);
  const bytes = pick([gzipSync(text), Buffer.from(text, 'utf16le'), Buffer.from(text)], random);
  bytes[random.int(bytes.length)] = random.int(256);
  return random.int(2) === 0 ? bytes : bytes.subarray(0, random.int(bytes.length));
}
