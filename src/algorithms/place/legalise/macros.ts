import { Floor } from '../../../domain/place/floor.js';
import { EPSILON, overlap, type Box } from '../../../domain/place/geometry.js';
import type { Layout } from '../../../domain/place/layout.js';
import { cellBox, type Placement } from '../../../domain/place/placement.js';
import { movableMacros } from '../rows/seating.js';

const SEPARATION_ROUNDS = 200;
/** Pairs of macros looked at, over all rounds. */
const MAX_SEPARATION_LOOKS = 2e7;

/** An interval of x on a level, and the x of a site in it. */
type Stretch = readonly [left: number, right: number, origin: number];

/**
 * Moves the movable macros onto rows and off each other, as little as it can. Overlapping pairs are
 * first eased apart; then, largest first, each takes the nearest free place. If one finds none,
 * all are packed towards a corner instead. False if that fails too.
 */
export function legaliseMacros(layout: Layout, floor: Floor, placement: Placement): boolean {
  const area = (macro: number): number => layout.width[macro] * layout.height[macro];
  const macros = movableMacros(layout, floor).sort((a, b) => area(b) - area(a) || a - b);

  separate(layout, floor, placement, macros);
  if (seatAll(layout, floor, placement, macros)) return true;
  return [macros, macros.toSorted((a, b) => layout.height[b] - layout.height[a])].some((order) => {
    for (const macro of order) {
      placement.x[macro] = floor.core.left;
      placement.y[macro] = floor.core.bottom;
    }
    return seatAll(layout, floor, placement, order);
  });
}

/** The floor that is left for standard cells once the macros are where `placement` has them. */
export function floorAround(layout: Layout, placement: Placement): Floor {
  const floor = new Floor(layout);
  const boxes = Array.from(movableMacros(layout, floor), (macro) =>
    cellBox(layout, placement, macro),
  );
  return boxes.length > 0 ? new Floor(layout, boxes) : floor;
}

/** Pushes each overlapping pair apart along the shorter way out, the smaller macro further. */
function separate(layout: Layout, floor: Floor, { x, y }: Placement, macros: Int32Array): void {
  const { core, rowHeight, step } = floor;
  const width = Float64Array.from(macros, (macro) => floor.sitesFor(layout.width[macro]) * step);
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

function seatAll(layout: Layout, floor: Floor, placement: Placement, macros: Int32Array): boolean {
  const { levels, levelStart, segments, rowHeight, step } = floor;
  const free = levels.map((_, level) =>
    segments
      .slice(levelStart[level], levelStart[level + 1])
      .map(({ left, right }): Stretch => [left, right, left]),
  );

  /** The stretches that are free from `level` up to the height `top`. */
  function freeUpTo(level: number, top: number, width: number): Stretch[] {
    let common = free[level];
    for (let at = level; levels[at] + rowHeight < top - EPSILON && common.length > 0; at++) {
      if (!(Math.abs(levels[at + 1] - levels[at] - rowHeight) <= EPSILON)) return [];
      common = common.flatMap(([left, right, origin]) =>
        free[at + 1]
          .map(([from, to]): Stretch => [Math.max(left, from), Math.min(right, to), origin])
          .filter(([from, to]) => to - from >= width - EPSILON),
      );
    }
    return common;
  }

  return macros.every((macro) => {
    const [x, y, width] = [placement.x[macro], placement.y[macro], layout.width[macro]];
    let least = Infinity;
    const byDistance = [...levels.keys()].sort(
      (a, b) => Math.abs(levels[a] - y) - Math.abs(levels[b] - y),
    );
    for (const level of byDistance) {
      if (Math.abs(levels[level] - y) >= least) break;
      // A standard cell of several rows must meet the supply rails the right way up.
      if (layout.physical?.macros[macro].isCore && segments[levelStart[level]].facing === 'down')
        continue;
      for (const [left, right, origin] of freeUpTo(
        level,
        levels[level] + layout.height[macro],
        width,
      )) {
        const first = Math.ceil((left - origin - EPSILON / 2) / step);
        const last = Math.floor((right - width - origin + EPSILON / 2) / step);
        const spot =
          origin + step * Math.max(first, Math.min(last, Math.round((x - origin) / step)));
        const distance = Math.abs(spot - x) + Math.abs(levels[level] - y);
        if (first > last || distance >= least) continue;
        least = distance;
        placement.x[macro] = spot;
        placement.y[macro] = levels[level];
      }
    }
    const box = cellBox(layout, placement, macro);
    levels.forEach((bottom, level) => {
      if (overlap(box, { ...box, bottom, top: bottom + rowHeight }))
        free[level] = without(free[level], box);
    });
    return least < Infinity;
  });
}

function without(stretches: readonly Stretch[], box: Box): Stretch[] {
  return stretches
    .flatMap(([left, right, origin]): Stretch[] => [
      [left, Math.min(right, box.left), origin],
      [Math.max(left, box.right), right, origin],
    ])
    .filter(([left, right]) => right > left);
}
