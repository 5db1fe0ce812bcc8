import type { Connection, Schematic, SchematicGate } from '../domain/synthesize/schematic.js';
import {
  ALERT,
  categoryColour,
  clipped,
  element,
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
const TOP = 72;
const BOX = { width: 76, height: 34 };
const PITCH = { x: 140, y: 52 };
/** The height that a wire takes in a column that it passes. */
const LANE = 12;
/** Beyond this many gates a wire gets no lanes, and runs behind what is in its way. */
const MAX_LANED_GATES = 200;
const MIN_WIDTH = 560;
/** Beyond this many gates the wires would hide them, and only the critical ones are drawn. */
const MAX_WIRED_GATES = 1500;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** Gates in columns by level, between the inputs and the outputs. `criticalNets` is a path's, in order. */
export function renderSchematic(
  schematic: Schematic,
  criticalNets: readonly string[],
  title: string,
): string {
  const { inputs, outputs, gates } = schematic;
  const depth = gates.reduce((most, { level }) => Math.max(most, level), 0);
  const columns = Array.from({ length: depth + 1 }, (): SchematicGate[] => []);
  for (const gate of gates) columns[gate.level].push(gate);
  const passing = passingNets(schematic, depth);
  const heightOf = (level: number): number =>
    PITCH.y * (columns[level].length + (level === 0 ? inputs.length : 0)) +
    LANE * passing[level].length;
  const height = Math.max(PITCH.y * outputs.length, ...columns.map((_, level) => heightOf(level)));
  /** Deals out a column from the top. Each call gives the middle of the left side of a place. */
  const dealer = (column: number, needed: number): ((size: number) => Point) => {
    let used = 0;
    return (size) => ({
      x: MARGIN + column * PITCH.x,
      y: TOP + (((used += size) - size / 2) * height) / needed,
    });
  };

  const starts = new Map<string, Point>();
  const startOf = (net: string): Point => starts.get(net) ?? { x: 0, y: 0 };
  const levelOf = new Map(
    gates.flatMap(({ outputs: own, level }) => own.map(({ net }) => [net, level] as const)),
  );
  /** For each net of the critical path, the column in which the path leaves it. */
  const criticalUntil = new Map(
    criticalNets.map((net, step) => [net, levelOf.get(criticalNets[step + 1]) ?? depth + 1]),
  );
  const wires: Markup[] = [];
  const wire = ({ net, pin }: Connection, to: Point, owner: string, isCritical: boolean): void => {
    if (isCritical || gates.length <= MAX_WIRED_GATES)
      wires.push(curve(startOf(net), to, isCritical, `${net} → ${owner} ${pin}`));
  };
  const boxes: Markup[] = [];
  const cellNames = [...new Set(gates.map(({ cellType }) => cellType))].sort();
  const drawGate = (gate: SchematicGate, at: Point): void => {
    const pinAt = (x: number, pin: number, pins: number): Point => ({
      x,
      y: at.y + BOX.height * ((pin + 1) / (pins + 1) - 0.5),
    });
    const step = criticalNets.findIndex((net) => gate.outputs.some((own) => own.net === net));
    for (const [pin, input] of gate.inputs.entries()) {
      const isCritical = step > 0 && criticalNets[step - 1] === input.net;
      wire(input, pinAt(at.x, pin, gate.inputs.length), gate.name, isCritical);
    }
    for (const [pin, { net }] of gate.outputs.entries())
      starts.set(net, pinAt(at.x + BOX.width, pin, gate.outputs.length));
    boxes.push(box(gate, at, categoryColour(cellNames.indexOf(gate.cellType))));
  };
  // Each gate goes near the mean height of what it reads, which keeps crossings few.
  const pull = (item: SchematicGate | string): number =>
    typeof item === 'string'
      ? startOf(item).y
      : item.inputs.reduce((sum, { net }) => sum + startOf(net).y / item.inputs.length, 0);

  for (const [level, column] of columns.entries()) {
    const deal = dealer(level, heightOf(level));
    for (const name of level === 0 ? inputs : []) {
      const { x, y } = deal(PITCH.y);
      starts.set(name, { x: x + BOX.width, y });
      boxes.push(port(x + BOX.width, y, name, 'input'));
    }
    const lanes: [string, Point][] = [];
    for (const item of [...column, ...passing[level]].sort((a, b) => pull(a) - pull(b))) {
      if (typeof item === 'string') lanes.push([item, deal(LANE)]);
      else drawGate(item, deal(PITCH.y));
    }
    for (const [net, at] of lanes) {
      wires.push(curve(startOf(net), at, level < (criticalUntil.get(net) ?? 0), net, BOX.width));
      starts.set(net, { x: at.x + BOX.width, y: at.y });
    }
  }
  const deal = dealer(depth + 1, PITCH.y * outputs.length);
  for (const output of outputs.toSorted((a, b) => pull(a.net) - pull(b.net))) {
    const at = deal(PITCH.y);
    wire(output, at, 'output', output.net === criticalNets.at(-1));
    boxes.push(port(at.x, at.y, output.pin, 'output'));
  }

  const area = gates.reduce((sum, gate) => sum + gate.area, 0);
  const summary = `${grouped(gates.length - columns[0].length)} gates in ${depth} levels, area ${rounded(area)}. The critical path is red.`;
  return svgDocument(
    Math.max(MIN_WIDTH, 2 * MARGIN + (depth + 1) * PITCH.x + BOX.width),
    TOP + height + MARGIN,
    title,
    heading(MARGIN, 30, title, 56),
    label(MARGIN, 50, summary, { fill: MUTED }),
    element('g', { fill: 'none' }, wires),
    boxes,
  );
}

/** For each column, the nets that come from its left and are read on its right. */
function passingNets({ inputs, outputs, gates }: Schematic, depth: number): string[][] {
  const passing = Array.from({ length: depth + 1 }, (): string[] => []);
  if (gates.length > MAX_LANED_GATES) return passing;
  const lastRead = new Map(outputs.map(({ net }) => [net, depth + 1]));
  for (const { inputs: own, level } of gates)
    for (const { net } of own) lastRead.set(net, Math.max(level, lastRead.get(net) ?? 0));
  const pass = (net: string, from: number): void => {
    for (let level = from + 1; level < (lastRead.get(net) ?? 0); level++) passing[level].push(net);
  };
  for (const net of inputs) pass(net, 0);
  for (const { outputs: own, level } of gates) for (const { net } of own) pass(net, level);
  return passing;
}

/** It goes on straight for `beyond` after `to`. */
function curve(from: Point, to: Point, isCritical: boolean, name: string, beyond = 0): Markup {
  const bend = (PITCH.x - BOX.width) * 0.7;
  const [start, ...rest] = [
    [from.x, from.y],
    [from.x + bend, from.y],
    [to.x - bend, to.y],
    [to.x, to.y],
  ].map((point) => point.map(rounded).join());
  const style = isCritical
    ? { stroke: ALERT, 'stroke-width': 2 }
    : { stroke: MUTED, 'stroke-opacity': 0.6 };
  return element('path', { d: `M${start}C${rest.join(' ')}h${beyond}`, ...style }, tooltip(name));
}

function box({ name, cellType, arrival }: SchematicGate, { x, y }: Point, colour: string): Markup {
  const frame = { x, y: y - BOX.height / 2, ...BOX, rx: 6 };
  return element(
    'g',
    {},
    tooltip(`${name}: ${cellType}${arrival === undefined ? '' : `, at ${arrival.toFixed(3)} ns`}`),
    element('rect', { ...frame, fill: '#fff' }),
    element('rect', { ...frame, fill: colour, 'fill-opacity': 0.16, stroke: colour }),
    label(x + BOX.width / 2, y + 4, clipped(cellType.replace(/^.*__/, ''), 10), {
      'text-anchor': 'middle',
      'font-size': 11,
    }),
  );
}

function port(x: number, y: number, name: string, side: 'input' | 'output'): Markup {
  const text = side === 'input' ? { offset: -8, anchor: 'end' } : { offset: 8, anchor: 'start' };
  return element(
    'g',
    {},
    tooltip(`${name}: ${side}`),
    element('circle', { cx: x, cy: y, r: 3.5, fill: INK }),
    label(x + text.offset, y + 4, clipped(name, 11), {
      'text-anchor': text.anchor,
      'font-weight': 600,
    }),
  );
}
