import { IntList } from '../../domain/int-list.js';
import { checkLimit, type InputLimits } from '../../domain/limits.js';
import { NetCollector } from '../../domain/net-collector.js';
import {
  EAST,
  MAX_LAYERS,
  MAX_SIDE,
  nodeAt,
  nodeCountOf,
  NORTH,
  stepFrom,
  uniformCapacity,
  type Extent,
  type RouteGrid,
} from '../../domain/route/grid.js';
import { LineScanner } from '../text/line-scanner.js';
import { locate, quote, type TextFile } from '../text/text-file.js';

const MAX_WIDTH = 100_000;
const MAX_INT = 2 ** 31 - 1;

type Geometry = Pick<RouteGrid, 'left' | 'bottom' | 'tileWidth' | 'tileHeight'>;
type NetFields = Pick<
  RouteGrid,
  'netCount' | 'netStart' | 'pinNode' | 'netWidth' | 'netNames' | 'netIds'
>;

/** Reads the ISPD98 format or, if the first line gives layers, that of the ISPD 2007/2008 contests. */
export function readGrid(file: TextFile, limits: InputLimits): RouteGrid {
  const scanner = new LineScanner(file, '#');
  keywords(scanner, 'grid');
  const columns = scanner.integer('the number of columns', 1, MAX_SIDE);
  const rows = scanner.integer('the number of rows', 1, MAX_SIDE);
  const isLayered = scanner.hasField();
  const extent = {
    columns,
    rows,
    layers: isLayered ? scanner.integer('the number of layers', 1, MAX_LAYERS) : 1,
  };
  checkLimit(limits, 'vertices', nodeCountOf(extent), locate(scanner.place()));
  scanner.endRecord();

  const byLayer = (title: string, least: number, most: number): Int32Array => {
    keywords(scanner, title);
    const values = new Int32Array(extent.layers).map((_, layer) =>
      scanner.integer(`the ${title} of layer ${layer + 1}`, least, most),
    );
    scanner.endRecord();
    return values;
  };
  const vertical = byLayer('vertical capacity', 0, MAX_INT);
  const horizontal = byLayer('horizontal capacity', 0, MAX_INT);
  const layerWidth = isLayered ? byLayer('minimum width', 0, MAX_WIDTH) : Int32Array.of(1);
  const layerSpacing = isLayered ? byLayer('minimum spacing', 0, MAX_WIDTH) : Int32Array.of(0);
  if (isLayered) byLayer('via spacing', 0, MAX_INT);
  const geometry = isLayered
    ? readGeometry(scanner)
    : { left: 0, bottom: 0, tileWidth: 1, tileHeight: 1 };

  const nets = readNets(scanner, { ...extent, ...geometry }, isLayered, limits);
  // The use of an edge is counted in 32 bits, and every net could cross the same one.
  const [wire, spacing] = [Math.max(...layerWidth), Math.max(...layerSpacing)];
  const demand = nets.netWidth.reduce((sum, width) => sum + Math.max(width, wire) + spacing, 0);
  if (demand > MAX_INT) {
    throw scanner.error(
      `the nets' widths and spacings add up to ${demand}, above ${MAX_INT}: use a coarser unit`,
    );
  }
  const capacity = uniformCapacity(
    extent,
    (layer, direction) => (direction === EAST ? horizontal : vertical)[layer],
  );
  const isAdjusted = isLayered && scanner.nextRecord();
  if (isAdjusted) readAdjustments(scanner, extent, capacity);
  scanner.endFile(isAdjusted ? 'the capacity adjustments' : `${nets.netCount} nets`);

  const layerNames = Array.from(layerWidth, (_, layer) => `M${layer + 1}`);
  return { ...extent, ...geometry, ...nets, capacity, layerWidth, layerSpacing, layerNames };
}

function keywords(scanner: LineScanner, phrase: string): void {
  scanner.nextRecord();
  for (const word of phrase.split(' ')) {
    if (scanner.word(`"${phrase}"`).toLowerCase() !== word) throw scanner.unexpected(`"${phrase}"`);
  }
}

