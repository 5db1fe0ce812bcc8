import type { Layout, Wiring } from '../../domain/place/layout.js';
import type { TextFile } from '../text/text-file.js';
import { BookshelfScanner } from './scanner.js';

/**
 * The net weights of a `.wts` file. Many such files list nodes instead, whose weights mean nothing to
 * a placer, so a file that names anything but nets gives none.
 */
export function readWts(file: TextFile | undefined, { netCount, netNames }: Wiring): Float64Array {
  const weights = new Float64Array(netCount).fill(1);
  if (!file) return weights;
  const scanner = new BookshelfScanner(file);
  const nets = new Map(netNames.map((name, net) => [name, net]));
  while (scanner.nextRecord()) {
    const net = nets.get(scanner.word('a name'));
    if (net === undefined) return weights.fill(1);
    weights[net] = scanner.number('a weight', 0);
    scanner.skipRecord();
  }
  return weights;
}

export function writeWts({ netNames, netWeight }: Layout): string {
  const lines = netNames.flatMap((name, net) =>
    netWeight[net] === 1 ? [] : [`${name} ${netWeight[net]}\n`],
  );
  return `UCLA wts 1.0\n\n${lines.join('')}`;
}
