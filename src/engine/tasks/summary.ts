import type { Circuit } from '../../domain/circuit.js';
import { totalVertexWeight } from '../../domain/hypergraph.js';
import { FREE } from '../../domain/partition/instance.js';
import type { View } from '../../sdk/declaration.js';
import { viewsOf } from '../views.js';

export interface HypergraphSummary {
  readonly vertices: number;
  readonly nets: number;
  readonly pins: number;
  readonly largestNet: number;
  readonly totalWeight: number;
  readonly fixedVertices: number;
}

/** What is known of a circuit without reading its files again. Plain JSON. */
export interface CircuitSummary {
  readonly views: readonly View[];
  readonly hypergraph?: HypergraphSummary;
}

export function summarise(circuit: Circuit): CircuitSummary {
  return { views: viewsOf(circuit), hypergraph: summariseHypergraph(circuit) };
}

function summariseHypergraph({ hypergraph, fixedBlock }: Circuit): HypergraphSummary | undefined {
  if (!hypergraph) return undefined;
  const { vertexCount, netCount, netStart } = hypergraph;
  let largestNet = 0;
  for (let net = 0; net < netCount; net++) {
    largestNet = Math.max(largestNet, netStart[net + 1] - netStart[net]);
  }
  return {
    vertices: vertexCount,
    nets: netCount,
    pins: netStart[netCount],
    largestNet,
    totalWeight: totalVertexWeight(hypergraph),
    fixedVertices: fixedBlock?.filter((block) => block !== FREE).length ?? 0,
  };
}
