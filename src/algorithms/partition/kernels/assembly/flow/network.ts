import { Hypergraph } from '../hypergraph';
import { accumulate, blank, copyOf, Doubles, filled, Ints } from '../memory';

/** Up to this many pins, edges between the pins cost exactly what the net does in every cut. */
const CLIQUE_PINS: i32 = 3;

/**
 * The residual network whose minimum cuts are those of a hypergraph, in compressed rows; its first
 * nodes are the vertices. A small net is a clique. A larger one is an arc of its weight between two
 * nodes of its own, which every pin can enter and leave freely (Lawler, 1973).
 */
export class Network {
  readonly nodeCount: i32;
  readonly arcStart: Ints;
  readonly head: Ints;
  /** The arc that runs the other way. */
  readonly twin: Ints;
  readonly residual: Doubles;
  private readonly nextArc: Ints;

  constructor(graph: Hypergraph) {
    const arcStart = filled<i32>(graph.vertexCount + 2 * graph.netCount + 1, 0);
    const nodeCount = countArcs(graph, arcStart);
    accumulate(arcStart);
    this.nodeCount = nodeCount;
    this.arcStart = arcStart;
    this.head = blank<i32>(arcStart[nodeCount]);
    this.twin = blank<i32>(arcStart[nodeCount]);
    this.residual = blank<f64>(arcStart[nodeCount]);
    this.nextArc = copyOf<i32>(arcStart);
    this.addArcs(graph);
  }

  private addArcs(graph: Hypergraph): void {
    const pinVertex = graph.pinVertex;
    for (let net = 0, entry = graph.vertexCount; net < graph.netCount; net++) {
      const first = graph.netStart[net];
      const end = graph.netStart[net + 1];
      if (end - first > CLIQUE_PINS) {
        this.link(entry, entry + 1, graph.netWeight[net], 0);
        for (let pin = first; pin < end; pin++) {
          this.link(pinVertex[pin], entry, Infinity, 0);
          this.link(entry + 1, pinVertex[pin], Infinity, 0);
        }
        entry += 2;
        continue;
      }
      const capacity = graph.netWeight[net] / (end - first - 1);
      for (let pin = first; pin < end; pin++) {
        for (let other = pin + 1; other < end; other++) {
          this.link(pinVertex[pin], pinVertex[other], capacity, capacity);
        }
      }
    }
  }

  @inline private link(from: i32, to: i32, capacity: f64, backCapacity: f64): void {
    const arc = this.nextArc[from];
    const back = this.nextArc[to];
    this.nextArc[from] = arc + 1;
    this.nextArc[to] = back + 1;
    this.head[arc] = to;
    this.head[back] = from;
    this.twin[arc] = back;
    this.twin[back] = arc;
    this.residual[arc] = capacity;
    this.residual[back] = backCapacity;
  }
}

/** Puts the number of each node's arcs in the entry after its own, and returns the node count. */
function countArcs(graph: Hypergraph, arcStart: Ints): i32 {
  let nodeCount = graph.vertexCount;
  for (let net = 0; net < graph.netCount; net++) {
    const size = graph.sizeOf(net);
    const arcsPerPin = size > CLIQUE_PINS ? 2 : size - 1;
    for (let pin = graph.netStart[net], end = pin + size; pin < end; pin++) {
      arcStart[graph.pinVertex[pin] + 1] += arcsPerPin;
    }
    if (size <= CLIQUE_PINS) continue;
    arcStart[nodeCount + 1] = size + 1;
    arcStart[nodeCount + 2] = size + 1;
    nodeCount += 2;
  }
  return nodeCount;
}
