import type { Connection, Schematic, SchematicGate } from '../domain/synthesize/schematic.js';
import {
  ALERT,
  categoryColour,
  clipped,
  element,
  grouped,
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
  const rows = Math.max(
    outputs.length,
    inputs.length + columns[0].length,
    ...columns.map(({ length }) => length),
  );
  /** The middle of the left side of a place in a column. */
  const placeAt = (column: number, row: number, count: number): Point => ({
    x: MARGIN + column * PITCH.x,
    y: TOP + ((row + 0.5) * rows * PITCH.y) / count,
  });

  const starts = new Map<string, Point>();
  const startOf = (net: string): Point => starts.get(net) ?? { x: 0, y: 0 };
  const wires: Markup[] = [];
  const wire = ({ net, pin }: Connection, to: Point, owner: string, isCritical: boolean): void => {
    if (isCritical || gates.length <= MAX_WIRED_GATES)
      wires.push(curve(startOf(net), to, isCritical, `${net} → ${owner} ${pin}`));
  };
  const boxes = inputs.map((name, row) => {
    const { x, y } = placeAt(0, row, inputs.length + columns[0].length);
    starts.set(name, { x: x + BOX.width, y });
    return port(x + BOX.width, y, name, 'input');
  });
  const cellNames = [...new Set(gates.map(({ cell }) => cell))].sort();
  for (const [level, column] of columns.entries()) {
    // Each gate goes near the mean height of what it reads, which keeps crossings few.
    const pull = ({ inputs: own }: SchematicGate): number =>
      own.reduce((sum, { net }) => sum + startOf(net).y / own.length, 0);
    const taken = level === 0 ? inputs.length : 0;
    for (const [row, gate] of column.sort((a, b) => pull(a) - pull(b)).entries()) {
      const at = placeAt(level, taken + row, taken + column.length);
      const pinAt = (x: number, pin: number, pins: number): Point => ({
        x,
        y: at.y + BOX.height * ((pin + 1) / (pins + 1) - 0.5),
      });
      const step = criticalNets.findIndex((net) => gate.outputs.some((own) => own.net === net));
      for (const [pin, input] of gate.inputs.entries())
        wire(
          input,
          pinAt(at.x, pin, gate.inputs.length),
          gate.name,
          step > 0 && criticalNets[step - 1] === input.net,
        );
      for (const [pin, { net }] of gate.outputs.entries())
        starts.set(net, pinAt(at.x + BOX.width, pin, gate.outputs.length));
      boxes.push(box(gate, at, categoryColour(cellNames.indexOf(gate.cell))));
    }
  }
  for (const [row, output] of outputs
    .toSorted((a, b) => startOf(a.net).y - startOf(b.net).y)
    .entries()) {
    const at = placeAt(depth + 1, row, outputs.length);
    wire(output, at, 'output', output.net === criticalNets.at(-1));
    boxes.push(port(at.x, at.y, output.pin, 'output'));
  }

  const area = gates.reduce((sum, gate) => sum + gate.area, 0);
  const summary = `${grouped(gates.length)} gates in ${depth} levels, area ${rounded(area)}. The critical path is red.`;
  return svgDocument(
    Math.max(MIN_WIDTH, 2 * MARGIN + (depth + 1) * PITCH.x + BOX.width),
    TOP + rows * PITCH.y + MARGIN,
    title,
    label(MARGIN, 30, clipped(title, 56), { 'font-size': 16, 'font-weight': 600 }),
    label(MARGIN, 50, summary, { fill: MUTED }),
    element('g', { fill: 'none' }, wires),
    boxes,
  );
}

function curve(from: Point, to: Point, isCritical: boolean, name: string): Markup {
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
  return element('path', { d: `M${start}C${rest.join(' ')}`, ...style }, tooltip(name));
}

function box({ name, cell, arrival }: SchematicGate, { x, y }: Point, colour: string): Markup {
  const frame = { x, y: y - BOX.height / 2, ...BOX, rx: 6 };
  return element(
    'g',
    {},
    tooltip(`${name}: ${cell}${arrival === undefined ? '' : `, at ${arrival.toFixed(3)} ns`}`),
    element('rect', { ...frame, fill: '#fff' }),
    element('rect', { ...frame, fill: colour, 'fill-opacity': 0.16, stroke: colour }),
    label(x + BOX.width / 2, y + 4, clipped(cell.replace(/^.*__/, ''), 10), {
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
