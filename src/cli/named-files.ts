import { statSync } from 'node:fs';
import path from 'node:path';
import type { SourceFile } from '../domain/circuit.js';
import { NetkilnError } from '../domain/errors.js';
import { newReading } from '../domain/reading.js';
import { decodeFiles } from '../formats/text/decode.js';
import { extensionOf, type TextFile } from '../formats/text/text-file.js';
import { preprocess } from '../formats/verilog/preprocess.js';

const VERILOG = /^(s?v[hi]?|vg|h|inc)$/;
const MEMORY = /^(hex|v?mem[bh]?|bin|dat|data|rom)$/;
/** The name of a memory's file is often a parameter, so any string may be one. */
const STRING = /\/\/.*|"([^"\n]*)"/g;

/**
 * The files that Verilog includes or loads into a memory, and that are not given but lie beside it
 * or in the working folder. They may be uploaded, so only relative names of those kinds count.
 */
export function namedInVerilog(
  given: readonly SourceFile[],
  read: (file: string) => SourceFile,
): SourceFile[] {
  const sources = given.filter(({ name }) => VERILOG.test(extensionOf(name)));
  if (!sources.some(namesFiles)) return [];
  const reading = newReading();
  const found = new Map<string, { source: SourceFile; text: TextFile }>();
  const find = (name: string, from: TextFile, kind: RegExp): TextFile | undefined => {
    const key = path.basename(name);
    const isGiven = given.some((file) => path.basename(file.name, '.gz') === key);
    if (isGiven || path.isAbsolute(name) || !kind.test(extensionOf(name))) return undefined;
    const file = [path.join(path.dirname(from.name), name), name].find(isFile);
    if (file !== undefined && !found.has(key)) {
      const source = read(file);
      found.set(key, { source, text: decodeFiles([source], reading.limits)[0] });
    }
    return found.get(key)?.text;
  };
  try {
    const texts = decodeFiles(sources, reading.limits);
    const whole = preprocess(texts, reading, (name, from) => find(name, from, VERILOG));
    for (const file of whole.some(({ text }) => text.includes('$readmem')) ? whole : []) {
      for (const [, name] of file.text.matchAll(STRING)) if (name) find(name, file, MEMORY);
    }
  } catch (thrown) {
    // The reader meets the same fault, and tells of it.
    if (!(thrown instanceof NetkilnError)) throw thrown;
  }
  return Array.from(found.values(), ({ source }) => source);
}

/** Spares a large netlist a second reading. */
function namesFiles({ bytes }: SourceFile): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return buffer.includes('`include') || buffer.includes('$readmem');
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
