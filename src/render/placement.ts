import { densityOf } from '../domain/place/density.js';
import { EPSILON, type Box } from '../domain/place/geometry.js';
import { coreOf, FIXED, MOVABLE, rowHeightOf, type Layout } from '../domain/place/layout.js';
import { bodyOf, type Placement } from '../domain/place/placement.js';
import {
  ALERT,
  element,
  FAINT,
  grouped,
  heading,
  INK,
  label,
  MUTED,
  rounded,
  svgDocument,
  tooltip,
  type Attributes,
  type Markup,
} from './svg.js';

const MARGIN = 24;
const HEADER = 64;
const MAIN_SIDE = 720;
const DENSITY_SIDE = 280;
/** More standard cells than this would be specks, so the main panel shows their density. */
const MAX_DRAWN = 120_000;
/** Up to this many cells of a kind are drawn one by one, with their names. */
const MAX_NAMED = 3000;
const LEAST_PIXELS = 3;

const STYLES = {
  'standard cells': { fill: '#6ea8dc', stroke: '#2b6cb0', 'stroke-width': 0.2 },
  macros: { fill: '#f3c07b', stroke: '#a8651a', 'stroke-width': 0.6 },
  'fixed cells': { fill: '#9aa5b1', stroke: MUTED, 'stroke-width': 0.3 },
  pads: { fill: INK },
  blockages: { fill: ALERT, 'fill-opacity': 0.2 },
  regions: { fill: 'none', stroke: '#2f855a', 'stroke-width': 1.5, 'stroke-dasharray': '5 3' },
} satisfies Record<string, Attributes>;

type Kind = keyof typeof STYLES;

/** Maps the die onto a square of the page, with y upwards. */
class Panel {
  readonly height: number;
  readonly width: number;
  private readonly scale: number;

  constructor(
    private readonly die: Box,
    readonly left: number,
    side: number,
  ) {
    this.scale = side / Math.max(die.right - die.left, die.top - die.bottom);
    this.width = (die.right - die.left) * this.scale;
    this.height = (die.top - die.bottom) * this.scale;
  }

  /** A box thinner than `least` pixels is widened about its centre. */
  frame(
    { left, bottom, right, top }: Box,
    least = 0,
  ): { x: number; y: number; width: number; height: number } {
    const width = Math.max(least, (right - left) * this.scale);
    const height = Math.max(least, (top - bottom) * this.scale);
    const x = this.left + ((left + right) / 2 - this.die.left) * this.scale - width / 2;
    const y = HEADER + (this.die.top - (bottom + top) / 2) * this.scale - height / 2;
    return { x, y, width, height };
  }
}

/** The cells, macros and pads of a placement, beside a map of its density. */
export function renderPlacement(layout: Layout, placement: Placement, title: string): string {
  const main = new Panel(layout.die, MARGIN, MAIN_SIDE);
  const side = new Panel(layout.die, 2 * MARGIN + main.width, DENSITY_SIDE);
  const groups = cellsByKind(layout);
  const isCrowded = groups['standard cells'].length > MAX_DRAWN;
  const drawn = (Object.keys(groups) as Kind[]).filter(
    (kind) => !isCrowded || kind !== 'standard cells',
  );
  const { regions = [] } = layout;
  const counts = { ...groups, blockages: layout.blockages, regions };
  const legendTop = HEADER + side.height + 72;
  const legend = (Object.keys(STYLES) as Kind[])
    .filter((kind) => counts[kind].length > 0)
    .map((kind, row) => [
      element('rect', {
        x: side.left,
        y: legendTop + 20 * row,
        width: 12,
        height: 12,
        ...STYLES[kind],
      }),
      label(side.left + 20, legendTop + 20 * row + 10, `${kind}: ${grouped(counts[kind].length)}`),
    ]);
  const bottom = Math.max(HEADER + main.height, legendTop + 20 * legend.length);
  const density = densityOf(layout, placement);
  return svgDocument(
    side.left + DENSITY_SIDE + MARGIN,
    bottom + MARGIN,
    title,
    heading(MARGIN, 30, title, 60),
    label(MARGIN, 50, `${grouped(layout.netCount)} nets, ${grouped(layout.rows.length)} rows`, {
      fill: MUTED,
    }),
    element('rect', { ...main.frame(layout.die), fill: '#fff', stroke: MUTED }),
    isCrowded
      ? densityMap(main, density)
      : element('rect', { ...main.frame(coreOf(layout)), fill: FAINT, 'fill-opacity': 0.5 }),
    layout.blockages.map((box) => element('rect', { ...main.frame(box), ...STYLES.blockages })),
    drawn.map((kind) =>
      element('g', STYLES[kind], shapes(main, layout, placement, counts[kind] as number[], kind)),
    ),
    regions.flatMap(({ name, boxes }) =>
      boxes.map((box) => element('rect', { ...main.frame(box), ...STYLES.regions }, tooltip(name))),
    ),
    label(side.left, 50, 'Density', { fill: MUTED }),
    densityMap(side, density),
    element('rect', { ...side.frame(layout.die), fill: 'none', stroke: MUTED }),
    densityScale(side.left, HEADER + side.height + 16),
    legend,
  );
}

