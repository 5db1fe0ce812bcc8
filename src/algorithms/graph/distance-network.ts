import { DisjointSets } from '../../domain/disjoint-sets.js';
import type { EdgeSet, Graph, Ways } from './graph.js';

/** A Steiner tree, with the vertices other than terminals at which it branches. */
export interface SteinerTree extends EdgeSet {
  readonly forks: readonly number[];
}

/** The distance-network heuristic of Kou, Markowsky and Berman, for one connected graph. */
export class DistanceNetwork {
  private readonly ways: (Ways | undefined)[] = [];
  private readonly byLength: Int32Array;
  readonly isTerminal: Uint8Array;
  private readonly isUsed: Uint8Array;
  private readonly degree: Int32Array;
  /** For each vertex, the exclusive or of its tree edges: the edge itself once it is a leaf. */
  private readonly edgeSum: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly terminals: readonly number[],
  ) {
    const { lengths, vertexCount } = graph;
    this.byLength = Int32Array.from(lengths.keys()).sort(
      (a, b) => lengths[a] - lengths[b] || a - b,
    );
    this.isTerminal = new Uint8Array(vertexCount);
    for (const terminal of terminals) this.isTerminal[terminal] = 1;
    this.isUsed = new Uint8Array(vertexCount);
    this.degree = new Int32Array(vertexCount);
    this.edgeSum = new Int32Array(vertexCount);
  }

  /** A tree over the terminals that is led past some further vertices. */
  treeThrough(steinerVertices: readonly number[]): SteinerTree {
    this.markWays([...this.terminals, ...steinerVertices]);
    return this.prunedSpanningTree();
  }

  /** Prim's algorithm on the distances between these vertices. Marks all on the ways that it takes. */
  private markWays(outside: number[]): void {
    const { graph, isUsed } = this;
    const gap = outside.map(() => Infinity);
    const nearest = outside.map(() => 0);
    isUsed.fill(0);
    for (let left = outside.length - 1, latest = outside[left]; left > 0; left--) {
      const { distance } = this.waysFrom(latest);
      let best = 0;
      for (let at = 0; at < left; at++) {
        if (distance[outside[at]] < gap[at]) {
          gap[at] = distance[outside[at]];
          nearest[at] = latest;
        }
        if (gap[at] < gap[best]) best = at;
      }
      latest = outside[best];
      const { lastEdge } = this.waysFrom(nearest[best]);
      isUsed[nearest[best]] = 1;
      for (
        let vertex = latest;
        lastEdge[vertex] >= 0;
        vertex = graph.across(lastEdge[vertex], vertex)
      )
        isUsed[vertex] = 1;
      outside[best] = outside[left - 1];
      gap[best] = gap[left - 1];
      nearest[best] = nearest[left - 1];
    }
  }

  /** Kruskal's algorithm on the marked vertices, less the branches that reach no terminal. */
  private prunedSpanningTree(): SteinerTree {
    const { graph, isUsed, isTerminal, degree, edgeSum } = this;
    const { ends } = graph;
    const pieces = new DisjointSets(graph.vertexCount);
    const count = (edge: number, times: number): void => {
      for (let end = 2 * edge; end <= 2 * edge + 1; end++) {
        degree[ends[end]] += times;
        edgeSum[ends[end]] ^= edge;
      }
    };
    degree.fill(0);
    edgeSum.fill(0);
    const spanning: number[] = [];
    for (const edge of this.byLength) {
      if (
        !isUsed[ends[2 * edge]] ||
        !isUsed[ends[2 * edge + 1]] ||
        !pieces.join(ends[2 * edge], ends[2 * edge + 1])
      )
        continue;
      spanning.push(edge);
      count(edge, 1);
    }
    for (let start = 0; start < degree.length; start++) {
      for (let leaf = start; degree[leaf] === 1 && !isTerminal[leaf];) {
        const edge = edgeSum[leaf];
        count(edge, -1);
        leaf = graph.across(edge, leaf);
      }
    }
    const forks: number[] = [];
    for (let vertex = 0; vertex < degree.length; vertex++)
      if (degree[vertex] > 2 && !isTerminal[vertex]) forks.push(vertex);
    const kept = spanning.filter(
      (edge) => degree[ends[2 * edge]] > 0 && degree[ends[2 * edge + 1]] > 0,
    );
    return { ...graph.setOf(kept), forks };
  }

  private waysFrom(vertex: number): Ways {
    return (this.ways[vertex] ??= this.graph.waysFrom(vertex));
  }
}
