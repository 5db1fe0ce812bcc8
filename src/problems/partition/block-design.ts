import { ShapeEstimator, squatShapes } from '../../algorithms/shape/estimate.js';
import { PAPER_FACTORS } from '../../algorithms/shape/pink-model.js';
import { Slicer } from '../../algorithms/shape/slicing-tree.js';
import type { Circuit } from '../../domain/circuit.js';
import {
  cellsOf,
  hardImplementation,
  type Block,
  type BlockDesign,
} from '../../domain/floorplan/design.js';
import type { Partition } from '../../domain/partition/instance.js';
import { movableCells } from '../../domain/place/layout.js';
import { WiringBuilder } from '../../domain/place/wiring-builder.js';
import { unplacedLayout } from '../unplaced-layout.js';

const PURPOSE = 'floorplanning a partition';
/** A block is offered the corners of its shape function that are no longer than this. */
const MAX_ELONGATION = 4;

/** The parts of a partitioned netlist as blocks, each with its estimated shapes, and its ports as pads. */
export function blockDesignOf(
  circuit: Circuit,
  partition: Partition,
  edition: number,
): BlockDesign {
  const layout = unplacedLayout(circuit, PURPOSE, edition);
  const vertexOf = new Map(
    Array.from(circuit.netlist?.origin?.instances ?? [], (id, at) => [id, at]),
  );
  // A component that only a DEF has, such as a tap, is in no part.
  const partOf = Array.from(layout.origin?.instances ?? [], (id) => {
    const vertex = vertexOf.get(id);
    return vertex === undefined ? -1 : partition[vertex];
  });
  const parts = [...new Set(partOf)].filter((part) => part >= 0).sort((a, b) => a - b);
  const [cells, slicer] = [[...movableCells(layout)], new Slicer(layout)];

  const blocks = parts.map((part): Block => {
    const own = cells.filter((cell) => partOf[cell] === part);
    const all = new ShapeEstimator(layout, undefined, own, slicer).shapes(PAPER_FACTORS);
    const shapes = squatShapes(all, MAX_ELONGATION);
    return {
      name: `block${part}`,
      implementations: shapes.map(({ width, height }) => hardImplementation(width, height)),
    };
  });
  const pads = layout.cellNames.slice(cells.length).map((name, pad) => ({
    name,
    x: layout.given.x[cells.length + pad],
    y: layout.given.y[cells.length + pad],
  }));

  const wiring = new WiringBuilder();
  const indexOf = (cell: number): number =>
    cell < cells.length ? parts.indexOf(partOf[cell]) : blocks.length + cell - cells.length;
  for (const [net, name] of layout.netNames.entries()) {
    const ends = new Set(
      cellsOf(layout, net)
        .map(indexOf)
        .filter((end) => end >= 0),
    );
    if (ends.size < 2) continue;
    wiring.openNet(name);
    for (const end of ends) wiring.addPin(end, 0, 0);
  }
  return { name: layout.name, blocks, pads, ...wiring.finish() };
}
