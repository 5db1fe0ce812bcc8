// The same designs in another order, to show that no result rests on the order of a file.
import { Random } from '../src/algorithms/random.js';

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
