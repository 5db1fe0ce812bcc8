import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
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
