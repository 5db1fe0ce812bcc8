import type { Box, Point } from './geometry.js';
import type { Layout, Row } from './layout.js';
import type { RoutingLayer, Site } from './technology.js';

export interface Proportions {
  /** The cells' area as a percentage of the rows'. */
  readonly utilisation: number;
  /** The core's height over its width. */
  readonly aspect: number;
}

/** What some cells ask of made-up rows. */
export interface RowNeeds {
  /** Rows beyond those that the highest cell covers. */
  readonly spareRows: number;
  /** For each cell that is no whole number of rows high, the site that it needs rows of. */
  readonly ownSites: ReadonlyMap<number, NamedSite>;
}

export interface NamedSite extends Site {
  readonly name: string;
}

/** With a LEF, pads lie at least this many tracks apart. */
const PAD_TRACKS = 2;

/**
 * Rows that hold the cells at about the given proportions, a margin round them, and `padCount`
 * evenly spaced points in the margin, anticlockwise from the lower left.
 */
export function makeUpRows(
  { width, height }: Pick<Layout, 'width' | 'height'>,
  site: NamedSite,
  padCount: number,
  { utilisation, aspect }: Proportions,
  layers: readonly RoutingLayer[],
  needs: RowNeeds,
): { rows: Row[]; die: Box; pads: Point[] } {
  const sitesOf = (own: number): number => Math.ceil(own / site.width - 1e-9);
  const rowsOf = (own: number): number => Math.ceil(own / site.height - 1e-9);
  const widest = width.reduce((most, own) => Math.max(most, sitesOf(own)), 1);
  const tallest = height.reduce((most, own) => Math.max(most, rowsOf(own)), 1);
  const used = width.reduce((sum, own, cell) => sum + sitesOf(own) * rowsOf(height[cell]), 0);
  const wanted = (100 * used) / utilisation;
  const count = Math.max(
    tallest + needs.spareRows,
    Math.round(Math.sqrt((wanted * aspect * site.width) / site.height)),
  );
  // A short row needs slack, or whole cells would not add up to its length.
  const mean = used / Math.max(1, width.length - padCount);
  const sites = Math.max(
    widest,
    Math.ceil(wanted / count),
    Math.ceil(used / count + (used < 50 * count * mean ? mean : 1)),
  );

  const pitches = layers.slice(0, 3).map(({ pitch }) => pitch);
  const spacing = PAD_TRACKS * Math.max(0, ...pitches);
  const coreWidth = sites * site.width;
  const stack =
    needs.ownSites.size === 0
      ? new Array<NamedSite>(count).fill(site)
      : mixedStack({ width, height }, site, needs, coreWidth, utilisation);
  const coreHeight = stack.reduce((sum, own) => sum + own.height, 0);
  const reach = Math.max(
    site.height,
    (padCount * spacing - 2 * (coreWidth + coreHeight)) / 8 + site.height / 2,
  );
  const [left, bottom] = [sitesOf(reach) * site.width, rowsOf(reach) * site.height];
  let top = bottom;
  const rows = stack.map((own, row): Row => ({
    left,
    right: left + Math.floor(coreWidth / own.width + 1e-9) * own.width,
    bottom: top,
    top: (top += own.height),
    step: own.width,
    facing: layers.length > 0 && row % 2 === 1 ? 'down' : 'up',
    site: own.name || undefined,
  }));
  const die = { left: 0, bottom: 0, right: coreWidth + 2 * left, top: coreHeight + 2 * bottom };

  const inset = site.height / 2;
  const [across, up] = [die.right - 2 * inset, die.top - 2 * inset];
  const onTrack = (value: number, direction: string): number => {
    const pitch = layers.find((layer) => layer.direction === direction)?.pitch;
    return pitch
      ? Math.round((Math.floor(value / pitch) + 0.5) * pitch)
      : Math.round(value * 2 ** 16) / 2 ** 16;
  };
  const pads = Array.from({ length: padCount }, (_, pad): Point => {
    const way = ((pad + 0.5) * 2 * (across + up)) / padCount;
    const along = (from: number, length: number): number =>
      Math.min(length, Math.max(0, way - from));
    const x = along(0, across) - along(across + up, across);
    const y = along(across, up) - along(2 * across + up, up);
    return [onTrack(inset + x, 'vertical'), onTrack(inset + y, 'horizontal')];
  });
  return { rows, die, pads };
}

/** The sites of the rows from the bottom up: enough of each for its cells, and in turns if no cell needs two. */
function mixedStack(
  { width, height }: Pick<Layout, 'width' | 'height'>,
  usual: NamedSite,
  { spareRows, ownSites }: RowNeeds,
  length: number,
  utilisation: number,
): NamedSite[] {
  const loads = new Map([[usual, { total: 0, widest: 0, rows: 1 }]]);
  width.forEach((own, cell) => {
    const site = ownSites.get(cell) ?? usual;
    const { total, widest, rows } = loads.get(site) ?? { total: 0, widest: 0, rows: 1 };
    const covered = Math.ceil(height[cell] / site.height - 1e-9);
    const least = covered > 1 ? covered + spareRows : 1;
    loads.set(site, {
      total: total + own * covered,
      widest: Math.max(widest, own),
      rows: Math.max(rows, least),
    });
  });
  const turns = [...loads].flatMap(([site, { total, widest, rows }]) => {
    // What is left at a row's end may be too short for the next cell.
    const filled = Math.min((length * utilisation) / 100, Math.max(length - widest, length / 2));
    const count = Math.max(rows, Math.ceil(total / filled));
    return Array.from({ length: count }, (_, row) => ({ site, turn: (row + 0.5) / count }));
  });
  if ([...loads.values()].every(({ rows }) => rows === 1)) turns.sort((a, b) => a.turn - b.turn);
  return turns.map(({ site }) => site);
}
