/**
 * Vertices joined by nets, in compressed rows: net `n` joins the vertices
 * `pinVertex[netStart[n]]` up to but excluding `pinVertex[netStart[n + 1]]`, none of them twice.
 * Weights are non-negative integers whose sums are exact in a double.
 */
export interface Hypergraph {
  readonly vertexCount: number;
  readonly netCount: number;
  readonly netStart: Int32Array;
  readonly pinVertex: Int32Array;
  readonly vertexWeight: Float64Array;
  readonly netWeight: Float64Array;
  /** Absent where the format only numbers its vertices. */
  readonly vertexNames?: readonly string[];
  readonly netNames?: readonly string[];
}

/** The nets of each vertex, in the same compressed form as the pins of each net. */
export interface Incidence {
  readonly vertexStart: Int32Array;
  readonly incidentNet: Int32Array;
}

type Pins = Pick<Hypergraph, 'vertexCount' | 'netCount' | 'netStart' | 'pinVertex'>;

/** Each loop is a function, or V8 compiles the first before it knows the rest, and starts over. */
export function incidenceOf(graph: Pins): Incidence {
  const vertexStart = new Int32Array(graph.vertexCount + 1);
  const incidentNet = new Int32Array(graph.netStart[graph.netCount]);
  countPins(graph.pinVertex, incidentNet.length, vertexStart.subarray(1));
  accumulate(vertexStart);
  listNets(graph, vertexStart.slice(), incidentNet);
  return { vertexStart, incidentNet };
}

function countPins(pinVertex: Int32Array, pinCount: number, degree: Int32Array): void {
  for (let pin = 0; pin < pinCount; pin++) degree[pinVertex[pin]]++;
}

/** Replaces each count by the sum of all up to it. */
export function accumulate(counts: Int32Array): void {
  for (let index = 1; index < counts.length; index++) counts[index] += counts[index - 1];
}

function listNets(graph: Pins, nextSlot: Int32Array, incidentNet: Int32Array): void {
  const { netCount, netStart, pinVertex } = graph;
  for (let net = 0; net < netCount; net++) {
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      incidentNet[nextSlot[pinVertex[pin]]++] = net;
    }
  }
}

export function totalVertexWeight(graph: Hypergraph): number {
  return graph.vertexWeight.reduce((sum, weight) => sum + weight, 0);
}

/** A vertex as its file calls it: by name, or else by its number counted from 1. */
export function vertexName(graph: Hypergraph, vertex: number): string {
  return graph.vertexNames?.[vertex] ?? String(vertex + 1);
}

/** A net as its file calls it: by name, or else by its number counted from 1. */
export function netName(graph: Hypergraph, net: number): string {
  return graph.netNames?.[net] ?? String(net + 1);
}
