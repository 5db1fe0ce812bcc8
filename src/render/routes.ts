import { congestionMap, type CongestionMap } from '../domain/route/congestion.js';
import { columnOf, layerOf, rowOf, type RouteGrid } from '../domain/route/grid.js';
import {
  roomLeft,
  stepsOf,
  totalOverflow,
  totalSteps,
  type Routes,
} from '../domain/route/routes.js';
import { visitSegments } from '../domain/route/segments.js';
import {
  ALERT,
  categoryColour,
  element,
  FAINT,
  grouped,
  heading,
  label,
  MUTED,
  rounded,
  svgDocument,
  tooltip,
  type Markup,
} from './svg.js';

const MARGIN = 24;
const HEADER = 64;
const FOOTER = 52;
const MAP_WIDTH = 900;
const MAP_HEIGHT = 720;
const MIN_WIDTH = 560;
const MAX_TILE_PIXELS = 80;
const MAX_MAP_SIDE = 256;
/** Up to this many steps, the wires themselves are drawn. */
const MAX_DRAWN_STEPS = 1500;

/** The colour of the loads up to each bound. */
const BANDS = [
  { upTo: 0.25, fill: '#f1f5f9' },
  { upTo: 0.5, fill: '#d3e3f3' },
  { upTo: 0.7, fill: '#a3c6e8' },
  { upTo: 0.85, fill: '#6aa1d6' },
  { upTo: 0.999, fill: '#f3cf6b' },
  { upTo: 1, fill: '#ee9b3a' },
  { upTo: Infinity, fill: ALERT },
] as const;
const BAND_NAMES = ['to 25%', '50%', '70%', '85%', 'below full', 'full', 'overflow'];

/** The congestion map of a routing and, if there are few, its wires. */
export function renderRoutes(grid: RouteGrid, routes: Routes, title: string): string {
  const room = roomLeft(grid, routes);
  const [overflow, length] = [totalOverflow(room), totalSteps(routes)];
  const tile = Math.min(MAX_TILE_PIXELS, MAP_WIDTH / grid.columns, MAP_HEIGHT / grid.rows);
  const [width, height] = [tile * grid.columns, tile * grid.rows];
  const drawsWires = length <= MAX_DRAWN_STEPS;
  const size = `${grid.columns} × ${grid.rows} tiles, ${grid.layers} layer${grid.layers > 1 ? 's' : ''}`;
  const figures = `${size} · ${grouped(grid.netCount)} nets · wire length ${grouped(length)} · overflow ${grouped(overflow)}`;

  return svgDocument(
    Math.max(MIN_WIDTH, width + 2 * MARGIN),
    HEADER + height + FOOTER,
    title,
    heading(MARGIN, 30, title, 60),
    label(MARGIN, 50, figures, { fill: overflow > 0 ? ALERT : MUTED }),
    element(
      'g',
      {
        transform: `translate(${MARGIN} ${rounded(HEADER + height)}) scale(${tile.toFixed(5)} -${tile.toFixed(5)})`,
      },
      element(
        'g',
        { 'shape-rendering': 'crispEdges', opacity: drawsWires ? 0.45 : undefined },
        heat(grid, congestionMap({ ...grid, room }, MAX_MAP_SIDE)),
      ),
      drawsWires ? wires(grid, routes) : [],
    ),
    element('rect', { x: MARGIN, y: HEADER, width, height, fill: 'none', stroke: FAINT }),
    BANDS.map(({ fill }, band) => [
      element('rect', {
        x: MARGIN + 72 * band,
        y: HEADER + height + 14,
        width: 70,
        height: 8,
        fill,
      }),
      label(MARGIN + 72 * band, HEADER + height + 37, BAND_NAMES[band], {
        fill: MUTED,
        'font-size': 11,
      }),
    ]),
  );
}

/** One path for each band, made of the runs of its cells along the rows. In tiles. */
function heat(grid: RouteGrid, { columns, rows, tilesPerCell, values }: CongestionMap): Markup[] {
  const bandAt = (x: number, y: number): number =>
    BANDS.findIndex(({ upTo }) => values[y * columns + x] <= upTo);
  const paths = BANDS.map(() => '');
  for (let y = 0; y < rows; y++) {
    const tall = Math.min(tilesPerCell, grid.rows - y * tilesPerCell);
    for (let x = 0, end = 1; x < columns; x = end++) {
      const band = bandAt(x, y);
      while (end < columns && bandAt(end, y) === band) end++;
      const wide = Math.min(grid.columns, end * tilesPerCell) - x * tilesPerCell;
      paths[band] += `M${x * tilesPerCell} ${y * tilesPerCell}h${wide}v${tall}h-${wide}z`;
    }
  }
  return BANDS.flatMap(({ fill }, band) =>
    paths[band] === '' ? [] : element('path', { d: paths[band], fill }),
  );
}

/** Each net runs at an offset of its own within the tiles, so that neighbours can be told apart. */
function wires(grid: RouteGrid, routes: Routes): Markup[] {
  return grid.netNames.flatMap((name, net) => {
    if (routes.count[net] === 0) return [];
    const offset = 0.15 + 0.7 * ((0.5 + net * 0.618) % 1);
    const x = (node: number): number => rounded(columnOf(grid, node) + offset);
    const y = (node: number): number => rounded(rowOf(grid, node) + offset);
    let d = '';
    visitSegments(grid, stepsOf(routes, net), (from, to) => {
      if (layerOf(grid, from) === layerOf(grid, to))
        d += `M${x(from)} ${y(from)}L${x(to)} ${y(to)}`;
    });
    const colour = categoryColour(net);
    const pins = Array.from(
      grid.pinNode.subarray(grid.netStart[net], grid.netStart[net + 1]),
      (pin) => element('circle', { cx: x(pin), cy: y(pin), r: 0.08, fill: colour }),
    );
    const line = element('path', {
      d,
      fill: 'none',
      stroke: colour,
      'stroke-width': 0.05,
      'stroke-linecap': 'round',
    });
    return element('g', {}, tooltip(name), line, pins);
  });
}
