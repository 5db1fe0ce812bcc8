import { shorterSum, type Cube, type Rows } from '../rows.js';
import { AndGraph, ONE } from './and-graph.js';

/**
 * Each output as an irredundant sum of products, from which the commonest literal is factored again
 * and again. Bit i of a row's number is input `order[i]`. Gives nothing once `givesUp` says so.
 */
export function factoredForm(
  outputs: readonly Rows[],
  order: readonly number[],
  givesUp: (nodes: number) => boolean,
): AndGraph | undefined {
  const graph = new AndGraph(order.length);
  const signalOf = (literal: number): number => graph.input(order[literal >> 1]) ^ (literal & 1);

  function factor(cubes: readonly Cube[]): number {
    if (cubes.some((cube) => cube.length === 0)) return ONE;
    const counts = new Int32Array(2 * order.length);
    for (const cube of cubes) for (const literal of cube) counts[literal]++;
    const most = Math.max(0, ...counts);
    if (most <= 1)
      return graph.combine(
        'or',
        cubes.map((cube) => graph.combine('and', cube.map(signalOf))),
      );
    const commonest = counts.indexOf(most);
    const divided = cubes.filter((cube) => cube.includes(commonest));
    const common = divided[0].filter((literal) => divided.every((cube) => cube.includes(literal)));
    const quotient = factor(
      divided.map((cube) => cube.filter((literal) => !common.includes(literal))),
    );
    return graph.or(
      graph.and(graph.combine('and', common.map(signalOf)), quotient),
      factor(cubes.filter((cube) => !cube.includes(commonest))),
    );
  }

  for (const rows of outputs) {
    const { cubes, inverts } = shorterSum(rows);
    graph.outputs = [...graph.outputs, factor(cubes) ^ Number(inverts)];
    if (givesUp(graph.fanins.length)) return undefined;
  }
  return graph;
}
