import { reportTiming } from '../../algorithms/timing/analyse-timing.js';
import { TableTimer } from '../../algorithms/timing/table-timer.js';
import type { TimingPath } from '../../algorithms/timing/worst-paths.js';
import { netlistOfMapping, type Mapping } from '../../domain/synthesize/mapping.js';
import type { SynthesisInstance } from '../../domain/synthesize/instance.js';
import { schematicOf, type Schematic } from '../../domain/synthesize/schematic.js';

export interface CellCount {
  readonly cellType: string;
  readonly count: number;
  readonly area: number;
}

export interface SynthesisDetail extends Schematic {
  /** Most area first. */
  readonly cells: readonly CellCount[];
  readonly criticalPath?: TimingPath;
}

export function synthesisDetail(
  { specification, library, conditions }: SynthesisInstance,
  mapping: Mapping,
): SynthesisDetail {
  const netlist = netlistOfMapping(specification, library, mapping);
  const timer = new TableTimer(netlist, conditions);
  const { arrival, paths } = reportTiming(timer);
  const cells = Array.from(new Set(netlist.cellType), (type): CellCount => {
    const count = netlist.cellType.filter((own) => own === type).length;
    return { cellType: library.cells[type].name, count, area: count * library.cells[type].area };
  });
  return {
    ...schematicOf(netlist, timer.graph.level, arrival),
    cells: cells.sort((a, b) => b.area - a.area),
    criticalPath: paths.at(0),
  };
}
