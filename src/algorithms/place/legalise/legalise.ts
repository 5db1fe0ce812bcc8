import { NetkilnError } from '../../../domain/errors.js';
import { Floor } from '../../../domain/place/floor.js';
import type { PlaceInstance } from '../../../domain/place/instance.js';
import { SIDEWAYS } from '../../../domain/place/geometry.js';
import { MOVABLE, type Layout } from '../../../domain/place/layout.js';
import { copyPlacement, type Placement } from '../../../domain/place/placement.js';
import {
  bareSpans,
  insetsOf,
  movableMacros,
  standardCells,
  type Seating,
} from '../rows/seating.js';
import { SiteMap } from '../rows/site-map.js';
import { abacus } from './abacus.js';
import { floorAround, legaliseMacros, moveToCorner } from './macros.js';

export interface Legalised {
  readonly seating: Seating;
  readonly sites: SiteMap;
}

/**
 * Macros may leave the cells no way to fit. They are then kept out of the regions of others, and then
 * also packed towards a corner, where they cut the rows least.
 */
const ATTEMPTS = [
  { fences: false, packs: false },
  { fences: true, packs: false },
  { fences: true, packs: true },
  { fences: false, packs: true },
];

function cannotFit(what: string, detail = ''): NetkilnError {
  return new NetkilnError(
    'INFEASIBLE',
    `found no way to fit all ${what} into the rows, though their area would fit${detail}`,
  );
}

/**
 * The nearest legal seating to a placement: macros first, then cells. `spans` are tried in turn;
 * without any, cells take their bare widths.
 */
export function legalise(
  instance: PlaceInstance,
  wanted: Placement,
  ...spans: Int32Array[]
): Legalised {
  const { layout } = instance;
  const floor = new Floor(layout);
  const macros = movableMacros(layout, floor);
  for (const attempt of macros.length > 0 ? ATTEMPTS : ATTEMPTS.slice(0, 1)) {
    const placement = withFixedCells(layout, wanted);
    if (attempt.packs) moveToCorner(floor, placement, macros);
    const regions = layout.regions?.map((own) => ({
      ...own,
      type: own.type ?? ('fence' as const),
    }));
    const homeless = legaliseMacros(
      layout,
      attempt.fences ? new Floor({ ...layout, regions }) : floor,
      placement,
    );
    if (homeless !== undefined && attempt === ATTEMPTS[0])
      throw cannotFit(
        'macros',
        `: no free place suits the size, rows, rails and region of ${layout.cellNames[homeless]}`,
      );
    if (homeless !== undefined) continue;
    const sites = new SiteMap(floorAround(layout, placement), layout);
    for (const span of spans.length > 0 ? spans : [bareSpans(layout, sites.floor)]) {
      const site = seatCells(instance, sites, span, wanted);
      if (site) return { seating: { instance, placement, span, site }, sites };
    }
  }
  throw cannotFit('cells');
}

/** The sites of the standard cells and loose pads, or nothing if they do not fit. */
export function seatCells(
  { layout }: PlaceInstance,
  sites: SiteMap,
  span: Int32Array,
  { x, y }: Placement,
): Int32Array | undefined {
  const { floor } = sites;
  const inset = insetsOf(layout, floor, span);
  const site = new Int32Array(layout.cellCount);
  const wishes = {
    cells: standardCells(layout, floor),
    x: x.map((left, cell) => left - inset[cell]),
    y,
    span,
  };
  return abacus(sites, wishes, site) ? withPads(sites, layout, site, { x, y }) : undefined;
}

/** Fills in `site` for the loose pads. One that is not on a place for a pad takes the nearest that is left. */
export function withPads(
  sites: SiteMap,
  layout: Layout,
  site: Int32Array,
  { x, y }: Pick<Placement, 'x' | 'y'>,
): Int32Array {
  const { floor } = sites;
  const pads = layout.loosePads ?? new Int32Array();
  const places = Array.from(sites.first.subarray(floor.segments.length, -1));
  const vacant = new Map(places.map((place) => [`${sites.xOf(place)} ${sites.yOf(place)}`, place]));
  for (const pad of pads) {
    site[pad] = vacant.get(`${x[pad]} ${y[pad]}`) ?? 0;
    vacant.delete(`${x[pad]} ${y[pad]}`);
  }
  const left = [...vacant.values()];
  for (const pad of pads.filter((own) => site[own] === 0)) {
    const ways = left.map(
      (place) => Math.abs(sites.xOf(place) - x[pad]) + Math.abs(sites.yOf(place) - y[pad]),
    );
    [site[pad]] = left.splice(ways.indexOf(ways.reduce((a, b) => Math.min(a, b))), 1);
  }
  return site;
}

/** A copy in which the fixed cells are where the layout has them, and no cell lies on its side. */
export function withFixedCells(layout: Layout, wanted: Placement): Placement {
  const placement = copyPlacement(wanted);
  layout.kind.forEach((kind, cell) => {
    if (kind === MOVABLE && placement.orientation[cell] & SIDEWAYS) placement.orientation[cell] = 0;
    if (kind === MOVABLE) return;
    placement.x[cell] = layout.given.x[cell];
    placement.y[cell] = layout.given.y[cell];
    placement.orientation[cell] = layout.given.orientation[cell];
  });
  return placement;
}
