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

export function incidenceOf(
  graph: Pick<Hypergraph, 'vertexCount' | 'netCount' | 'netStart' | 'pinVertex'>,
): Incidence {
  const { vertexCount, netCount, netStart, pinVertex } = graph;
  const pinCount = netStart[netCount];
  const vertexStart = new Int32Array(vertexCount + 1);
  for (let pin = 0; pin < pinCount; pin++) vertexStart[pinVertex[pin] + 1]++;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    vertexStart[vertex + 1] += vertexStart[vertex];
  }
  const next = vertexStart.slice(0, vertexCount);
  const incidentNet = new Int32Array(pinCount);
  for (let net = 0; net < netCount; net++) {
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      incidentNet[next[pinVertex[pin]]++] = net;
    }
  }
  return { vertexStart, incidentNet };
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
