import type { Box, Point } from './geometry.js';
import type { Layout, Row } from './layout.js';
import type { RoutingLayer, Site } from './technology.js';

export interface Proportions {
  /** The cells' area as a percentage of the rows'. */
  readonly utilisation: number;
  /** The core's height over its width. */
  readonly aspect: number;
}

/** With a LEF, pads lie at least this many tracks apart. */
const PAD_TRACKS = 2;

/**
 * Rows that hold the cells at about the given proportions, a margin round them, and `padCount`
 * evenly spaced points in the margin, anticlockwise from the lower left. There are at least
 * `spareRows` more rows than the highest cell covers.
 */
export function makeUpRows(
  { width, height }: Pick<Layout, 'width' | 'height'>,
  site: Site,
  padCount: number,
  { utilisation, aspect }: Proportions,
  layers: readonly RoutingLayer[],
  spareRows: number,
): { rows: Row[]; die: Box; pads: Point[] } {
  const sitesOf = (own: number): number => Math.ceil(own / site.width - 1e-9);
  const rowsOf = (own: number): number => Math.ceil(own / site.height - 1e-9);
  const widest = width.reduce((most, own) => Math.max(most, sitesOf(own)), 1);
  const tallest = height.reduce((most, own) => Math.max(most, rowsOf(own)), 1);
  const used = width.reduce((sum, own, cell) => sum + sitesOf(own) * rowsOf(height[cell]), 0);
  const wanted = (100 * used) / utilisation;
  const count = Math.max(
    tallest + spareRows,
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
  const [coreWidth, coreHeight] = [sites * site.width, count * site.height];
  const reach = Math.max(
    site.height,
    (padCount * spacing - 2 * (coreWidth + coreHeight)) / 8 + site.height / 2,
  );
  const [left, bottom] = [sitesOf(reach) * site.width, rowsOf(reach) * site.height];
  const rows = Array.from({ length: count }, (_, row): Row => ({
    left,
    right: left + coreWidth,
    bottom: bottom + row * site.height,
    top: bottom + (row + 1) * site.height,
    step: site.width,
    facing: layers.length > 0 && row % 2 === 1 ? 'down' : 'up',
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
