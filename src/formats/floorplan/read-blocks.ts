import { NetkilnError } from '../../domain/errors.js';
import {
  hardImplementation,
  softImplementation,
  type Block,
  type BlockDesign,
  type Implementation,
  type Size,
} from '../../domain/floorplan/design.js';
import { checkLimit, type InputLimits } from '../../domain/limits.js';
import type { Point } from '../../domain/place/geometry.js';
import { MOVABLE, type Wiring } from '../../domain/place/layout.js';
import { WiringBuilder } from '../../domain/place/wiring-builder.js';
import { FIRST_EDITION, type Reading } from '../../domain/reading.js';
import type { Members } from '../bookshelf/members.js';
import { readNets } from '../bookshelf/nets.js';
import { readPl } from '../bookshelf/pl.js';
import { BookshelfScanner, MAX_MAGNITUDE } from '../bookshelf/scanner.js';
import { parseDecimal } from '../text/line-scanner.js';
import { quote, stemOf, warnAt, type TextFile } from '../text/text-file.js';
import { listedPose } from './pl.js';
import { rectangleOf } from './rectangle.js';

interface Declared {
  readonly blocks: Block[];
  /** Only the `.block` form gives positions here. */
  readonly pads: { readonly name: string; readonly position?: Point }[];
  outline?: Size;
}

const COUNTS = /^num(softrectangularblocks|hardrectilinearblocks|blocks|terminals)$/i;

/** Reads a `.blocks` or `.block` file, with the `.nets` and `.pl` files if they are there. */
export function readBlocks(
  members: Members,
  reading: Reading,
): BlockDesign & { readonly outline?: Size } {
  const { limits } = reading;
  const file = members.require('blocks');
  const declared = readDeclarations(file, limits);
  const cells = [...declared.blocks, ...declared.pads];
  const index = new Map(cells.map(({ name }, cell) => [name, cell]));
  const wiring = readWiring(members.find('nets'), declared.blocks, index, limits);
  const pl = members.find('pl');
  const listed = pl && readPl(pl, index);
  const refusal = (reason: string): Error =>
    new NetkilnError('INVALID_FILE', reason, { file: (pl ?? file).name });

  const blocks = declared.blocks.map((block, cell) =>
    listed && listed.kind[cell] !== MOVABLE
      ? { ...block, fixed: listedPose(block, listed, cell, refusal) }
      : block,
  );
  const wired = new Set(wiring.pinCell);
  const pads = declared.pads.map(({ name, position }, pad) => {
    const cell = blocks.length + pad;
    const [x, y] = position ?? [listed?.x[cell] ?? NaN, listed?.y[cell] ?? NaN];
    if (pl && listed && Math.abs(listed.x[cell] - x) + Math.abs(listed.y[cell] - y) > 0) {
      const reason = `the pad ${quote(name)} stays where ${quote(file.name)} puts it`;
      reading.warnings.add(reason, { kind: 'pad placed twice', at: () => ({ file: pl.name }) });
    }
    if (!Number.isNaN(x)) return { name, x, y };
    if (wired.has(cell)) throw refusal(`the pad ${quote(name)} needs a position in the .pl file`);
    return { name, x: 0, y: 0 };
  });
  for (const { name } of ['nodes', 'scl'].flatMap((kind) => members.find(kind) ?? []))
    reading.warnings.add('a design of blocks has no use for this file', {
      kind: name,
      at: () => ({ file: name }),
    });
  const netWeight = readWeights(members.find('wts'), wiring, index, reading);
  return { ...wiring, netWeight, name: stemOf(file.name), blocks, pads, outline: declared.outline };
}