function cellsByKind(layout: Layout): Record<Exclude<Kind, 'blockages' | 'regions'>, number[]> {
  const rowHeight = rowHeightOf(layout);
  const groups = { 'standard cells': [], macros: [], 'fixed cells': [], pads: [] } as ReturnType<
    typeof cellsByKind
  >;
  layout.kind.forEach((kind, cell) => {
    if (kind !== MOVABLE) groups[kind === FIXED ? 'fixed cells' : 'pads'].push(cell);
    else groups[layout.height[cell] > rowHeight + EPSILON ? 'macros' : 'standard cells'].push(cell);
  });
  return groups;
}

function shapes(
  panel: Panel,
  layout: Layout,
  placement: Placement,
  cells: readonly number[],
  kind: Kind,
): Markup[] {
  const parts = cells.flatMap((cell) =>
    bodyOf(layout, placement, cell).map((box) => ({ cell, box })),
  );
  const frames = parts.map(({ box }) => panel.frame(box, kind === 'pads' ? LEAST_PIXELS : 0));
  if (cells.length <= MAX_NAMED) {
    return frames.map((frame, at) =>
      element('rect', frame, tooltip(layout.cellNames[parts[at].cell])),
    );
  }
  const outlines = frames.map(
    ({ x, y, width, height }) =>
      `M${rounded(x)} ${rounded(y)}h${rounded(width)}v${rounded(height)}h${-rounded(width)}z`,
  );
  return [element('path', { d: outlines.join('') })];
}

function densityColour(density: number): string {
  return density > 1.001 ? ALERT : `hsl(212,62%,${Math.round(98 - 62 * density)}%)`;
}

function densityMap(panel: Panel, { grid, values }: ReturnType<typeof densityOf>): Markup {
  const bins = Array.from(values, (density, bin) => {
    const left = grid.area.left + (bin % grid.columns) * grid.binWidth;
    const bottom = grid.area.bottom + Math.floor(bin / grid.columns) * grid.binHeight;
    const box = { left, bottom, right: left + grid.binWidth, top: bottom + grid.binHeight };
    return element('rect', { ...panel.frame(box), fill: densityColour(density) });
  });
  return element('g', { 'shape-rendering': 'crispEdges' }, bins);
}

function densityScale(left: number, top: number): Markup[] {
  return [0, 0.25, 0.5, 0.75, 1, 2].flatMap((density, at) => [
    element('rect', {
      x: left + 46 * at,
      y: top,
      width: 46,
      height: 10,
      fill: densityColour(density),
    }),
    label(left + 46 * at + 23, top + 26, density > 1 ? 'over' : `${100 * density}%`, {
      fill: MUTED,
      'text-anchor': 'middle',
    }),
  ]);
}
