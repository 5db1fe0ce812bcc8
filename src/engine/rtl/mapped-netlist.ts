import { createHash } from 'node:crypto';
import type { SourceFile } from '../../domain/circuit.js';
import type { Reading } from '../../domain/reading.js';
import { decodeFiles } from '../../formats/text/decode.js';
import { invalidFile, quote, type TextFile } from '../../formats/text/text-file.js';
import { isHardware, mayBeSource } from './sources.js';

const SUFFIX = '.mapped.v';
const MAX_STEM_LENGTH = 100;
const TITLE = '// Mapped by Yosys. netkiln reads this netlist in place of the sources below.\n';
const NOTE = /^\/\/ (source|warning) (.*)\n/gmy;

export const digestOf = ({ text }: TextFile): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16);

const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');

/** Plain Verilog, whose opening comments tell what it was made from and what was left out. */
export function mappedNetlist(
  top: string,
  sources: readonly { readonly name: string; readonly digest: string }[],
  warnings: readonly string[],
  verilog: readonly Uint8Array[],
): SourceFile {
  const notes = [
    ...sources.map(({ name, digest }) => `// source ${digest} ${oneLine(name)}\n`),
    ...warnings.map((warning) => `// warning ${oneLine(warning)}\n`),
  ];
  const bytes = Buffer.concat([Buffer.from(TITLE + notes.join('')), ...verilog]);
  return { name: top.replace(/\W/g, '_').slice(0, MAX_STEM_LENGTH) + SUFFIX, bytes };
}

/** The files to read: all of them or, if one is a mapped netlist, all but its sources. */
export function withoutSources(
  files: readonly SourceFile[],
  { limits, warnings }: Reading,
): readonly SourceFile[] {
  const mapped = files.find(({ name }) => name.endsWith(SUFFIX));
  const text = mapped && decodeFiles([mapped], limits)[0].text;
  if (!mapped || !text?.startsWith(TITLE)) return files;

  const digests = new Set<string>();
  for (const [, kind, note] of text.slice(TITLE.length).matchAll(NOTE)) {
    if (kind === 'source') digests.add(note.split(' ')[0]);
    else warnings.add(note);
  }
  const candidates = files.filter((file) => file !== mapped && mayBeSource(file));
  const decoded = decodeFiles(candidates, limits);
  const stranger = decoded.find((file) => !digests.has(digestOf(file)) && isHardware(file));
  if (stranger) {
    const reason = `this is not a source of ${quote(mapped.name)}, or has changed since: leave that netlist out`;
    throw invalidFile(stranger, reason);
  }
  const sources = candidates.filter((_, at) => digests.has(digestOf(decoded[at])));
  return files.filter((file) => !sources.includes(file));
}
