import type { Hypergraph } from '../hypergraph.js';
import type { Netlist } from '../netlist/netlist.js';
import type { Notify } from '../netlist/notices.js';
import type { Design } from './design.js';
import { hypergraphViewOf } from './hypergraph-view.js';
import { netlistViewOf } from './netlist-view.js';

export interface DesignViews {
  readonly design: Design;
  readonly netlist: Netlist;
  readonly logic: Netlist | undefined;
  readonly hypergraph: Hypergraph;
}

/**
 * What a design's connections give. It has logic unless it has a gate of unknown function: a black
 * box only bounds the logic, and a cell with no output takes no part in it.
 */
export function designViews(design: Design, notify?: Notify): DesignViews {
  const netlist = netlistViewOf(design, notify);
  const isUnknown = netlist.library.cells.map(
    ({ isAbstract, isBlackBox, outputs }) => isAbstract && !isBlackBox && outputs.length > 0,
  );
  const logic = netlist.cellType.some((type) => isUnknown[type]) ? undefined : netlist;
  return { design, netlist, logic, hypergraph: hypergraphViewOf(design, netlist) };
}
