import type { Partition, PartitionInstance } from '../domain/partition/instance.js';
import { partitionMap } from './partition-map.js';
import { summarise, type PartitionSummary } from './partition-summary.js';
import {
  ALERT,
  categoryColour,
  clipped,
  element,
  FAINT,
  grouped,
  INK,
  label,
  MUTED,
  svgDocument,
  tooltip,
  type Markup,
} from './svg.js';

const WIDTH = 1040;
const HEIGHT = 720;
const MARGIN = 28;
const MAP_SIZE = 590;
const PANEL_LEFT = 670;
const PANEL_WIDTH = WIDTH - PANEL_LEFT - MARGIN;
const BARS_HEIGHT = 170;
const MATRIX_SIZE = 300;
const MAX_BARS = 512;
/** Up to this many bars or matrix rows, each has room for its figure. */
const MAX_FIGURES = 8;
const CENTRED = { 'text-anchor': 'middle', 'font-size': 11 };

/** A picture of bounded size: the blocks and cut nets, the block weights, and the cut by pairs. */
export function renderPartition(
  instance: PartitionInstance,
  partition: Partition,
  title: string,
): string {
  const { hypergraph: graph, parts } = instance;
  const summary = summarise(instance, partition);
  const map = partitionMap(instance, partition, summary.cutNets, MAP_SIZE);
  const facts = [
    `${grouped(graph.vertexCount)} vertices`,
    `${grouped(graph.netCount)} nets`,
    `${grouped(parts)} blocks`,
    `cut ${grouped(summary.cut)}`,
    `km1 ${grouped(summary.km1)}`,
  ];
  const panel = (y: number, heading: string, content: Markup[]): Markup =>
    element(
      'g',
      { transform: `translate(${PANEL_LEFT} ${y})` },
      label(0, -22, heading, { 'font-weight': 'bold', 'font-size': 13 }),
      content,
    );
  return svgDocument(
    WIDTH,
    HEIGHT,
    title,
    label(MARGIN, 42, clipped(title, 70), { 'font-size': 22, 'font-weight': 'bold' }),
    label(MARGIN, 66, facts.join(' · '), { fill: MUTED, 'font-size': 14 }),
    element('g', { transform: `translate(${MARGIN} 92)` }, map.picture),
    label(MARGIN, HEIGHT - 16, map.caption, { fill: MUTED }),
    panel(128, 'Block weights and their limits', weightBars(instance, summary.weights)),
    panel(380, 'Cut between each pair of blocks', cutMatrix(summary)),
  );
}

function weightBars(instance: PartitionInstance, weights: Float64Array): Markup[] {
  const { minWeight, maxWeight, parts } = instance;
  const isLegal = (block: number): boolean =>
    weights[block] >= minWeight[block] && weights[block] <= maxWeight[block];
  const blocks = [...weights.keys()];
  const top = blocks.reduce((most, b) => Math.max(most, weights[b], maxWeight[b]), 1);
  const yOf = (weight: number): number => BARS_HEIGHT * (1 - weight / top);
  const shown = blocks.filter((block) => block % Math.ceil(parts / MAX_BARS) === 0);
  const pitch = PANEL_WIDTH / shown.length;
  const bars = shown.map((block, at) => {
    const x = at * pitch;
    const y = yOf(weights[block]);
    const fill = isLegal(block) ? categoryColour(block) : ALERT;
    const range = `${grouped(minWeight[block])} to ${grouped(maxWeight[block])}`;
    const limit = (weight: number): Markup =>
      element('rect', { x, y: yOf(weight), width: pitch, height: 1, fill: INK });
    return element(
      'g',
      {},
      tooltip(`block ${block} weighs ${grouped(weights[block])}; allowed ${range}`),
      element('rect', {
        x: x + pitch * 0.15,
        y,
        width: pitch * 0.7,
        height: BARS_HEIGHT - y,
        fill,
      }),
      limit(minWeight[block]),
      limit(maxWeight[block]),
      parts <= MAX_FIGURES ? label(x + pitch / 2, -5, grouped(weights[block]), CENTRED) : [],
      at % Math.ceil(shown.length / 12) === 0
        ? label(x + pitch / 2, BARS_HEIGHT + 14, String(block), { ...CENTRED, fill: MUTED })
        : [],
    );
  });
  const illegal = blocks.filter((block) => !isLegal(block)).length;
  const verdict =
    illegal === 0
      ? 'Every block is within its limits.'
      : `Outside their limits: ${illegal} of ${parts} blocks.`;
  return [...bars, label(0, BARS_HEIGHT + 34, verdict, { fill: illegal === 0 ? MUTED : ALERT })];
}

function cutMatrix({ pairCut, rows, blocksPerRow }: PartitionSummary): Markup[] {
  const pitch = Math.min(MATRIX_SIZE / rows, 80);
  const left = 28;
  const largest = Math.max(1, ...pairCut);
  const nameOf = (row: number): string => `${row * blocksPerRow}${blocksPerRow > 1 ? '…' : ''}`;
  const marks = [
    element('rect', {
      x: left,
      width: rows * pitch,
      height: rows * pitch,
      fill: FAINT,
      opacity: 0.5,
    }),
  ];
  for (let a = 0; a < rows; a++) {
    const middle = (a + 0.5) * pitch;
    if (a % Math.ceil(rows / MAX_FIGURES) === 0) {
      const style = { ...CENTRED, fill: MUTED };
      marks.push(
        label(left + middle, -5, nameOf(a), style),
        label(10, middle + 4, nameOf(a), style),
      );
    }
    for (let b = 0; b < rows; b++) {
      const cut = pairCut[a * rows + b];
      if (cut === 0) continue;
      const opacity = 0.1 + 0.8 * Math.sqrt(cut / largest);
      const square = {
        x: left + b * pitch,
        y: a * pitch,
        width: pitch * 0.96,
        height: pitch * 0.96,
      };
      const hint = tooltip(`${nameOf(a)} and ${nameOf(b)}: ${grouped(cut)}`);
      marks.push(element('rect', { ...square, fill: '#24508f', opacity }, hint));
      if (rows > MAX_FIGURES) continue;
      const style = { ...CENTRED, fill: opacity > 0.5 ? '#fff' : INK };
      marks.push(label(square.x + pitch / 2, middle + 4, grouped(cut), style));
    }
  }
  return marks;
}
