import { incidenceOf } from '../../domain/hypergraph.js';
import { MaxHeap } from '../max-heap.js';

/** Some edges of a graph, and their total length. */
export interface EdgeSet {
  readonly edges: readonly number[];
  readonly length: number;
}

/** Shortest ways from one vertex: how far each other is, and the edge by which it is reached. */
export interface Ways {
  readonly distance: Float64Array;
  readonly lastEdge: Int32Array;
}

/** An undirected graph. Edge `e` joins `ends[2e]` and `ends[2e + 1]`. */
export class Graph {
  private readonly vertexStart: Int32Array;
  private readonly incidentEdge: Int32Array;
  private readonly heap: MaxHeap;

  constructor(
    readonly vertexCount: number,
    readonly ends: Int32Array,
    readonly lengths: Float64Array,
  ) {
    const netStart = Int32Array.from({ length: lengths.length + 1 }, (_, edge) => 2 * edge);
    const incidence = incidenceOf({
      vertexCount,
      netCount: lengths.length,
      netStart,
      pinVertex: ends,
    });
    this.vertexStart = incidence.vertexStart;
    this.incidentEdge = incidence.incidentNet;
    this.heap = new MaxHeap(vertexCount);
  }

  across(edge: number, vertex: number): number {
    return this.ends[2 * edge] + this.ends[2 * edge + 1] - vertex;
  }

  edgesAt(vertex: number): Int32Array {
    return this.incidentEdge.subarray(this.vertexStart[vertex], this.vertexStart[vertex + 1]);
  }

  setOf(edges: readonly number[]): EdgeSet {
    return { edges, length: edges.reduce((sum, edge) => sum + this.lengths[edge], 0) };
  }

  /** Dijkstra's algorithm. It ends early at `target`, and takes no edge that is `closed`. */
  waysFrom(source: number, target = -1, closed?: Uint8Array): Ways {
    const { heap, vertexStart, incidentEdge, lengths } = this;
    const distance = new Float64Array(this.vertexCount).fill(Infinity);
    const lastEdge = new Int32Array(this.vertexCount).fill(-1);
    distance[source] = 0;
    heap.set(source, 0);
    while (heap.size > 0 && heap.top() !== target) {
      const vertex = heap.pop();
      for (let at = vertexStart[vertex]; at < vertexStart[vertex + 1]; at++) {
        const edge = incidentEdge[at];
        const next = this.across(edge, vertex);
        if (closed?.[edge] || distance[vertex] + lengths[edge] >= distance[next]) continue;
        distance[next] = distance[vertex] + lengths[edge];
        lastEdge[next] = edge;
        heap.set(next, -distance[next]);
      }
    }
    heap.clear();
    return { distance, lastEdge };
  }

  /** The edges of the way to a vertex, from that vertex back. */
  wayTo({ lastEdge }: Ways, vertex: number): number[] {
    const edges: number[] = [];
    for (let edge = lastEdge[vertex]; edge >= 0; edge = lastEdge[vertex]) {
      edges.push(edge);
      vertex = this.across(edge, vertex);
    }
    return edges;
  }
}
