import type { Specification } from '../../../domain/synthesize/specification.js';
import { bitAt } from '../../../domain/synthesize/truth-table.js';
import { complementOf, FREE, halvesOf, type Rows } from '../rows.js';
import { AndGraph, ONE, ZERO } from './and-graph.js';

/** f = x ? f1 : f0; f = f0 ^ x(f0 ^ f1); f = f1 ^ x'(f0 ^ f1). */
export const EXPANSIONS = ['shannon', 'positive-davio', 'negative-davio'] as const;

/** An input, and how functions are split on it. The last level of a diagram is split first. */
export interface Level {
  readonly input: number;
  readonly expansion: (typeof EXPANSIONS)[number];
}

/** How many earlier functions one with free rows is compared with. */
const MAX_COMPARISONS = 64;

/** A literal, and its function with no row free. */
interface Built {
  readonly literal: number;
  readonly rows: Rows;
}

/** Each output's rows, where bit i of a row's number is input `order[i]`. */
export function rowsInOrder({ on, off }: Specification, order: readonly number[]): Rows[] {
  const original = new Int32Array(2 ** order.length);
  for (const [bit, input] of order.entries())
    for (let row = 0; row < 2 ** bit; row++)
      original[2 ** bit + row] = original[row] | (1 << input);
  return on.map((ones, output) => {
    const rows = new Uint8Array(original.length);
    for (let row = 0; row < rows.length; row++)
      rows[row] = bitAt(ones, original[row]) || (bitAt(off[output], original[row]) ? 0 : FREE);
    return rows;
  });
}

const keyOf = (rows: Rows): string =>
  Buffer.from(rows.buffer, rows.byteOffset, rows.length).toString('latin1');

/** Whether no row is 0 in one and 1 in the other. */
function agree(a: Rows, b: Rows): boolean {
  let row = 0;
  while (row < a.length && a[row] + b[row] !== 1) row++;
  return row === a.length;
}

const exclusiveOr = (rows: Rows, whole: Rows): Rows =>
  rows.map((value, row) => (value === FREE ? FREE : value ^ whole[row]));

function joined(low: Rows, high: Rows): Rows {
  const rows = new Uint8Array(2 * low.length);
  rows.set(low);
  rows.set(high, low.length);
  return rows;
}

/**
 * A Kronecker decision diagram as gates, shared among the outputs. Free rows are spent on skipping
 * an input or reusing a function. Gives nothing if it needs more than `maxNodes`.
 */
export function diagramOf(
  specification: Specification,
  levels: readonly Level[],
  maxNodes: number,
): AndGraph | undefined {
  const graph = new AndGraph(levels.length);
  const made = levels.map(() => ({ byKey: new Map<string, Built>(), all: new Array<Built>() }));

  function build(rows: Rows): Built {
    if (!rows.includes(1) || graph.fanins.length > maxNodes)
      return { literal: ZERO, rows: new Uint8Array(rows.length) };
    if (!rows.includes(0)) return { literal: ONE, rows: new Uint8Array(rows.length).fill(1) };
    const depth = Math.log2(rows.length) - 1;
    const { byKey, all } = made[depth];
    const known = rows.includes(FREE)
      ? all.slice(-MAX_COMPARISONS).find((other) => agree(rows, other.rows))
      : byKey.get(keyOf(rows));
    if (known) return known;
    const built = split(levels[depth], ...halvesOf(rows));
    for (const own of [built, { literal: built.literal ^ 1, rows: complementOf(built.rows) }]) {
      byKey.set(keyOf(own.rows), own);
      all.push(own);
    }
    return built;
  }

  function split({ input, expansion }: Level, low: Rows, high: Rows): Built {
    const x = graph.input(input);
    for (const flip of [0, 1]) {
      const other = flip ? complementOf(high) : high;
      if (!agree(low, other)) continue;
      const { literal, rows } = build(low.map((value, row) => Math.min(value, other[row])));
      return {
        literal: graph.xor(literal, flip ? x : ZERO),
        rows: joined(rows, flip ? complementOf(rows) : rows),
      };
    }
    if (expansion === 'shannon' || !low.includes(1) || !high.includes(1))
      return choose(x, build(low), build(high));
    const isPositive = expansion === 'positive-davio';
    const base = build(isPositive ? low : high);
    const change = build(exclusiveOr(isPositive ? high : low, base.rows));
    const changed = exclusiveOr(change.rows, base.rows);
    return {
      literal: graph.xor(base.literal, graph.and(isPositive ? x : x ^ 1, change.literal)),
      rows: isPositive ? joined(base.rows, changed) : joined(changed, base.rows),
    };
  }

  /** A cofactor that lies within the other needs no gate to turn it off. */
  function choose(x: number, low: Built, high: Built): Built {
    const part = (own: Built, other: Built, when: number): number =>
      own.rows.every((value, row) => value <= other.rows[row])
        ? own.literal
        : graph.and(when, own.literal);
    return {
      literal: graph.or(part(low, high, x ^ 1), part(high, low, x)),
      rows: joined(low.rows, high.rows),
    };
  }

  const order = levels.map(({ input }) => input);
  graph.outputs = rowsInOrder(specification, order).map((rows) => build(rows).literal);
  return graph.fanins.length > maxNodes ? undefined : graph;
}
