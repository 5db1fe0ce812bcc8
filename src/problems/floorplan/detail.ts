import { cellName, type Pad, type Pose } from '../../domain/floorplan/design.js';
import { chipOf, poseOf, type Floorplan } from '../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../domain/floorplan/instance.js';
import { padPosition, PinMap } from '../../domain/floorplan/pins.js';
import { slicingTreeOf, VERTICAL } from '../../domain/floorplan/slicing-tree.js';
import { packNames, type PackedNames } from '../../domain/names.js';
import { ORIENTATIONS, type Box } from '../../domain/place/geometry.js';

interface NamedAdjacency {
  readonly first: string;
  readonly second: string;
  readonly kept: boolean;
}

interface BlockDetail extends Omit<Pose, 'orientation'> {
  readonly index: number;
  readonly name: string;
  readonly orientation: string;
  readonly soft: boolean;
  readonly fixed: boolean;
}

/** A floorplan with all that the API says about it, so that serving it needs no circuit. */
export interface FloorplanDetail {
  readonly chip: Box;
  readonly blocks: readonly BlockDetail[];
  readonly pads: readonly Pad[];
  readonly pins: {
    readonly x: Float64Array;
    readonly y: Float64Array;
    readonly net: Int32Array;
    readonly cell: Int32Array;
  };
  readonly netNames: PackedNames;
  readonly cellNames: PackedNames;
  readonly slicingExpression: readonly string[] | undefined;
  readonly optimalityGap: number | undefined;
  readonly adjacencies: readonly NamedAdjacency[] | undefined;
}

export function namedAdjacencies(
  { design }: FloorplanInstance,
  { adjacencies }: Floorplan,
): NamedAdjacency[] | undefined {
  return adjacencies?.map(({ first, second, kept }) => ({
    first: cellName(design, first),
    second: cellName(design, second),
    kept,
  }));
}

export function floorplanDetail(
  instance: FloorplanInstance,
  floorplan: Floorplan,
): FloorplanDetail {
  const { design } = instance;
  const { blocks, pads, netStart, pinCell } = design;
  const chip = chipOf(instance, floorplan);
  const { x, y } = new PinMap(instance, true).locate(floorplan);
  const net = new Int32Array(pinCell.length);
  for (const index of design.netNames.keys()) net.fill(index, netStart[index], netStart[index + 1]);
  const { expression, isExact } = slicingTreeOf(floorplan, instance.tolerance);
  const word = (token: number): string =>
    token >= 0 ? String(token) : token === VERTICAL ? 'V' : 'H';
  return {
    chip,
    blocks: blocks.map(({ name, implementations, fixed }, index) => {
      const pose = poseOf(floorplan, index);
      const soft = implementations[pose.implementation].aspect !== undefined;
      const orientation = ORIENTATIONS[pose.orientation];
      return { ...pose, index, name, orientation, soft, fixed: fixed !== undefined };
    }),
    pads: pads.map(({ name }, pad) => {
      const position = padPosition(instance, pad, chip);
      return { name, x: position[0], y: position[1] };
    }),
    pins: { x, y, net, cell: pinCell },
    netNames: packNames(design.netNames),
    cellNames: packNames([...blocks, ...pads].map(({ name }) => name)),
    slicingExpression: isExact ? Array.from(expression, word) : undefined,
    optimalityGap: floorplan.optimalityGap,
    adjacencies: namedAdjacencies(instance, floorplan),
  };
}
