import type { Circuit } from '../../domain/circuit.js';
import { totalVertexWeight } from '../../domain/hypergraph.js';
import type { Netlist } from '../../domain/netlist/netlist.js';
import { FREE } from '../../domain/partition/instance.js';
import { utilisationOf } from '../../domain/place/feasibility.js';
import { FIXED, movableCells, rowHeightOf } from '../../domain/place/layout.js';
import { summariseBlocks, type BlockDesignSummary } from '../../problems/floorplan/summary.js';
import { summariseGrid, type GridSummary } from '../../problems/route/detail.js';
import { summarisePla, type PlaSummary } from '../../problems/synthesize/summary.js';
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

export interface NetlistSummary {
  readonly inputs: number;
  readonly outputs: number;
  readonly gates: number;
  readonly storageCells: number;
  readonly area: number;
}

export interface LayoutSummary {
  readonly movableCells: number;
  readonly macros: number;
  readonly fixedCells: number;
  readonly pads: number;
  readonly nets: number;
  readonly pins: number;
  readonly rows: number;
  readonly utilisation?: number;
  readonly placed: boolean;
}

/** What is known of a circuit without reading its files again. Plain JSON. */
export interface CircuitSummary {
  readonly views: readonly View[];
  readonly hypergraph?: HypergraphSummary;
  readonly netlist?: NetlistSummary;
  readonly pla?: PlaSummary;
  readonly blockDesign?: BlockDesignSummary;
  readonly layout?: LayoutSummary;
  readonly routingGrid?: GridSummary;
  readonly dataflow?: { readonly nodes: number; readonly edges: number };
  readonly gateMatrix?: {
    readonly gates: number;
    readonly nets: number;
    readonly contacts: number;
  };
}

export function summarise(circuit: Circuit): CircuitSummary {
  const { dataflow, gateMatrix } = circuit;
  return {
    views: viewsOf(circuit),
    hypergraph: summariseHypergraph(circuit),
    netlist: circuit.netlist && summariseNetlist(circuit.netlist),
    pla: summarisePla(circuit),
    blockDesign: summariseBlocks(circuit),
    layout: summariseLayout(circuit),
    routingGrid: circuit.routingGrid && summariseGrid(circuit.routingGrid),
    dataflow: dataflow && { nodes: dataflow.users.length, edges: entries(dataflow.users) },
    gateMatrix: gateMatrix && {
      gates: gateMatrix.netsOf.length,
      nets: gateMatrix.gatesOf.length,
      contacts: entries(gateMatrix.netsOf),
    },
  };
}

const entries = (lists: readonly Int32Array[]): number =>
  lists.reduce((sum, { length }) => sum + length, 0);

function summariseNetlist({ library, cellType, inputs, outputs }: Netlist): NetlistSummary {
  const storageCells = cellType.filter((type) => library.cells[type].storage).length;
  return {
    inputs: inputs.nets.length,
    outputs: outputs.nets.length,
    gates: cellType.length - storageCells,
    storageCells,
    area: cellType.reduce((area, type) => area + library.cells[type].area, 0),
  };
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

function summariseLayout({ layout, placed }: Circuit): LayoutSummary | undefined {
  if (!layout) return undefined;
  const movable = movableCells(layout);
  const rowHeight = rowHeightOf(layout);
  const fixedCells = layout.kind.filter((kind) => kind === FIXED).length;
  const utilisation = layout.rows.length > 0 ? utilisationOf(layout) : Infinity;
  return {
    movableCells: movable.length,
    macros: movable.filter((cell) => layout.height[cell] > rowHeight).length,
    fixedCells,
    pads: layout.cellCount - movable.length - fixedCells,
    nets: layout.netCount,
    pins: layout.pinCell.length,
    rows: layout.rows.length,
    utilisation: utilisation < Infinity ? utilisation : undefined,
    placed: placed !== undefined,
  };
}
