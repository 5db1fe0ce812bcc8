import { centreOf, SIDEWAYS, turnedBox, turnedX, turnedY, type Box } from './geometry.js';
import { FIXED, type Layout, type PlacedLayout, type Placement } from './layout.js';
import type { LayerShape } from './technology.js';

export type { Placement };

export function unplaced(cellCount: number): Placement {
  return {
    x: new Float64Array(cellCount).fill(NaN),
    y: new Float64Array(cellCount).fill(NaN),
    orientation: new Uint8Array(cellCount),
  };
}

export function copyPlacement({ x, y, orientation }: Placement): Placement {
  return { x: x.slice(), y: y.slice(), orientation: orientation.slice() };
}

export function isComplete({ x }: Placement): boolean {
  return !x.some(Number.isNaN);
}

type Sizes = Pick<Layout, 'width' | 'height'>;

export function cellBox({ width, height }: Sizes, placement: Placement, cell: number): Box {
  const isSideways = placement.orientation[cell] & SIDEWAYS;
  const left = placement.x[cell];
  const bottom = placement.y[cell];
  return {
    left,
    bottom,
    right: left + (isSideways ? height : width)[cell],
    top: bottom + (isSideways ? width : height)[cell],
  };
}

export function pinX(layout: Layout, { x, orientation }: Placement, pin: number): number {
  const cell = layout.pinCell[pin];
  const extent = (orientation[cell] & SIDEWAYS ? layout.height : layout.width)[cell];
  return x[cell] + extent / 2 + turnedX(orientation[cell], layout.pinDx[pin], layout.pinDy[pin]);
}

export function pinY(layout: Layout, { y, orientation }: Placement, pin: number): number {
  const cell = layout.pinCell[pin];
  const extent = (orientation[cell] & SIDEWAYS ? layout.width : layout.height)[cell];
  return y[cell] + extent / 2 + turnedY(orientation[cell], layout.pinDx[pin], layout.pinDy[pin]);
}

/** The box round the pins of a net; a point at the origin if it has none. */
export function netBox(layout: Layout, placement: Placement, net: number): Box {
  const end = layout.netStart[net + 1];
  if (layout.netStart[net] === end) return { left: 0, bottom: 0, right: 0, top: 0 };
  const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (let pin = layout.netStart[net]; pin < end; pin++) {
    const x = pinX(layout, placement, pin);
    const y = pinY(layout, placement, pin);
    if (x < box.left) box.left = x;
    if (x > box.right) box.right = x;
    if (y < box.bottom) box.bottom = y;
    if (y > box.top) box.top = y;
  }
  return box;
}

/** The half-perimeter of every net. */
export function netLengths(layout: Layout, placement: Placement): Float64Array {
  return layout.netWeight.map((_, net) => {
    const { left, bottom, right, top } = netBox(layout, placement, net);
    return right - left + top - bottom;
  });
}

/** What a cell covers: its box, or the boxes of its outline. */
export function bodyOf(layout: Layout, placement: Placement, cell: number): Box[] {
  const box = cellBox(layout, placement, cell);
  const outline = layout.cellRules?.get(cell)?.outline;
  return (
    outline?.map((part) => turnedBox(part, placement.orientation[cell], centreOf(box))) ?? [box]
  );
}

export function haloOf(layout: Layout, placement: Placement, cell: number): Box | undefined {
  const halo = layout.cellRules?.get(cell)?.halo;
  if (!halo) return undefined;
  return turnedBox(halo, placement.orientation[cell], centreOf(cellBox(layout, placement, cell)));
}

/** What a cell keeps movable cells off. */
export function claimOf(layout: Layout, placement: Placement, cell: number): Box[] {
  const halo = haloOf(layout, placement, cell);
  return halo ? [halo] : bodyOf(layout, placement, cell);
}

/** The areas that movable cells must keep off: blockages and fixed cells. */
export function obstaclesOf(layout: Layout): Box[] {
  const boxes = [...layout.blockages];
  layout.kind.forEach((kind, cell) => {
    if (kind === FIXED) for (const box of bodyOf(layout, layout.given, cell)) boxes.push(box);
  });
  return boxes;
}

/**
 * The areas that wires must keep off: the DEF's routing blockages and the obstructions of blocks
 * and pads. Those inside standard cells are left out.
 */
export function routingObstacles({ layout, placement }: PlacedLayout): LayerShape[] {
  if (!layout.physical) return [];
  const { routingBlockages, macros, unitsPerMicron: scale } = layout.physical;
  const ofBlocks = macros.flatMap((macro, cell) => {
    if (macro.isCore) return [];
    const centre = centreOf(cellBox(layout, placement, cell));
    return macro.obstructions.map(({ layer, left, bottom, right, top }) => {
      const box = {
        left: left * scale,
        bottom: bottom * scale,
        right: right * scale,
        top: top * scale,
      };
      return { layer, ...turnedBox(box, placement.orientation[cell], centre) };
    });
  });
  return [...routingBlockages, ...ofBlocks];
}
