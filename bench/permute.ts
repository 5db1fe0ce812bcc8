// The same designs in another order, to show that no result rests on the order of a file.
import { Random } from '../src/algorithms/random.js';
import type { Files } from './measure.js';

/** Shuffles the matches of a pattern among their places. */
function shuffled(text: string, pattern: RegExp): string {
  const parts = [...(`${text}\n`.match(pattern) ?? [])];
  new Random(parts.length).shuffle(parts);
  return `${text}\n`.replace(pattern, () => parts.pop() ?? '');
}

/** A net of a routing file is a line with a name such as net7, and its pins' lines. */
export const permutedGrid = (text: string): string =>
  shuffled(text, /^net\S*( +\d+){2,3} *\r?\n([ \t]*\d+( +\d+){1,2} *\r?\n)+/gm);

/** Either of the Bookshelf files that list blocks or nets. */
export const permutedBlocks = (text: string): string =>
  shuffled(
    text,
    /^[^#\s]+\s+(hardrectilinear|softrectangular).*\n|^NetDegree.*\n((?!NetDegree).*\n)*/gm,
  );

/** A row-based Bookshelf design. A node's line is a name and two sizes. */
export function permutedLayout(files: Files): Files {
  const permuted = (name: string, text: string): string => {
    if (name.endsWith('.nodes')) return shuffled(text, /^[ \t]*[^#\s]+([ \t]+[\d.]+){2}.*\n/gm);
    return name.endsWith('.nets') ? permutedBlocks(text) : text;
  };
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, permuted(name, text)]),
  );
}
