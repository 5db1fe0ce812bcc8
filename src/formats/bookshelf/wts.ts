import type { Layout, Wiring } from '../../domain/place/layout.js';
import { plainNames } from '../../domain/place/plain-names.js';
import type { Warnings } from '../../domain/warnings.js';
import { locate, quote, type Place, type TextFile } from '../text/text-file.js';
import { BookshelfScanner } from './scanner.js';

/**
 * The net weights of a `.wts` file. Many such files list nodes instead, whose weights mean nothing to
 * a placer, so a file that names anything but nets gives none.
 */
export function readWts(
  file: TextFile | undefined,
  { netCount, netNames }: Wiring,
  nodes: ReadonlyMap<string, number>,
  warnings: Warnings,
): Float64Array {
  const weights = new Float64Array(netCount).fill(1);
  if (!file) return weights;
  const scanner = new BookshelfScanner(file);
  const nets = new Map(netNames.map((name, net) => [name, net]));
  let stranger: { name: string; place: Place } | undefined;
  let namesOnlyNodes = true;
  while (scanner.nextRecord()) {
    const name = scanner.word('a name');
    const net = nets.get(name);
    namesOnlyNodes &&= nodes.has(name);
    if (net === undefined) stranger ??= { name, place: scanner.place() };
    else if (!stranger) weights[net] = scanner.number('a weight', 0);
    scanner.skipRecord();
  }
  if (!stranger) return weights;
  const { name, place } = stranger;
  if (!namesOnlyNodes)
    warnings.add(`${quote(name)} is no net, so no weight of this file is used`, {
      at: () => locate(place),
    });
  return weights.fill(1);
}

export function writeWts({ netNames, netWeight }: Layout): string {
  const lines = plainNames(netNames).flatMap((name, net) =>
    netWeight[net] === 1 ? [] : [`${name} ${netWeight[net]}\n`],
  );
  return `UCLA wts 1.0\n\n${lines.join('')}`;
}
