import type { SourceFile } from '../../domain/circuit.js';
import { NetkilnError } from '../../domain/errors.js';
import type { Block, Pose } from '../../domain/floorplan/design.js';
import {
  chipOf,
  emptyFloorplan,
  setPose,
  type Floorplan,
} from '../../domain/floorplan/floorplan.js';
import { canTake } from '../../domain/floorplan/forms.js';
import type { FloorplanInstance } from '../../domain/floorplan/instance.js';
import { padPosition } from '../../domain/floorplan/pins.js';
import type { InputLimits } from '../../domain/limits.js';
import { SIDEWAYS } from '../../domain/place/geometry.js';
import { FIXED, MOVABLE } from '../../domain/place/layout.js';
import { readPl, writePl, type Positions } from '../bookshelf/pl.js';
import { decodeFiles } from '../text/decode.js';
import { quote } from '../text/text-file.js';

/** The share of its side by which a hard block's `DIMS` may be rounded. */
const DIMS_TOLERANCE = 1e-5;
/** The orientation that a quarter turn anticlockwise makes of each upright one, and the reverse. */
const QUARTER_TURN = [5, 7, 4, 6, 2, 0, 3, 1];
/** Other tools take this line for a comment. */
const CRITICAL_SINKS = '# CriticalSinks :';
const NAME_BEFORE_NUMBER = /^\S+(?=[ \t]+[-+.\d])/gm;

/** A name from YAL or a netlist may hold what is a blank or a comment in Bookshelf. */
const masked = (name: string): string => name.replaceAll(':', '：').replace(/^#/, '＃');

/**
 * A block's pose as a `.pl` file lists it. `DIMS` choose the implementation. They are the sides as
 * placed, though a hard block may give its upright sides and a soft one may leave out its turn.
 */
export function listedPose(
  { name, implementations }: Block,
  listed: Positions,
  cell: number,
  refusal: (reason: string) => Error,
): Pose {
  const [x, y, orientation] = [listed.x[cell], listed.y[cell], listed.orientation[cell]];
  if (Number.isNaN(x)) throw refusal(`the block ${quote(name)} has no position`);
  const sideways = (orientation & SIDEWAYS) !== 0;
  const dimensions = listed.dimensions.get(cell);
  if (dimensions ? dimensions.includes(0) : implementations[0].aspect) {
    throw refusal(`the block ${quote(name)} needs DIMS = (width, height), both above 0`);
  }
  const [width, height] = dimensions ?? [implementations[0].width, implementations[0].height];
  for (const turned of [sideways, !sideways]) {
    const implementation = implementations.findIndex((own) =>
      canTake(own, turned, width, height, DIMS_TOLERANCE * (width + height)),
    );
    if (implementation < 0) continue;
    const own = implementations[implementation];
    if (own.aspect) {
      const actual = turned === sideways ? orientation : QUARTER_TURN[orientation];
      return { x, y, width, height, orientation: actual, implementation };
    }
    if (turned && !sideways) continue;
    const sides = sideways ? { width: own.height, height: own.width } : own;
    return { x, y, width: sides.width, height: sides.height, orientation, implementation };
  }
  return { x, y, width, height, orientation, implementation: 0 };
}

/** Lines for pads are passed over. */
export function readFloorplan(
  { design }: FloorplanInstance,
  source: SourceFile,
  limits: InputLimits,
): Floorplan {
  const [file] = decodeFiles([source], limits);
  const cells = [...design.blocks, ...design.pads];
  const index = new Map(cells.map(({ name }, cell) => [masked(name), cell]));
  const text = file.text.replace(NAME_BEFORE_NUMBER, (name) =>
    index.has(masked(name)) ? masked(name) : name,
  );
  const listed = readPl({ ...file, text }, index);
  const refusal = (reason: string): Error =>
    new NetkilnError('INVALID_FILE', reason, { file: file.name });
  const floorplan = emptyFloorplan(design.blocks.length);
  for (const [cell, block] of design.blocks.entries()) {
    setPose(floorplan, cell, listedPose(block, listed, cell, refusal));
  }
  const sinks = file.text.split('\n').find((line) => line.startsWith(CRITICAL_SINKS));
  if (sinks === undefined) return floorplan;
  return { ...floorplan, criticalSink: Int32Array.from(sinks.match(/\d+/g) ?? [], Number) };
}

export function writeFloorplan(instance: FloorplanInstance, floorplan: Floorplan): string {
  const { blocks, pads } = instance.design;
  const chip = chipOf(instance, floorplan);
  const positions = pads.map((_, pad) => padPosition(instance, pad, chip));
  const dimensions = new Map<number, [number, number]>();
  for (const [block, { implementations }] of blocks.entries()) {
    if (implementations.length === 1 && !implementations[0].aspect) continue;
    dimensions.set(block, [floorplan.width[block], floorplan.height[block]]);
  }
  const text = writePl(
    [...blocks, ...pads].map(({ name }) => name),
    {
      x: Float64Array.from([...floorplan.x, ...positions.map(([x]) => x)]),
      y: Float64Array.from([...floorplan.y, ...positions.map(([, y]) => y)]),
      orientation: Uint8Array.from([...floorplan.orientation, ...pads.map(() => 0)]),
      kind: Uint8Array.from(blocks, ({ fixed }) => (fixed ? FIXED : MOVABLE)),
      dimensions,
    },
  );
  const { criticalSink } = floorplan;
  return criticalSink ? `${text}${CRITICAL_SINKS} ${criticalSink.join(' ')}\n` : text;
}
