import { quietControl } from '../../../bench/quiet-control.js';
import { STEINER_OPTIMA, steinerCase } from '../../../bench/steiner-cases.js';
import { Graph } from '../../../src/algorithms/graph/graph.js';
import { kShortestPaths } from '../../../src/algorithms/graph/k-shortest-paths.js';
import { steinerTrees } from '../../../src/algorithms/graph/steiner-ga.js';
import { Random } from '../../../src/algorithms/random.js';
import { describeWith } from '../../support/requirements.js';

const SEEDS = Array.from({ length: 30 }, (_, seed) => seed);
const PARAMETERS = { population: 40, patience: 10 };

/** A random tree with further edges, parallel ones among them. Short lengths give many ties. */
function randomGraph(seed, vertices, edgeCount) {
  const random = new Random(seed);
  const edges = Array.from({ length: edgeCount }, (_, edge) => {
    const to = edge + 1 < vertices ? edge + 1 : 1 + random.int(vertices - 1);
    return { from: random.int(to), to, length: 1 + random.int(6) };
  });
  const ends = Int32Array.from(edges.flatMap(({ from, to }) => [from, to]));
  return {
    edges,
    graph: new Graph(
      vertices,
      ends,
      Float64Array.from(edges, ({ length }) => length),
    ),
  };
}

function pathLengths(edges, at, goal, seen = [at]) {
  if (at === goal) return [0];
  return edges.flatMap(({ from, to, length }) => {
    const next = from === at ? to : to === at ? from : at;
    return seen.includes(next)
      ? []
      : pathLengths(edges, next, goal, [...seen, next]).map((rest) => rest + length);
  });
}

function joins(edges, terminals) {
  const reached = new Set([terminals[0]]);
  for (const vertex of reached) {
    for (const { from, to } of edges)
      if (from === vertex || to === vertex) reached.add(from).add(to);
  }
  return terminals.every((terminal) => reached.has(terminal));
}

const total = (edges) => edges.reduce((sum, { length }) => sum + length, 0);

test('the k shortest paths are the first k of all simple paths', () => {
  for (const seed of SEEDS) {
    const { edges, graph } = randomGraph(seed, 9, 16);
    const paths = kShortestPaths(graph, 0, 8, 25);
    const all = pathLengths(edges, 0, 8).sort((a, b) => a - b);
    expect(paths.map(({ length }) => length)).toEqual(all.slice(0, 25));
    expect(new Set(paths.map((path) => path.edges.join())).size).toBe(paths.length);
    for (const path of paths)
      expect(
        pathLengths(
          path.edges.map((edge) => edges[edge]),
          0,
          8,
        ),
      ).toEqual([path.length]);
  }
});

test('the Steiner search finds the shortest of all sets of edges that join the terminals', () => {
  const terminals = [0, 5, 6, 7];
  for (const seed of SEEDS) {
    const { edges, graph } = randomGraph(seed, 8, 11);
    const subsets = Array.from({ length: 2 ** edges.length }, (_, bits) =>
      edges.filter((_, edge) => (bits >> edge) & 1),
    );
    const trees = steinerTrees(graph, terminals, 5, PARAMETERS, quietControl(seed));
    expect(trees[0].length).toBe(
      Math.min(...subsets.filter((subset) => joins(subset, terminals)).map(total)),
    );
    for (const tree of trees) {
      const own = tree.edges.map((edge) => edges[edge]);
      expect([joins(own, terminals), total(own)]).toEqual([true, tree.length]);
    }
  }
});

describeWith(['shared'], 'SteinLib', () => {
  test.each(['b01', 'b10', 'b16', 'c01'])('%s is solved to its optimum', (name) => {
    const { graph, terminals } = steinerCase(name);
    expect(steinerTrees(graph, terminals, 1, PARAMETERS, quietControl(1))[0].length).toBe(
      STEINER_OPTIMA[name],
    );
  });
});
