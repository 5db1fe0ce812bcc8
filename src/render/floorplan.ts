import { connectionsOf } from '../domain/floorplan/design.js';
import { areaOf, chipOf, extentOf, poseOf, type Floorplan } from '../domain/floorplan/floorplan.js';
import { paddingOf, type FloorplanInstance } from '../domain/floorplan/instance.js';
import { padPosition } from '../domain/floorplan/pins.js';
import { boundsOf, cornersOf, ORIENTATIONS, type Point } from '../domain/place/geometry.js';
import {
  brief,
  clipped,
  element,
  FAINT,
  fontSizeIn,
  heading,
  INK,
  label,
  MUTED,
  svgDocument,
  tooltip,
  type Attributes,
  type Markup,
} from './svg.js';

const SIDE = 760;
const MARGIN = 24;
const HEADING = 64;
const FILLS = { hard: '#b9d3ee', soft: '#bfe3c6', fixed: '#c3c9d0' };
const WIRE = '#c2410c';
/** Only the strongest connections are drawn, or they would hide the blocks. */
const MAX_LINKS = 120;

/** Blocks by kind with their halos, the outline, the pads, and the strongest connections. */
export function renderFloorplan(
  instance: FloorplanInstance,
  floorplan: Floorplan,
  title: string,
): string {
  const { design, margins, outline } = instance;
  const chip = chipOf(instance, floorplan);
  const extent = extentOf(instance, floorplan);
  const pads = design.pads.map((_, pad) => padPosition(instance, pad, chip));
  const view = boundsOf([...cornersOf(chip), ...cornersOf(extent), ...pads]);
  const scale = SIDE / Math.max(view.right - view.left, view.top - view.bottom);
  const at = (x: number, y: number): Point => [
    MARGIN + (x - view.left) * scale,
    HEADING + (view.top - y) * scale,
  ];
  const rectangle = (x: number, y: number, width: number, height: number): Attributes => {
    const [left, top] = at(x, y + height);
    return { x: left, y: top, width: width * scale, height: height * scale };
  };
  const poses = design.blocks.map((_, block) => poseOf(floorplan, block));
  const centres = poses.map(({ x, y, width, height }) => at(x + width / 2, y + height / 2));

  const blocks = design.blocks.flatMap(({ name, implementations, fixed }, block) => {
    const { x, y, width, height, orientation, implementation } = poses[block];
    const kind = fixed ? 'fixed' : implementations[implementation].aspect ? 'soft' : 'hard';
    const hint = `${name}: ${kind}, ${brief(width)} x ${brief(height)} at (${brief(x)}, ${brief(y)}), ${ORIENTATIONS[orientation]}`;
    const body = element(
      'rect',
      { ...rectangle(x, y, width, height), fill: FILLS[kind] },
      tooltip(hint),
    );
    const { low } = margins[block];
    const [padX, padY] = paddingOf(margins[block]);
    if (padX + padY === 0) return [body];
    const halo = rectangle(x - low[0], y - low[1], width + padX, height + padY);
    return [element('rect', { ...halo, fill: FAINT, stroke: 'none' }), body];
  });
  const names = design.blocks.flatMap(({ name }, block) => {
    const text = clipped(name, 16);
    const { width, height } = poses[block];
    const size = fontSizeIn(width * scale, height * scale, text, 13);
    const [x, y] = centres[block];
    return size === undefined ? [] : label(x, y + size / 3, text, { 'font-size': size });
  });
  const dots = pads.map((position, pad) => {
    const [cx, cy] = at(...position);
    return element('circle', { cx, cy, r: 2.5 }, tooltip(design.pads[pad].name));
  });

  const used = poses.reduce((sum, { width, height }) => sum + width * height, 0);
  const dead = 100 * (1 - used / areaOf(instance, floorplan));
  const facts = [
    `${poses.length} blocks in ${brief(extent.right - extent.left)} x ${brief(extent.top - extent.bottom)}`,
    `${dead.toFixed(2)}% dead space`,
    ...(outline ? [`outline ${brief(outline.width)} x ${brief(outline.height)}`] : []),
  ];
  const frame = rectangle(chip.left, chip.bottom, chip.right - chip.left, chip.top - chip.bottom);
  return svgDocument(
    SIDE + 2 * MARGIN,
    Math.ceil(HEADING + (view.top - view.bottom) * scale + MARGIN),
    title,
    heading(MARGIN, 28, title, 70),
    label(MARGIN, 47, facts.join(' · '), { fill: MUTED }),
    element('g', { stroke: MUTED, 'stroke-width': 0.7, 'fill-opacity': 0.85 }, blocks),
    element('rect', {
      ...frame,
      fill: 'none',
      stroke: INK,
      'stroke-dasharray': outline ? undefined : '4 3',
    }),
    element(
      'g',
      { stroke: WIRE, 'stroke-opacity': 0.3, 'stroke-linecap': 'round' },
      links(instance, centres),
    ),
    element('g', { 'text-anchor': 'middle' }, names),
    element('g', { fill: MUTED }, dots),
  );
}

/** Lines between blocks, thicker for more nets. */
function links({ design }: FloorplanInstance, centres: readonly Point[]): Markup[] {
  const strongest = connectionsOf(design).slice(0, MAX_LINKS);
  return strongest.map(({ first, second, weight }) => {
    const [[x1, y1], [x2, y2]] = [centres[first], centres[second]];
    return element('line', {
      x1,
      y1,
      x2,
      y2,
      'stroke-width': 0.5 + (3 * weight) / strongest[0].weight,
    });
  });
}
