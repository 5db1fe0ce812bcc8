import type { Storage } from '../../domain/netlist/library.js';
import { combine, not, type Logic } from '../../domain/netlist/logic.js';
import { quote } from '../text/text-file.js';
import { Flaw } from './flaw.js';
import type { Statement } from './parse-groups.js';

/** Each row nests the formula deeper. */
const MAX_ROWS = 128;

const [TRUE, FALSE] = [combine('and', []), combine('or', [])];

export const wordsOf = (text = ''): string[] => text.match(/[^\s\\]+/g) ?? [];

/**
 * The bits of a `statetable`, given the signals of its inputs and its nodes. The first row that fits
 * decides. Like any storage it loads once a cycle, so every edge that a row asks for has come.
 */
export function tableBits(
  table: Statement,
  inputs: readonly Logic[],
  nodes: readonly Logic[],
): Storage[] {
  const signals = [...inputs, ...nodes];
  const written = table.values.join().toUpperCase().split(',');
  const rows = written.filter((text) => wordsOf(text).length > 0).flatMap(bothWays);
  if (rows.length > MAX_ROWS) throw new Flaw(table.place, `it may have ${MAX_ROWS} rows`);
  const entries = rows.map((row) => {
    const fields = row.split(':').map((field) => wordsOf(field));
    const isWhole =
      fields.map(({ length }) => length).join() ===
      [inputs.length, nodes.length, nodes.length].join();
    if (isWhole && fields.flat().every((word) => /^([LHNX-]|~?[RF])$/.test(word))) return fields;
    throw new Flaw(table.place, `cannot read the row ${quote(row.trim())}`);
  });

  const meaning = (word: string, signal: Logic): Logic[] => {
    if (word.startsWith('~')) return [FALSE];
    return word === 'H' ? [signal] : word === 'L' ? [not(signal)] : [];
  };
  const fits = entries.map(([given, present]) =>
    combine(
      'and',
      [...given, ...present].flatMap((word, at) => meaning(word, signals[at])),
    ),
  );
  const hasEdges = entries.some(([given]) => given.some((word) => /[RF]/.test(word)));
  const canonical = entries.map((fields) => fields.map((words) => words.join(' ')).join(':'));
  return nodes.map((node, bit) => ({
    kind: hasEdges ? 'flip-flop' : 'latch',
    next: entries.reduceRight<Logic>((otherwise, [, , results], row) => {
      if (results[bit] === '-') return otherwise;
      const result = results[bit] === 'H' ? TRUE : results[bit] === 'L' ? FALSE : node;
      return combine('or', [
        combine('and', [fits[row], result]),
        combine('and', [not(fits[row]), otherwise]),
      ]);
    }, node),
    table: canonical.join(),
  }));
}

/** A row with `L/H` and `H/L` stands for two. */
function bothWays(row: string): string[] {
  return row.includes('/') ? ['$1', '$2'].map((side) => row.replace(/(\w)\/(\w)/g, side)) : [row];
}
