import { readFileSync } from 'node:fs';
import path from 'node:path';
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
    limits,
  );
