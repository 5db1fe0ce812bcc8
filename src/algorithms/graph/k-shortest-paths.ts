import type { EdgeSet, Graph } from './graph.js';

interface Candidate extends EdgeSet {
  /** How many first edges it shares with the path that it was derived from. */
  readonly shared: number;
}

/**
 * The `count` shortest loopless paths, shortest first, by Yen's algorithm with Lawler's saving: a
 * path is varied only from where it left its parent.
 */
export function kShortestPaths(graph: Graph, from: number, to: number, count: number): EdgeSet[] {
  const found: Candidate[] = [];
  const candidates: Candidate[] = [];
  const closed = new Uint8Array(graph.lengths.length);
  const continueFrom = (vertex: number, root: readonly number[]): void => {
    const ways = graph.waysFrom(vertex, to, closed);
    if (ways.distance[to] === Infinity) return;
    candidates.push({
      ...graph.setOf([...root, ...graph.wayTo(ways, to).reverse()]),
      shared: root.length,
    });
  };

  continueFrom(from, []);
  for (
    let path = candidates.pop();
    path;
    path = candidates.sort((a, b) => b.length - a.length).pop()
  ) {
    if (found.push(path) === count) break;
    closed.fill(0);
    let alike = found;
    let vertex = from;
    for (const [place, edge] of path.edges.entries()) {
      for (const other of alike) closed[other.edges[place]] = 1;
      if (place >= path.shared) continueFrom(vertex, path.edges.slice(0, place));
      for (const incident of graph.edgesAt(vertex)) closed[incident] = 1;
      alike = alike.filter((other) => other.edges[place] === edge);
      vertex = graph.across(edge, vertex);
    }
  }
  return found;
}
