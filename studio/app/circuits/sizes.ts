import { graphql, type ResultOf } from '../api/graphql';
import { counted, figure, percent, words } from '../format';
import type { Fact } from '../ui/page';

export const SIZES = graphql(`
  fragment Sizes on Circuit {
    netlist {
      gates
      storageCells
      inputs
      outputs
      area
    }
    layout {
      movableCells
      macros
      fixedCells
      pads
      nets
      pins
      rows
      utilisation
    }
    blockDesign {
      blocks
      softBlocks
      fixedBlocks
      pads
      nets
      pins
      area
    }
    routingGrid {
      nets
      columns
      rows
    }
    dataflow {
      nodes
      edges
    }
    gateMatrix {
      gates
      nets
      contacts
    }
    pla {
      inputs
      outputs
      cubes
    }
    hypergraph {
      vertices
      fixedVertices
      nets
      pins
      largestNet
      totalWeight
    }
  }
`);

type Sizes = ResultOf<typeof SIZES>;

const VIEWS = [
  'netlist',
  'layout',
  'blockDesign',
  'routingGrid',
  'dataflow',
  'gateMatrix',
  'pla',
  'hypergraph',
] as const;

/** The one figure that best says how large a circuit is. */
export function headline(sizes: Sizes): string {
  const { netlist, layout, blockDesign, routingGrid, dataflow, gateMatrix, pla, hypergraph } =
    sizes;
  if (layout) return counted(layout.movableCells, 'cell');
  if (netlist) return counted(netlist.gates + netlist.storageCells, 'cell');
  if (blockDesign) return counted(blockDesign.blocks, 'block');
  if (dataflow) return counted(dataflow.nodes, 'operation');
  if (gateMatrix) return counted(gateMatrix.gates, 'gate');
  if (pla) return counted(pla.cubes, 'cube');
  const nets = routingGrid?.nets ?? hypergraph?.nets;
  return nets === undefined ? '' : counted(nets, 'net');
}

/** All the figures of each view that the circuit has. */
export function viewsOf(sizes: Sizes): { title: string; facts: Fact[] }[] {
  return VIEWS.filter((view) => sizes[view]).map((view) => ({
    title: view === 'pla' ? 'PLA' : words(view),
    facts: Object.entries<number | null>(sizes[view] ?? {}).map(([name, value]) => [
      words(name),
      name === 'utilisation' && value !== null ? percent(value / 100) : figure(value),
    ]),
  }));
}
