import type { SourceFile } from '../../domain/circuit.js';
import type { CompactInstance, Positions } from '../../domain/compact/instance.js';
import { floorplanAt } from '../../domain/compact/measures.js';
import type { InputLimits } from '../../domain/limits.js';
import { invalidFile } from '../text/text-file.js';
import { readFloorplan, writeFloorplan } from './pl.js';

/** Reads a compacted layout from a `.pl`, in which blocks may have moved but not turned. */
export function readPositions(
  { routed }: CompactInstance,
  file: SourceFile,
  limits: InputLimits,
): Positions {
  const { instance, floorplan } = routed.instance.planned;
  const { x, y, orientation, implementation } = readFloorplan(instance, file, limits);
  const changed = orientation.findIndex(
    (own, block) =>
      own !== floorplan.orientation[block] ||
      implementation[block] !== floorplan.implementation[block],
  );
  if (changed >= 0) {
    const { name } = instance.design.blocks[changed];
    throw invalidFile(file, `block ${name} is turned or shaped otherwise than it was routed`);
  }
  return [
    x.map((at, block) => at - instance.margins[block].low[0]),
    y.map((at, block) => at - instance.margins[block].low[1]),
  ];
}

export function writePositions(instance: CompactInstance, positions: Positions): string {
  const { planned, outline } = instance.routed.instance;
  return writeFloorplan({ ...planned.instance, outline }, floorplanAt(instance, positions));
}
