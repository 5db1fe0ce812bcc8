import type { MacroRouteInstance } from '../domain/macro-route/instance.js';
import type { BlockLayout, ChannelLayout, LaidBlock } from '../domain/macro-route/layout.js';
import { hullOf } from '../domain/macro-route/rooms.js';
import {
  brief,
  clipped,
  element,
  fontSizeIn,
  heading,
  INK,
  label,
  MUTED,
  svgDocument,
  tooltip,
  type Markup,
} from './svg.js';

const PANEL = 520;
const MARGIN = 28;
const HEADING = 84;
const BLOCK = '#b9d3ee';
const CHANNEL = '#c2410c';
const WIRING_SPACE = '#fdeee4';
const WIDEST_STROKE = 9;

/** Blocks with their lower left corner at the origin, at a scale, in a box `height` high. */
function drawBlocks(blocks: readonly LaidBlock[], scale: number, height: number): Markup[] {
  return blocks.flatMap(({ name, x, y, width, height: tall }) => {
    const box = {
      x: x * scale,
      y: (height - y - tall) * scale,
      width: width * scale,
      height: tall * scale,
    };
    const text = clipped(name, 14);
    const size = fontSizeIn(box.width, box.height, text, 12);
    const style = { 'font-size': size, 'text-anchor': 'middle' };
    return [
      element('rect', { ...box, fill: BLOCK, stroke: MUTED, 'stroke-width': 0.6 }, tooltip(name)),
      ...(size === undefined
        ? []
        : [label(box.x + box.width / 2, box.y + box.height / 2 + size / 3, text, style)]),
    ];
  });
}

function panel(place: number, caption: string, ...content: (Markup | Markup[])[]): Markup {
  const transform = `translate(${MARGIN + place * (PANEL + MARGIN)} ${HEADING})`;
  return element('g', { transform }, label(0, -14, caption, { fill: MUTED }), content);
}

function laidPanel(
  place: number,
  caption: string,
  { corner: [left, bottom] = [0, 0], width, height, blocks }: BlockLayout,
  scale: number,
): Markup {
  const space = element('rect', {
    width: width * scale,
    height: height * scale,
    fill: WIRING_SPACE,
    stroke: INK,
    'stroke-width': 0.8,
  });
  return panel(
    place,
    `${caption}: ${brief(width)} × ${brief(height)} = ${brief(width * height)}`,
    space,
    drawBlocks(
      blocks.map((block) => ({ ...block, x: block.x - left, y: block.y - bottom })),
      scale,
      height,
    ),
  );
}

function page(title: string, height: number, ...panels: Markup[]): string {
  return svgDocument(
    2 * PANEL + 3 * MARGIN,
    Math.ceil(HEADING + height + MARGIN),
    title,
    heading(MARGIN, 32, title, 70),
    panels,
  );
}

/** The channel graph with its densities, beside the floorplan spread to the channels' widths. */
export function renderChannels(
  { rooms, planned }: MacroRouteInstance,
  layout: ChannelLayout,
  title: string,
): string {
  const { low, high } = hullOf(rooms);
  const [width, height] = [high[0] - low[0], high[1] - low[1]];
  const scale = PANEL / Math.max(layout.width, layout.height, width, height);
  const given = layout.blocks.map((block, index) => ({
    ...block,
    x: planned.floorplan.x[index] - low[0],
    y: planned.floorplan.y[index] - low[1],
  }));
  const peak = Math.max(1, ...layout.channels.map(({ density }) => density));
  const lines = layout.channels.map(({ vertical, position, from, to, density }) => {
    const [[x1, y1], [x2, y2]] = [from, to]
      .map((along) => (vertical ? [position, along] : [along, position]))
      .map(([x, y]) => [(x - low[0]) * scale, (high[1] - y) * scale]);
    const stroke = {
      stroke: CHANNEL,
      'stroke-width': (WIDEST_STROKE * density) / peak,
      'stroke-opacity': 0.8,
    };
    return element('line', { x1, y1, x2, y2, ...stroke }, tooltip(`${density} tracks`));
  });
  return page(
    title,
    Math.max(layout.height, height) * scale,
    panel(0, `Channels, the thickest with ${peak} tracks`, drawBlocks(given, scale, height), lines),
    laidPanel(1, 'Spread', layout, scale),
  );
}

/** A layout before and after compaction, at one scale. */
export function renderCompaction(before: BlockLayout, after: BlockLayout, title: string): string {
  const scale = PANEL / Math.max(before.width, before.height, after.width, after.height);
  const height = Math.max(before.height, after.height) * scale;
  return page(
    title,
    height,
    laidPanel(0, 'As routed', before, scale),
    laidPanel(1, 'Compacted', after, scale),
  );
}