function readGeometry(scanner: LineScanner): Geometry {
  scanner.nextRecord();
  const left = scanner.integer('the left edge of the grid', -MAX_INT, MAX_INT);
  const bottom = scanner.integer('the bottom edge of the grid', -MAX_INT, MAX_INT);
  const tileWidth = scanner.integer('the width of a tile', 1, MAX_INT);
  const tileHeight = scanner.integer('the height of a tile', 1, MAX_INT);
  scanner.endRecord();
  return { left, bottom, tileWidth, tileHeight };
}

function readNets(
  scanner: LineScanner,
  grid: Extent & Geometry,
  isLayered: boolean,
  limits: InputLimits,
): NetFields {
  const { left, bottom, tileWidth, tileHeight } = grid;
  const right = left + grid.columns * tileWidth - 1;
  const top = bottom + grid.rows * tileHeight - 1;
  keywords(scanner, 'num net');
  const netCount = scanner.count(limits, 'nets', 'a 0 0\n'.length);
  scanner.endRecord();

  const names = new Set<string>();
  const [ids, widths] = [new IntList(), new IntList()];
  const pins = new NetCollector(nodeCountOf(grid));
  for (let net = 0, pinsSoFar = 0; net < netCount; net++) {
    scanner.requireRecord('nets', net, netCount);
    const name = scanner.word("a net's name");
    if (names.add(name).size === net)
      throw scanner.error(`there are two nets named ${quote(name)}`);
    ids.push(scanner.integer("the net's id", 0, MAX_INT));
    const pinCount = scanner.integer("the net's number of pins");
    pinsSoFar += pinCount;
    if (pinsSoFar > limits.pins) checkLimit(limits, 'pins', pinsSoFar, locate(scanner.place()));
    widths.push(isLayered ? scanner.integer("the net's width", 0, MAX_WIDTH) : 1);
    scanner.endRecord();
    pins.openNet();
    for (let pin = 0; pin < pinCount; pin++) {
      scanner.requireRecord('pins of its last net', pin, pinCount);
      const x = Math.floor((scanner.integer("a pin's x", left, right) - left) / tileWidth);
      const y = Math.floor((scanner.integer("a pin's y", bottom, top) - bottom) / tileHeight);
      pins.addPin(
        nodeAt(grid, x, y, isLayered ? scanner.integer("a pin's layer", 1, grid.layers) - 1 : 0),
      );
      scanner.endRecord();
    }
  }
  const { netStart, pinVertex: pinNode } = pins.finish();
  return {
    netCount,
    netStart,
    pinNode,
    netWidth: widths.toArray(),
    netIds: ids.toArray(),
    netNames: [...names],
  };
}

function readAdjustments(scanner: LineScanner, extent: Extent, capacity: Int32Array): void {
  const count = scanner.integer('the number of capacity adjustments');
  scanner.endRecord();
  const tile = (): number[] => [
    scanner.integer("a tile's column", 0, extent.columns - 1),
    scanner.integer("a tile's row", 0, extent.rows - 1),
    scanner.integer('a layer', 1, extent.layers) - 1,
  ];
  for (let adjustment = 0; adjustment < count; adjustment++) {
    scanner.requireRecord('capacity adjustments', adjustment, count);
    const [[x1, y1, layer], [x2, y2, otherLayer]] = [tile(), tile()];
    if (layer !== otherLayer || Math.abs(x1 - x2) + Math.abs(y1 - y2) !== 1) {
      throw scanner.error('an adjustment needs two neighbouring tiles on one layer');
    }
    const node = nodeAt(extent, Math.min(x1, x2), Math.min(y1, y2), layer);
    capacity[stepFrom(node, x1 === x2 ? NORTH : EAST)] = scanner.integer('a capacity', 0, MAX_INT);
    scanner.endRecord();
  }
}
