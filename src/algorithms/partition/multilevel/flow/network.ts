import { accumulate, type Hypergraph } from '../../../../domain/hypergraph.js';

/** A residual network in compressed rows. Every arc has a twin that runs the other way. */
export interface Network {
  readonly nodeCount: number;
  readonly arcStart: Int32Array;
  readonly head: Int32Array;
  readonly twin: Int32Array;
  readonly residual: Float64Array;
}

/** Up to this many pins, edges between the pins cost exactly what the net does in every cut. */
const CLIQUE_PINS = 3;

/**
 * The network whose minimum cuts are those of a hypergraph; its first nodes are the vertices. A
 * small net is a clique. A larger one is an arc of its weight between two nodes of its own, which
 * every pin can enter and leave freely (Lawler, 1973).
 */
export function networkOf(graph: Hypergraph): Network {
  const counts = new Int32Array(graph.vertexCount + 2 * graph.netCount + 1);
  const nodeCount = countArcs(graph, counts);
  const arcStart = counts.subarray(0, nodeCount + 1);
  accumulate(arcStart);
  const head = new Int32Array(arcStart[nodeCount]);
  const twin = new Int32Array(head.length);
  const residual = new Float64Array(head.length);
  const network = { nodeCount, arcStart, head, twin, residual };
  addArcs(graph, network);
  return network;
}

/** Puts the number of each node's arcs in the entry after its own, and returns the node count. */
function countArcs(graph: Hypergraph, arcStart: Int32Array): number {
  const { vertexCount, netCount, netStart, pinVertex } = graph;
  let nodeCount = vertexCount;
  for (let net = 0; net < netCount; net++) {
    const size = netStart[net + 1] - netStart[net];
    const arcsPerPin = size > CLIQUE_PINS ? 2 : size - 1;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      arcStart[pinVertex[pin] + 1] += arcsPerPin;
    }
    if (size <= CLIQUE_PINS) continue;
    arcStart[++nodeCount] = size + 1;
    arcStart[++nodeCount] = size + 1;
  }
  return nodeCount;
}

function addArcs(graph: Hypergraph, network: Network): void {
  const { netCount, netStart, pinVertex, netWeight } = graph;
  const next = network.arcStart.slice();
  for (let net = 0, entry = graph.vertexCount; net < netCount; net++) {
    const first = netStart[net];
    const end = netStart[net + 1];
    if (end - first > CLIQUE_PINS) {
      link(network, next, entry, entry + 1, netWeight[net], 0);
      for (let pin = first; pin < end; pin++) {
        link(network, next, pinVertex[pin], entry, Infinity, 0);
        link(network, next, entry + 1, pinVertex[pin], Infinity, 0);
      }
      entry += 2;
      continue;
    }
    const capacity = netWeight[net] / (end - first - 1);
    for (let pin = first; pin < end; pin++) {
      for (let other = pin + 1; other < end; other++) {
        link(network, next, pinVertex[pin], pinVertex[other], capacity, capacity);
      }
    }
  }
}

function link(
  { head, twin, residual }: Network,
  next: Int32Array,
  from: number,
  to: number,
  capacity: number,
  backCapacity: number,
): void {
  const arc = next[from]++;
  const back = next[to]++;
  head[arc] = to;
  head[back] = from;
  twin[arc] = back;
  twin[back] = arc;
  residual[arc] = capacity;
  residual[back] = backCapacity;
}
