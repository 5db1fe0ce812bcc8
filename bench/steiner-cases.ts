import { readFileSync } from 'node:fs';
import { Graph } from '../src/algorithms/graph/graph.js';
import { shared } from './measure.js';

/** The optimal lengths that SteinLib lists for Beasley's graphs. */
export const STEINER_OPTIMA = {
  b01: 82,
  b04: 59,
  b07: 111,
  b10: 86,
  b13: 165,
  b15: 318,
  b16: 127,
  b18: 218,
  c01: 85,
  c03: 754,
  c05: 1579,
  c08: 509,
  c10: 1093,
  c13: 258,
  c15: 556,
  c18: 113,
};

export function steinerCase(name: string): { graph: Graph; terminals: number[] } {
  const lines = readFileSync(shared('benchmarks/floorplan/steiner', `${name}.stp`), 'utf8').split(
    '\n',
  );
  const records = (keyword: string): number[][] =>
    lines
      .map((line) => line.trim().split(/\s+/))
      .flatMap(([first, ...rest]) => (first === keyword ? [rest.map(Number)] : []));
  const edges = records('E');
  const ends = Int32Array.from(edges.flatMap(([from, to]) => [from - 1, to - 1]));
  return {
    graph: new Graph(
      records('Nodes')[0][0],
      ends,
      Float64Array.from(edges, (edge) => edge[2]),
    ),
    terminals: records('T').map(([vertex]) => vertex - 1),
  };
}