/** Many `.wts` files weigh blocks, which means nothing to a floorplan. */
function readWeights(
  file: TextFile | undefined,
  { netNames }: Wiring,
  cells: ReadonlyMap<string, number>,
  reading: Reading,
): Float64Array | undefined {
  if (!file) return undefined;
  const scanner = new BookshelfScanner(file);
  const warn = (reason: string, kind?: string): void =>
    warnAt(reading, scanner.place(), reason, kind);
  if (reading.edition === FIRST_EDITION) {
    warn('as in the run that this goes on from, the weights are not used');
    return undefined;
  }
  const nets = new Set(netNames);
  const weights = new Map<string, number>();
  while (scanner.nextRecord()) {
    const name = scanner.word('a name');
    const weight = scanner.hasField() ? parseDecimal(scanner.word('a weight')) : NaN;
    const subject = `the weight of ${quote(name)} is not used`;
    if (!nets.has(name)) {
      const kind = cells.has(name) ? 'only nets have weights' : 'the design has no such net';
      warn(`${subject}: ${kind}`, kind);
    } else if (!(weight >= 0 && weight <= MAX_MAGNITUDE)) {
      warn(`${subject}: expected a number, 0 or more`, 'bad weight');
    } else {
      if (weights.has(name))
        warn(`${quote(name)} is listed twice, and the last weight counts`, 'weighed twice');
      weights.set(name, weight);
    }
    scanner.skipRecord();
  }
  return Float64Array.from(netNames, (name) => weights.get(name) ?? 1);
}

function readWiring(
  file: TextFile | undefined,
  blocks: readonly Block[],
  index: ReadonlyMap<string, number>,
  limits: InputLimits,
): Wiring {
  if (!file) return new WiringBuilder().finish();
  const sides = (side: keyof Size): number[] =>
    Array.from(index.values(), (cell) => blocks.at(cell)?.implementations[0][side] ?? 0);
  const [width, height] = [sides('width'), sides('height')];
  const wiring = readNets(file, { index, width, height }, limits);
  const shares = (offsets: Float64Array, side: number[]): Float64Array =>
    offsets.map((offset, pin) => offset / (side[wiring.pinCell[pin]] || Infinity));
  return { ...wiring, pinDx: shares(wiring.pinDx, width), pinDy: shares(wiring.pinDy, height) };
}

function readDeclarations({ name, text }: TextFile, limits: InputLimits): Declared {
  const plain = text.replace(/\shardrectilinear\s.*/gi, (rest) => rest.replace(/[(,)]/g, ' '));
  const scanner = new BookshelfScanner({ name, text: plain });
  const declared: Declared = { blocks: [], pads: [] };
  const names = new Set<string>();
  let promised = 0;
  while (scanner.nextRecord()) {
    const label = scanner.word('a name');
    if (COUNTS.test(label)) promised += scanner.count(limits, 'vertices', 0);
    else if (label.toLowerCase() === 'outline' && names.size === 0) {
      const [width, height] = [positive(scanner, 'a width'), positive(scanner, 'a height')];
      declared.outline = { width, height };
    } else {
      if (names.has(label)) throw scanner.error(`${quote(label)} is declared twice`);
      names.add(label);
      const kind = scanner.word('the kind of block, or its width');
      if (kind.toLowerCase() === 'terminal') {
        const position = scanner.hasField() ? readPoint(scanner) : undefined;
        declared.pads.push({ name: label, position });
      } else declared.blocks.push({ name: label, implementations: [readShape(scanner, kind)] });
    }
    scanner.endRecord();
  }
  scanner.requireAll('blocks and terminals', names.size, promised);
  if (declared.blocks.length === 0) throw scanner.error('the file declares no block');
  checkLimit(limits, 'vertices', names.size, { file: name });
  return declared;
}

function readShape(scanner: BookshelfScanner, kind: string): Implementation {
  if (kind.toLowerCase() === 'softrectangular') {
    const area = positive(scanner, 'an area', undefined, MAX_MAGNITUDE ** 2);
    const ratio = (): number => positive(scanner, 'an aspect ratio');
    return softImplementation(area, [ratio(), ratio()]);
  }
  if (kind.toLowerCase() === 'hardrectilinear') {
    const length = scanner.integer('the number of corners', 4, 1000);
    const box = rectangleOf(Array.from({ length }, () => readPoint(scanner)));
    if (!box) throw scanner.error('only rectangular blocks are supported');
    return hardImplementation(box.right - box.left, box.top - box.bottom);
  }
  const width = positive(scanner, '"hardrectilinear", "softrectangular" or a width', kind);
  return hardImplementation(width, positive(scanner, 'a height'));
}

function readPoint(scanner: BookshelfScanner): Point {
  return [scanner.number('x'), scanner.number('y')];
}

function positive(
  scanner: BookshelfScanner,
  what: string,
  word = scanner.word(what),
  most = MAX_MAGNITUDE,
): number {
  const value = scanner.parse(word, what, -most, most);
  if (value <= 0) throw scanner.unexpected(`${what} above 0`);
  return value;
}
