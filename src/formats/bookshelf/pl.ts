import { ORIENTATIONS } from '../../domain/place/geometry.js';
import { FIXED, MOVABLE, TERMINAL } from '../../domain/place/layout.js';
import { unplaced, type Placement } from '../../domain/place/placement.js';
import { quote, type TextFile } from '../text/text-file.js';
import { BookshelfScanner } from './scanner.js';

const FLAGS = { [MOVABLE]: '', [FIXED]: '/FIXED', [TERMINAL]: '/FIXED_NI' } as Record<
  number,
  string
>;

/** A `.pl` file. A node that it does not list is at NaN. */
export interface Positions extends Placement {
  /** `MOVABLE`, or what the node's `/FIXED` or `/FIXED_NI` makes it. */
  readonly kind: Uint8Array;
  /** The width and height of the nodes that have `DIMS = (w, h)`, as soft blocks do. */
  readonly dimensions: ReadonlyMap<number, readonly [width: number, height: number]>;
}

export function readPl({ name, text }: TextFile, nodes: ReadonlyMap<string, number>): Positions {
  const plain = text.replace(/\sDIMS\s*=\s*\([^)\n]*\)/gi, (dims) => dims.replace(/[=(,)]/g, ' '));
  const scanner = new BookshelfScanner({ name, text: plain });
  const { x, y, orientation } = unplaced(nodes.size);
  const kind = new Uint8Array(nodes.size);
  const dimensions = new Map<number, [number, number]>();
  while (scanner.nextRecord()) {
    const label = scanner.word('a node');
    const node = scanner.indexOf(label, nodes);
    if (!Number.isNaN(x[node])) throw scanner.error(`${quote(label)} is listed twice`);
    x[node] = scanner.number('x');
    y[node] = scanner.number('y');
    while (scanner.hasField()) {
      const word = scanner.word('an orientation').toUpperCase();
      const turn = ORIENTATIONS.findIndex((known) => known === word);
      if (turn >= 0) orientation[node] = turn;
      else if (word === FLAGS[FIXED]) kind[node] = FIXED;
      else if (word === FLAGS[TERMINAL]) kind[node] = TERMINAL;
      else if (word !== 'DIMS') throw scanner.unexpected('an orientation or "/FIXED"');
      else dimensions.set(node, [scanner.number('a width', 0), scanner.number('a height', 0)]);
    }
  }
  return { x, y, orientation, kind, dimensions };
}

export function writePl(
  names: readonly string[],
  { x, y, orientation, kind, dimensions }: Placement & Partial<Positions>,
): string {
  const lines = names.map((name, node) => {
    const size = dimensions?.get(node);
    const dims = size ? ` DIMS = (${size.join(', ')})` : '';
    const flag = FLAGS[kind?.[node] ?? MOVABLE];
    return `${name} ${x[node]} ${y[node]}${dims} : ${ORIENTATIONS[orientation[node]]} ${flag}`.trimEnd();
  });
  return `UCLA pl 1.0\n\n${lines.join('\n')}\n`;
}
