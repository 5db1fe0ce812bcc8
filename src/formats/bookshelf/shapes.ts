import { centreOf, SIDEWAYS, turnedBox, type Box } from '../../domain/place/geometry.js';
import type { CellRules, Placement } from '../../domain/place/layout.js';
import { cellBox } from '../../domain/place/placement.js';
import { quote, type TextFile } from '../text/text-file.js';
import { BookshelfScanner } from './scanner.js';

interface Nodes {
  readonly index: ReadonlyMap<string, number>;
  readonly width: Float64Array;
  readonly height: Float64Array;
}

/** Reads a `.shapes` file: the rectangles of nodes that are none, where the `.pl` has those nodes. */
export function readShapes(file: TextFile, nodes: Nodes, given: Placement): Map<number, CellRules> {
  const scanner = new BookshelfScanner({
    ...file,
    text: file.text.replace(/^[ \t]*shapes[ \t]+\d\.\d/im, '#$&'),
  });
  const rules = new Map<number, CellRules>();
  let declared = 0;
  while (scanner.nextRecord()) {
    const name = scanner.word('a node');
    if (/^NumNonRectangularNodes$/i.test(name)) {
      declared = scanner.integer('the number of nodes');
      continue;
    }
    const node = scanner.indexOf(name, nodes.index);
    if (rules.has(node)) throw scanner.error(`${quote(name)} is listed twice`);
    if (Number.isNaN(given.x[node]))
      throw scanner.error(`${quote(name)} has shapes, but no position`);
    const count = scanner.integer('the number of shapes', 1);
    scanner.endRecord();
    const [x, y] = centreOf(cellBox(nodes, given, node));
    const outline: Box[] = [];
    while (outline.length < count) {
      scanner.requireRecord('shapes of its last node', outline.length, count);
      scanner.word("a shape's name");
      const [left, bottom] = [scanner.number('x') - x, scanner.number('y') - y];
      const [right, top] = [
        left + scanner.number('a width', 0),
        bottom + scanner.number('a height', 0),
      ];
      scanner.endRecord();
      outline.push(
        turnedBox({ left, bottom, right, top }, turnedBack(given.orientation[node]), [0, 0]),
      );
    }
    rules.set(node, { outline });
  }
  scanner.requireAll('nodes', rules.size, declared);
  return rules;
}

/** The orientation that undoes another. Only the two quarter turns do not undo themselves. */
function turnedBack(orientation: number): number {
  const mirrors = orientation & ~SIDEWAYS;
  return orientation & SIDEWAYS && (mirrors === 1 || mirrors === 2) ? orientation ^ 3 : orientation;
}
