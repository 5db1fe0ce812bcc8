import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Random } from '../src/algorithms/random.js';
import { DEFAULT_LIMITS } from '../src/domain/limits.js';
import { decodeFiles } from '../src/formats/text/decode.js';
import type { Files } from './measure.js';

/** The text of a design's `.aux`, and of the other files in its folder. */
export function bookshelfFiles(aux: string): Files {
  const folder = path.dirname(aux);
  const names = new Set([path.basename(aux), ...readdirSync(folder)]);
  const sources = [...names].map((name) => ({
    name,
    bytes: readFileSync(path.join(folder, name)),
  }));
  return Object.fromEntries(
    decodeFiles(sources, DEFAULT_LIMITS).map(({ name, text }) => [name.replace(/\.gz$/, ''), text]),
  );
}

/** The same design with its nodes and nets in a random order. */
export function permutedBookshelf(files: Files, seed = 1): Files {
  const random = new Random(seed);
  const shuffled = ([head, ...records]: string[]): string =>
    head + Array.from(random.permutation(records.length), (index) => records[index]).join('');
  const permuted = (name: string, text: string): string => {
    if (name.endsWith('.nets')) return shuffled(text.split(/(?=NetDegree)/));
    if (!name.endsWith('.nodes')) return text;
    const first = text.indexOf('\n', text.indexOf('NumTerminals')) + 1;
    return shuffled([text.slice(0, first), ...text.slice(first).split(/(?<=\n)/)]);
  };
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, permuted(name, `${text.trimEnd()}\n`)]),
  );
}
