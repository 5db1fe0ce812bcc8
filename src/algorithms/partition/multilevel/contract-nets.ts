import type { Hypergraph } from '../../../domain/hypergraph.js';

/** In an image, a vertex that is left out. */
export const DROPPED = -1;

/**
 * The hypergraph in which each vertex `v` becomes `image[v]`, of the given weight. Nets that can no
 * longer cost anything vanish, and nets with the same pins become one. Only `nets` are carried
 * over, if given, and `image` is read only for their pins.
 */
export function contractNets(
  graph: Hypergraph,
  image: Int32Array,
  vertexWeight: Float64Array,
  nets?: readonly number[],
): Hypergraph {
  const { netStart } = graph;
  const netBound = nets?.length ?? graph.netCount;
  const pinBound =
    nets?.reduce((sum, net) => sum + netStart[net + 1] - netStart[net], 0) ?? netStart[netBound];
  const builder = new NetBuilder(vertexWeight.length, netBound, pinBound);
  if (nets) for (const net of nets) builder.carry(graph, net, image);
  else builder.carryAll(graph, image);
  return builder.finish(vertexWeight);
}

class NetBuilder {
  private netCount = 0;
  private readonly netStart: Int32Array;
  private readonly pinVertex: Int32Array;
  private readonly netWeight: Float64Array;
  private readonly netHash: Int32Array;
  /** An open-addressed table of the nets so far, counted from 1. */
  private readonly table: Int32Array;
  /** For each new vertex, the last old net that had it as a pin. */
  private readonly lastNet: Int32Array;

  constructor(vertexCount: number, netBound: number, pinBound: number) {
    this.netStart = new Int32Array(netBound + 1);
    this.pinVertex = new Int32Array(pinBound);
    this.netWeight = new Float64Array(netBound);
    this.netHash = new Int32Array(netBound);
    this.table = new Int32Array(1 << (33 - Math.clz32(netBound)));
    this.lastNet = new Int32Array(vertexCount).fill(-1);
  }

  carryAll(graph: Hypergraph, image: Int32Array): void {
    for (let net = 0; net < graph.netCount; net++) this.carry(graph, net, image);
  }

  carry(graph: Hypergraph, net: number, image: Int32Array): void {
    const { lastNet, pinVertex, table } = this;
    const first = this.netStart[this.netCount];
    let end = first;
    // A sum of scrambled pins, so that their order does not matter.
    let hash = 0;
    for (let pin = graph.netStart[net], last = graph.netStart[net + 1]; pin < last; pin++) {
      const vertex = image[graph.pinVertex[pin]];
      if (vertex === DROPPED || lastNet[vertex] === net) continue;
      lastNet[vertex] = net;
      pinVertex[end++] = vertex;
      const spread = Math.imul(vertex + 1, 0x9e3779b1);
      hash = (hash + Math.imul(spread ^ (spread >>> 15), 0x85ebca6b)) | 0;
    }
    if (end - first < 2 || graph.netWeight[net] === 0) return;

    const mask = table.length - 1;
    let slot = (hash ^ (hash >>> 16)) & mask;
    for (; table[slot] !== 0; slot = (slot + 1) & mask) {
      const other = table[slot] - 1;
      if (this.netHash[other] === hash && this.hasPinsOf(other, net, end - first)) {
        this.netWeight[other] += graph.netWeight[net];
        return;
      }
    }
    this.netHash[this.netCount] = hash;
    this.netWeight[this.netCount] = graph.netWeight[net];
    table[slot] = ++this.netCount;
    this.netStart[this.netCount] = end;
  }

  finish(vertexWeight: Float64Array): Hypergraph {
    const { netCount } = this;
    return {
      vertexCount: vertexWeight.length,
      netCount,
      netStart: this.netStart.subarray(0, netCount + 1),
      pinVertex: this.pinVertex.subarray(0, this.netStart[netCount]),
      vertexWeight,
      netWeight: this.netWeight.subarray(0, netCount),
    };
  }

  private hasPinsOf(built: number, oldNet: number, size: number): boolean {
    const first = this.netStart[built];
    if (this.netStart[built + 1] - first !== size) return false;
    for (let pin = first; pin < first + size; pin++) {
      if (this.lastNet[this.pinVertex[pin]] !== oldNet) return false;
    }
    return true;
  }
}
