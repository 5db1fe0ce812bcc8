import type { Box } from '../place/geometry.js';
import type { Pose } from './design.js';
import type { FloorplanInstance } from './instance.js';

/** Rectangles by their lower left corners and their sides. */
export interface Boxes {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly width: Float64Array;
  readonly height: Float64Array;
}

/** Two blocks that share nets, and whether their rooms in a rectangular dual share a wall. */
export interface Adjacency {
  readonly first: number;
  readonly second: number;
  readonly kept: boolean;
}

/** A `Pose` for each block. */
export interface Floorplan extends Boxes {
  readonly orientation: Uint8Array;
  readonly implementation: Uint8Array;
  /**
   * For each net, which of its pins (counted from its first) is the critical sink. If this is
   * present, delay and congestion are those of SERT-C trees, and else those of spanning trees.
   */
  readonly criticalSink?: Int32Array;
  /** What the algorithm says of its result, which no checker can confirm. */
  readonly optimalityGap?: number;
  readonly adjacencies?: readonly Adjacency[];
}

/** A floorplan with its instance: what the steps after floorplanning start from. */
export interface PlannedBlocks {
  readonly instance: FloorplanInstance;
  readonly floorplan: Floorplan;
}

/** A block has left the pose `from`. */
export interface BlockMove {
  readonly block: number;
  readonly from: Pose;
}

export function emptyBoxes(count: number): Boxes {
  const zeros = (): Float64Array => new Float64Array(count);
  return { x: zeros(), y: zeros(), width: zeros(), height: zeros() };
}

export function copyBoxes({ x, y, width, height }: Boxes): Boxes {
  return { x: x.slice(), y: y.slice(), width: width.slice(), height: height.slice() };
}

export function emptyFloorplan(count: number): Floorplan {
  const [orientation, implementation] = [new Uint8Array(count), new Uint8Array(count)];
  return { ...emptyBoxes(count), orientation, implementation };
}

/** The poses alone. */
export function copyFloorplan(floorplan: Floorplan): Floorplan {
  const { orientation, implementation } = floorplan;
  return {
    ...copyBoxes(floorplan),
    orientation: orientation.slice(),
    implementation: implementation.slice(),
  };
}

export function poseOf(floorplan: Floorplan, block: number): Pose {
  return {
    x: floorplan.x[block],
    y: floorplan.y[block],
    width: floorplan.width[block],
    height: floorplan.height[block],
    orientation: floorplan.orientation[block],
    implementation: floorplan.implementation[block],
  };
}

export function setPose(floorplan: Floorplan, block: number, pose: Pose): void {
  floorplan.x[block] = pose.x;
  floorplan.y[block] = pose.y;
  floorplan.width[block] = pose.width;
  floorplan.height[block] = pose.height;
  floorplan.orientation[block] = pose.orientation;
  floorplan.implementation[block] = pose.implementation;
}

/** Gives a block of `to` its pose in `from`, and says whether that changed anything. */
export function adoptPose(to: Floorplan, from: Floorplan, block: number): boolean {
  const isSame =
    to.x[block] === from.x[block] &&
    to.y[block] === from.y[block] &&
    to.width[block] === from.width[block] &&
    to.height[block] === from.height[block] &&
    to.orientation[block] === from.orientation[block] &&
    to.implementation[block] === from.implementation[block];
  if (!isSame) setPose(to, block, poseOf(from, block));
  return !isSame;
}

/** The box round the blocks and their halos. */
export function extentOf({ margins }: FloorplanInstance, { x, y, width, height }: Boxes): Box {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (let block = 0; block < x.length; block++) {
    const { low, high } = margins[block];
    left = Math.min(left, x[block] - low[0]);
    bottom = Math.min(bottom, y[block] - low[1]);
    right = Math.max(right, x[block] + width[block] + high[0]);
    top = Math.max(top, y[block] + height[block] + high[1]);
  }
  return { left, bottom, right, top };
}

/** The outline or, where there is none, the extent. */
export function chipOf(instance: FloorplanInstance, boxes: Boxes): Box {
  const { outline } = instance;
  if (!outline) return extentOf(instance, boxes);
  return { left: 0, bottom: 0, right: outline.width, top: outline.height };
}

export function areaOf(instance: FloorplanInstance, boxes: Boxes): number {
  const { left, bottom, right, top } = extentOf(instance, boxes);
  return (right - left) * (top - bottom);
}

/** Height over width. */
export function aspectOf(instance: FloorplanInstance, boxes: Boxes): number {
  const { left, bottom, right, top } = extentOf(instance, boxes);
  return (top - bottom) / (right - left);
}

export function assignBoxes(to: Boxes, from: Boxes): void {
  to.x.set(from.x);
  to.y.set(from.y);
  to.width.set(from.width);
  to.height.set(from.height);
}
