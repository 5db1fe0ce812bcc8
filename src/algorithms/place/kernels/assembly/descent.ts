import {
  BIN_HEIGHT,
  FIELD_FORCE,
  floatAt,
  GRADIENT_CHANGE,
  intAt,
  laneSum,
  MOMENTUM,
  pairAt,
  PENALTY,
  setPair,
  setSum,
  setting,
  shareStart,
  STEP,
  STIFFNESS,
  TRAVEL,
  WIRE_FORCE,
} from './access';
import { cover } from './density';
import {
  boundedCount,
  cellCount,
  charge,
  columns,
  deposits,
  gradient,
  halfSize,
  major,
  margins,
  objectCount,
  position,
  pull,
  rows,
  slotGradient,
  slotStart,
  stride,
} from './memory';

/**
 * One Nesterov step for each object, whose charge is then deposited at the new place:
 * major' = position - step * gradient, and position' = major' + momentum * (major' - major).
 */
export function advance(chunk: i32, thread: i32): void {
  const step = f32x4.splat(setting(STEP));
  const momentum = f32x4.splat(setting(MOMENTUM));
  const core = f32x4(f32(columns), f32(rows) * setting(BIN_HEIGHT), 0, 0);
  const mapBytes = (rows * stride) << 2;
  const cellMap = deposits + 2 * thread * mapBytes;
  const last = shareStart(objectCount, chunk + 1);
  let travel = f32x4.splat(0);
  for (let object = shareStart(objectCount, chunk); object < last; object++) {
    let low = pairAt(halfSize, object);
    let high = f32x4.sub(core, low);
    if (object < boundedCount) {
      low = f32x4.add(low, pairAt(margins, 2 * object));
      high = f32x4.sub(high, pairAt(margins, 2 * object + 1));
    }
    const before = pairAt(position, object);
    const stepped = f32x4.sub(before, f32x4.mul(step, pairAt(gradient, object)));
    const next = f32x4.pmin(high, f32x4.pmax(low, stepped));
    const ahead = f32x4.add(next, f32x4.mul(momentum, f32x4.sub(next, pairAt(major, object))));
    const after = f32x4.pmin(high, f32x4.pmax(low, ahead));
    setPair(major, object, next);
    setPair(position, object, after);
    const way = f32x4.sub(after, before);
    if (object < cellCount) travel = f32x4.add(travel, f32x4.mul(way, way));
    inline.always(cover(object, object < cellCount ? cellMap : cellMap + mapBytes));
  }
  setSum(chunk, TRAVEL, laneSum(travel));
}

/** Each object's gradient of wire length + penalty * energy, over an estimate of its curvature. */
export function gradeObjects(chunk: i32): void {
  const penalty = setting(PENALTY);
  const stiffness = setting(STIFFNESS);
  const last = shareStart(objectCount, chunk + 1);
  let change = f32x4.splat(0);
  let wireForce = change;
  let fieldForce = change;
  for (let object = shareStart(objectCount, chunk); object < last; object++) {
    let wires = f32x4.splat(0);
    const lastSlot = intAt(slotStart, object + 1);
    for (let slot = intAt(slotStart, object); slot < lastSlot; slot++) {
      wires = f32x4.add(wires, pairAt(slotGradient, slot));
    }
    const force = inline.always(cover(object, 0));
    const curvature = stiffness * floatAt(pull, object) + penalty * floatAt(charge, object);
    const slope = f32x4.sub(wires, f32x4.mul(force, f32x4.splat(penalty)));
    const scaled = f32x4.div(slope, f32x4.splat(curvature));
    const difference = f32x4.sub(scaled, pairAt(gradient, object));
    setPair(gradient, object, scaled);
    if (object >= cellCount) continue;
    change = f32x4.add(change, f32x4.mul(difference, difference));
    wireForce = f32x4.add(wireForce, f32x4.abs(wires));
    fieldForce = f32x4.add(fieldForce, f32x4.abs(force));
  }
  setSum(chunk, GRADIENT_CHANGE, laneSum(change));
  setSum(chunk, WIRE_FORCE, laneSum(wireForce));
  setSum(chunk, FIELD_FORCE, laneSum(fieldForce));
}
