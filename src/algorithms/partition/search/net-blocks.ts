import type { Hypergraph } from '../../../domain/hypergraph.js';

/**
 * The blocks that each net touches, with its pins in each. A net touches no more blocks than it
 * has pins, so its entries fit the slots from `netStart[net]` on, however many blocks there are.
 */
export class NetBlocks {
  readonly connectivity: Int32Array;
  readonly blockAt: Int32Array;
  readonly pinsAt: Int32Array;
  private readonly netStart: Int32Array;

  constructor({ netCount, netStart }: Hypergraph) {
    this.netStart = netStart;
    this.connectivity = new Int32Array(netCount);
    this.blockAt = new Int32Array(netStart[netCount]);
    this.pinsAt = new Int32Array(netStart[netCount]);
  }

  /** Counts one more pin of a net in a block, and returns how many there are now. */
  add(net: number, block: number): number {
    const slot = this.slotOf(net, block);
    if (slot < this.netStart[net] + this.connectivity[net]) return ++this.pinsAt[slot];
    this.connectivity[net]++;
    this.blockAt[slot] = block;
    return (this.pinsAt[slot] = 1);
  }

  /** Counts one pin fewer, and returns how many are left. */
  remove(net: number, block: number): number {
    const slot = this.slotOf(net, block);
    if (--this.pinsAt[slot] > 0) return this.pinsAt[slot];
    const last = this.netStart[net] + --this.connectivity[net];
    this.blockAt[slot] = this.blockAt[last];
    this.pinsAt[slot] = this.pinsAt[last];
    return 0;
  }

  /** The slot of a block, or else the net's first free slot. */
  private slotOf(net: number, block: number): number {
    let slot = this.netStart[net];
    const end = slot + this.connectivity[net];
    while (slot < end && this.blockAt[slot] !== block) slot++;
    return slot;
  }
}
