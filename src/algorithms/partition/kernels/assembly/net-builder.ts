import { Hypergraph } from './hypergraph';
import { blank, Doubles, filled, Ints, markMemory, release } from './memory';

/**
 * Builds a hypergraph net by net. A pin counts once in its net, nets that cannot cost anything
 * vanish, and nets with the same pins become one.
 */
export class NetBuilder {
  private netCount: i32 = 0;
  private readonly netStart: Ints;
  private readonly pinVertex: Ints;
  private readonly netWeight: Doubles;
  private readonly mark: usize;
  /** An open-addressed table of the nets so far: in each pair a hash, and a net counted from 1. */
  private readonly table: Ints;
  /** For each vertex, the last draft that had it as a pin. */
  private readonly lastDraft: Ints;
  /** The net under way: its number among all that were begun, and the end of its pins. */
  private draft: i32 = 1;
  private end: i32 = 0;

  /** `finish` frees all that is allocated after this. */
  constructor(vertexCount: i32, netBound: i32, pinBound: i32) {
    this.netStart = blank<i32>(netBound + 1);
    this.pinVertex = blank<i32>(pinBound + 1);
    this.netWeight = blank<f64>(netBound);
    this.mark = markMemory();
    this.table = filled<i32>(2 << (32 - clz(netBound + (netBound >> 2))), 0);
    this.lastDraft = filled<i32>(vertexCount, 0);
    this.netStart[0] = 0;
  }

  @inline addPin(vertex: i32): void {
    const end = this.end;
    this.pinVertex[end] = vertex;
    this.end = end + i32(this.lastDraft[vertex] !== this.draft);
    this.lastDraft[vertex] = this.draft;
  }

  /** Ends the net under way. With a weight of 0 it is dropped. */
  @inline closeNet(weight: f64): void {
    if (this.end - this.netStart[this.netCount] > 1 && weight > 0) this.keep(weight);
    this.end = this.netStart[this.netCount];
    this.draft++;
  }

  finish(vertexWeight: Doubles): Hypergraph {
    release(this.mark);
    return new Hypergraph(
      this.netCount,
      this.netStart,
      this.pinVertex,
      this.netWeight,
      vertexWeight,
    );
  }

  private keep(weight: f64): void {
    const table = this.table;
    const hash = this.hashOfDraft();
    const mask = table.length - 2;
    let slot = (hash ^ (hash >>> 16)) & mask;
    for (; table[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const other = table[slot + 1] - 1;
      if (table[slot] === hash && this.equalsDraft(other)) {
        this.netWeight[other] += weight;
        return;
      }
    }
    this.netWeight[this.netCount++] = weight;
    this.netStart[this.netCount] = this.end;
    table[slot] = hash;
    table[slot + 1] = this.netCount;
  }

  /** A sum of scrambled pins, so that their order does not matter. */
  private hashOfDraft(): i32 {
    const pinVertex = this.pinVertex;
    let hash: u32 = 0;
    for (let pin = this.netStart[this.netCount], end = this.end; pin < end; pin++) {
      const spread = u32(pinVertex[pin] + 1) * 0x9e3779b1;
      hash += (spread ^ (spread >> 15)) * (spread | 1);
    }
    return i32(hash);
  }

  private equalsDraft(net: i32): bool {
    const first = this.netStart[net];
    const end = this.netStart[net + 1];
    if (end - first !== this.end - this.netStart[this.netCount]) return false;
    for (let pin = first; pin < end; pin++) {
      if (this.lastDraft[this.pinVertex[pin]] !== this.draft) return false;
    }
    return true;
  }
}
