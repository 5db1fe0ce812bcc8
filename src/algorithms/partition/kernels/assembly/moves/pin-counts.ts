import { Hypergraph } from '../hypergraph';
import { blank, Ints } from '../memory';

/**
 * The blocks that each net touches, with its pins in each. A net touches no more blocks than it
 * has pins, so its entries fit the slots from `netStart[net]` on, however many blocks there are.
 */
export class PinCounts {
  readonly connectivity: Ints;
  readonly blockAt: Ints;
  readonly pinsAt: Ints;

  constructor(private readonly graph: Hypergraph) {
    this.connectivity = blank<i32>(graph.netCount);
    this.blockAt = blank<i32>(graph.pinCount);
    this.pinsAt = blank<i32>(graph.pinCount);
  }

  /** Counts a net from scratch. */
  count(net: i32, partition: Ints): void {
    const graph = this.graph;
    const first = graph.netStart[net];
    const end = graph.netStart[net + 1];
    if (first === end || graph.isCut(net, partition)) {
      this.connectivity[net] = 0;
      for (let pin = first; pin < end; pin++) this.add(net, partition[graph.pinVertex[pin]]);
    } else {
      this.connectivity[net] = 1;
      this.blockAt[first] = partition[graph.pinVertex[first]];
      this.pinsAt[first] = end - first;
    }
  }

  /** Counts one more pin of a net in a block, and returns how many there were. */
  add(net: i32, block: i32): i32 {
    const slot = this.slotOf(net, block);
    if (slot === this.graph.netStart[net] + this.connectivity[net]) {
      this.connectivity[net]++;
      this.blockAt[slot] = block;
      this.pinsAt[slot] = 0;
    }
    const before = this.pinsAt[slot];
    this.pinsAt[slot] = before + 1;
    return before;
  }

  /** Counts one pin fewer, and returns how many are left. */
  remove(net: i32, block: i32): i32 {
    const slot = this.slotOf(net, block);
    const left = this.pinsAt[slot] - 1;
    this.pinsAt[slot] = left;
    if (left > 0) return left;
    this.connectivity[net]--;
    const last = this.graph.netStart[net] + this.connectivity[net];
    this.blockAt[slot] = this.blockAt[last];
    this.pinsAt[slot] = this.pinsAt[last];
    return 0;
  }

  /** The slot of a block, or else the net's first free slot. */
  @inline private slotOf(net: i32, block: i32): i32 {
    let slot = this.graph.netStart[net];
    const end = slot + this.connectivity[net];
    while (slot < end && this.blockAt[slot] !== block) slot++;
    return slot;
  }
}
