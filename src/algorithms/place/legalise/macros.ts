import { Floor } from '../../../domain/place/floor.js';
import { EPSILON } from '../../../domain/place/geometry.js';
import type { Layout } from '../../../domain/place/layout.js';
import { claimOf, type Placement } from '../../../domain/place/placement.js';
import { isTallCell, movableMacros } from '../rows/seating.js';
import { MacroSeats } from './macro-seats.js';
import { alignTallCells, sortOf } from './tall-cells.js';

const SEPARATION_ROUNDS = 200;
/** Pairs of macros looked at, over all rounds. */
const MAX_SEPARATION_LOOKS = 2e7;

/**
 * Moves macros onto rows and off each other, as little as it can. Overlapping blocks are first eased
 * apart, and tall cells lined up; then, largest first, each takes the nearest free place. If one
 * finds none, all are packed towards a corner instead, and failing that in columns, sort after sort,
 * so that tall cells of opposite rails do not interlock. Returns a macro that is left over even so.
 */
export function legaliseMacros(
  layout: Layout,
  floor: Floor,
  placement: Placement,
  unsorted = movableMacros(layout, floor),
): number | undefined {
  if (unsorted.length === 0) return undefined;
  const area = (macro: number): number => layout.width[macro] * layout.height[macro];
  const macros = unsorted.toSorted((a, b) => area(b) - area(a) || a - b);
  const seatAll = (order: Int32Array, climbCost?: number): number | undefined => {
    const seats = new MacroSeats(layout, floor, placement, climbCost);
    return order.find((macro) => !seats.seat(macro));
  };

  separate(
    layout,
    floor,
    placement,
    macros.filter((macro) => !isTallCell(layout, macro)),
  );
  alignTallCells(layout, floor, placement, macros);
  let homeless = seatAll(macros);
  const isBound = (macro: number): number =>
    Number(floor.zones.regionOf(macro) >= 0 || layout.cellRules?.get(macro)?.site !== undefined);
  const byHeight = (a: number, b: number): number => layout.height[b] - layout.height[a];
  const bySort = (a: number, b: number): number =>
    byHeight(a, b) || sortOf(layout, a).localeCompare(sortOf(layout, b), 'en');
  const packings = [
    { compare: () => 0, climbCost: 1 },
    { compare: byHeight, climbCost: 1 },
    { compare: bySort, climbCost: 0 },
  ];
  for (const { compare, climbCost } of packings) {
    if (homeless === undefined) break;
    moveToCorner(floor, placement, macros);
    const order = macros.toSorted((a, b) => isBound(b) - isBound(a) || compare(a, b));
    homeless = seatAll(order, climbCost);
  }
  return homeless;
}

export function moveToCorner({ core }: Floor, { x, y }: Placement, macros: Int32Array): void {
  for (const macro of macros) {
    x[macro] = core.left;
    y[macro] = core.bottom;
  }
}

/** The floor that is left for standard cells once macros, by default all, are where `placement` has them. */
export function floorAround(layout: Layout, placement: Placement, macros?: Int32Array): Floor {
  const floor = new Floor(layout);
  const boxes = Array.from(macros ?? movableMacros(layout, floor)).flatMap((macro) =>
    claimOf(layout, placement, macro),
  );
  return boxes.length > 0 ? new Floor(layout, boxes) : floor;
}

/** Pushes each overlapping pair apart along the shorter way out, the smaller macro further. */
function separate(layout: Layout, floor: Floor, { x, y }: Placement, macros: Int32Array): void {
  const { core, rowHeight, step } = floor;
  const width = Float64Array.from(macros, (macro) => floor.sitesFor(macro) * step);
  const height = Float64Array.from(
    macros,
    (macro) => Math.ceil(layout.height[macro] / rowHeight - EPSILON) * rowHeight,
  );
  const rounds = Math.min(SEPARATION_ROUNDS, MAX_SEPARATION_LOOKS / macros.length ** 2 - 1);
  for (let round = 0, isClear = false; round < rounds && !isClear; round++) {
    isClear = true;
    macros.forEach((a, i) => {
      for (let j = 0; j < i; j++) {
        const b = macros[j];
        const dx = wayOut(x[a], width[i], x[b], width[j]);
        const dy = dx === 0 ? 0 : wayOut(y[a], height[i], y[b], height[j]);
        if (dy === 0) continue;
        isClear = false;
        const share = (width[j] * height[j]) / (width[i] * height[i] + width[j] * height[j]);
        const [axis, way] = Math.abs(dx) < Math.abs(dy) ? [x, dx] : [y, dy];
        axis[a] += way * share;
        axis[b] -= way * (1 - share);
      }
      x[a] = Math.max(core.left, Math.min(core.right - width[i], x[a]));
      y[a] = Math.max(core.bottom, Math.min(core.top - height[i], y[a]));
    });
  }
}

/** The shortest shift that takes one interval off another; 0 if they are apart. */
function wayOut(start: number, length: number, otherStart: number, otherLength: number): number {
  const forward = otherStart + otherLength - start;
  const back = start + length - otherStart;
  if (forward <= EPSILON || back <= EPSILON) return 0;
  return forward < back ? forward : -back;
}
