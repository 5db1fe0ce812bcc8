import { accumulate, blank, copyOf, Doubles, filled, Ints, markMemory, release } from './memory';

/** A net with more pins says too little about where its pins belong to be worth following. */
export const LARGE_NET: i32 = 200;

/** The pins of each net and the nets of each vertex, in compressed rows. Net arrays may run on. */
export class Hypergraph {
  readonly vertexCount: i32;
  readonly vertexStart: Ints;
  readonly incidentNet: Ints;

  constructor(
    public readonly netCount: i32,
    public readonly netStart: Ints,
    public readonly pinVertex: Ints,
    public readonly netWeight: Doubles,
    public readonly vertexWeight: Doubles,
  ) {
    const pinCount = netStart[netCount];
    const vertexStart = filled<i32>(vertexWeight.length + 1, 0);
    const incidentNet = blank<i32>(pinCount);
    for (let pin = 0; pin < pinCount; pin++) vertexStart[pinVertex[pin] + 1]++;
    accumulate(vertexStart);
    const mark = markMemory();
    const nextSlot = copyOf<i32>(vertexStart);
    for (let net = 0, pin = 0; net < netCount; net++) {
      for (const end = netStart[net + 1]; pin < end; pin++) {
        const vertex = pinVertex[pin];
        const slot = nextSlot[vertex];
        nextSlot[vertex] = slot + 1;
        incidentNet[slot] = net;
      }
    }
    release(mark);
    this.vertexCount = vertexWeight.length;
    this.vertexStart = vertexStart;
    this.incidentNet = incidentNet;
  }

  get pinCount(): i32 {
    return this.netStart[this.netCount];
  }

  @inline sizeOf(net: i32): i32 {
    return this.netStart[net + 1] - this.netStart[net];
  }

  /** Whether a net has pins in several blocks. */
  @inline isCut(net: i32, partition: Ints): bool {
    const pinVertex = this.pinVertex;
    const first = this.netStart[net];
    const end = this.netStart[net + 1];
    let pin = first + 1;
    while (pin < end && partition[pinVertex[pin]] === partition[pinVertex[first]]) pin++;
    return pin < end;
  }
}
