import type { Schedule, ScheduledNode } from '../domain/pipeline/schedule.js';
import {
  categoryColour,
  clipped,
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
  type Markup,
} from './svg.js';

const MARGIN = 24;
const TOP = 92;
const LANE = 30;
const BOX_HEIGHT = 20;
/** A box is at least this wide, and the rest of its width is its share of the stage delay. */
const LEAST_BOX = 44;
const LINK = 16;
const TIME_WIDTH = 130;
/** Between stages, where the registers stand. */
const GUTTER = 36;
const LEAST_WIDTH = 460;

interface Box {
  x: number;
  readonly width: number;
  lane: number;
}

/** Stages from left to right. A value keeps its lane, through its registers, up to its last user. */
export function renderPipeline({ nodes, stageDelay, stages }: Schedule, title: string): string {
  // Only a given solution that is not legal has more stages than nodes; its empty ones are not drawn.
  const used = [...new Set(nodes.map(({ stage }) => stage))].sort((a, b) => a - b);
  const shown = stages > nodes.length ? used : Array.from({ length: stages }, (_, stage) => stage);
  const columnOf = new Map(shown.map((stage, column) => [stage, column]));
  const column = (node: number): number => columnOf.get(nodes[node].stage) ?? 0;

  const boxes: Box[] = [];
  const widths = shown.map(() => TIME_WIDTH);
  for (const [node, { stage, start, finish, operands }] of nodes.entries()) {
    const chained = operands.filter((operand) => nodes[operand].stage === stage);
    const x = chained.reduce(
      (most, operand) => Math.max(most, boxes[operand].x + boxes[operand].width + LINK),
      LINK,
    );
    const width = LEAST_BOX + TIME_WIDTH * Math.min(1, (finish - start) / stageDelay) * 0.5;
    boxes.push({ x, width, lane: 0 });
    widths[column(node)] = Math.max(widths[column(node)], x + width + LINK);
  }
  const lefts = [MARGIN];
  for (const width of widths) lefts.push(lefts[lefts.length - 1] + width + GUTTER);
  const ends = boxes.map((box, node) => (box.x += lefts[column(node)]) + box.width);
  for (const [node, { operands }] of nodes.entries()) {
    for (const operand of operands) ends[operand] = Math.max(ends[operand], boxes[node].x - LINK);
  }
  const lanes = assignLanes(nodes, boxes, ends);

  const y = (node: number): number => TOP + LANE * (boxes[node].lane + 0.5);
  const height = LANE * lanes;
  const bands = shown.map((stage, at) => [
    element('rect', {
      x: lefts[at],
      y: TOP - 4,
      width: widths[at],
      height: height + 8,
      rx: 6,
      fill: FAINT,
      'fill-opacity': 0.5,
    }),
    label(lefts[at] + 4, TOP - 12, `stage ${stage}`, { fill: MUTED }),
  ]);
  const wires = nodes.flatMap(({ operands }, node) =>
    operands.map((operand) => {
      const [from, to] = [boxes[operand].x + boxes[operand].width, boxes[node].x].map(rounded);
      const bend = `c${LINK / 2} 0 ${LINK / 2} ${y(node) - y(operand)} ${LINK} ${y(node) - y(operand)}`;
      return `M${from} ${y(operand)}H${rounded(to - LINK)}${bend}`;
    }),
  );
  const registers = nodes.flatMap(({ name, registers: count }, node) =>
    lefts
      .slice(column(node) + 1, column(node) + 1 + count)
      .map((left) =>
        element(
          'rect',
          { x: left - GUTTER / 2 - 4, y: y(node) - 9, width: 8, height: 18, rx: 1.5, fill: INK },
          tooltip(`register for ${name}`),
        ),
      ),
  );
  const operations = [...new Set(nodes.map(({ operation }) => operation))];
  const summary = `${stages} stages of ${stageDelay} ns, ${grouped(nodes.length)} operations, ${grouped(registers.length)} registers`;
  return svgDocument(
    Math.ceil(Math.max(LEAST_WIDTH, lefts[widths.length])),
    TOP + height + MARGIN,
    title,
    heading(MARGIN, 28, title, 44),
    label(MARGIN, 48, summary, { fill: MUTED }),
    bands,
    element('path', { d: wires.join(''), fill: 'none', stroke: MUTED }),
    registers,
    nodes.map((node, at) =>
      nodeBox(node, boxes[at], y(at), categoryColour(operations.indexOf(node.operation))),
    ),
  );
}

/** Gives each node, from the left, the free lane nearest its operands. Returns the number of lanes. */
function assignLanes(
  nodes: readonly ScheduledNode[],
  boxes: readonly Box[],
  ends: readonly number[],
): number {
  const busyUntil: number[] = [];
  for (const node of [...boxes.keys()].sort((a, b) => boxes[a].x - boxes[b].x)) {
    const { operands } = nodes[node];
    const wanted =
      operands.reduce((sum, operand) => sum + boxes[operand].lane, 0) /
      Math.max(1, operands.length);
    let best = busyUntil.length;
    for (const [lane, end] of busyUntil.entries()) {
      const isFree = end < boxes[node].x - LINK / 2;
      if (isFree && Math.abs(lane - wanted) < Math.abs(best - wanted)) best = lane;
    }
    busyUntil[best] = ends[node];
    boxes[node].lane = best;
  }
  return busyUntil.length;
}

function nodeBox(node: ScheduledNode, { x, width }: Box, y: number, colour: string): Markup {
  const { name, operation, component, area, start, finish } = node;
  const style = { fill: '#fff', 'font-size': 11, 'text-anchor': 'middle' };
  return element(
    'g',
    {},
    tooltip(`${name}: ${operation} on ${component}, area ${area}, from ${start} to ${finish} ns`),
    element('rect', { x, y: y - BOX_HEIGHT / 2, width, height: BOX_HEIGHT, rx: 4, fill: colour }),
    label(x + width / 2, y + 4, clipped(component, Math.floor(width / 6.5)), style),
  );
}
