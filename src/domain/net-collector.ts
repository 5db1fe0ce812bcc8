import type { Hypergraph } from './hypergraph.js';
import { IntList } from './int-list.js';

/** Gathers the nets of a hypergraph one after another, keeping each vertex once in each net. */
export class NetCollector {
  private readonly netStart = new IntList();
  private readonly pinVertex = new IntList();
  /** For each vertex, how many nets had been opened when it was last added. */
  private readonly lastNet: Int32Array;

  constructor(private readonly vertexCount: number) {
    this.lastNet = new Int32Array(vertexCount);
  }

  get netCount(): number {
    return this.netStart.length;
  }

  get pinCount(): number {
    return this.pinVertex.length;
  }

  openNet(): void {
    this.netStart.push(this.pinVertex.length);
  }

  addPin(vertex: number): void {
    if (this.lastNet[vertex] === this.netStart.length) return;
    this.lastNet[vertex] = this.netStart.length;
    this.pinVertex.push(vertex);
  }

  /** The hypergraph, with every weight 1. */
  finish(): Hypergraph {
    const { vertexCount, netCount } = this;
    this.openNet();
    return {
      vertexCount,
      netCount,
      netStart: this.netStart.toArray(),
      pinVertex: this.pinVertex.toArray(),
      vertexWeight: new Float64Array(vertexCount).fill(1),
      netWeight: new Float64Array(netCount).fill(1),
    };
  }
}
