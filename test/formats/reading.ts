import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Warnings } from '../../src/domain/warnings.js';
import { readCircuit } from '../../src/formats/read-circuit.js';

export const source = (name: string, content: string | Uint8Array) => ({
  name,
  bytes: typeof content === 'string' ? Buffer.from(content) : content,
});

export const fromDisk = (file: string) => source(path.basename(file), readFileSync(file));

/** Reads a circuit from file names and contents. */
export const read = (files: Record<string, string | Uint8Array>, limits?) =>
  readCircuit(
    Object.entries(files).map(([name, content]) => source(name, content)),
    { limits },
  );

/** The circuit, with the warnings that reading it gave. */
export function readAndWarn(files: Record<string, string | Uint8Array>, edition?: number) {
  const warnings = new Warnings();
  const sources = Object.entries(files).map(([name, content]) => source(name, content));
  return { ...readCircuit(sources, { warnings, edition }), warnings: warnings.list() };
}

const SPLINTERS = [
  '-1',
  '0',
  '99999999999',
  '1e999',
  '\n',
  ' ',
  '\0',
  '\xff',
  '__proto__',
  ...'(){}[]"\\,;:=\'#.',
];

/** The text with a few random edits. */
export function damaged(text: string, random) {
  for (let edits = 1 + random.int(3); edits > 0; edits--) {
    const [at, from] = [random.int(text.length), random.int(text.length)];
    const insert = [
      '',
      SPLINTERS[random.int(SPLINTERS.length)],
      text.slice(from, from + random.int(30)),
    ][random.int(3)];
    text =
      text.slice(0, at) + insert + (random.int(20) === 0 ? '' : text.slice(at + random.int(4)));
  }
  return Buffer.from(text, 'latin1');
}
