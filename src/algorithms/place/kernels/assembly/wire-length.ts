import {
  floatAt,
  intAt,
  laneSum,
  pairAt,
  setPair,
  setSum,
  setting,
  shareStart,
  SMOOTHING,
  WIRE_LENGTH,
} from './access';
import {
  netCount,
  netStart,
  netWeight,
  pinObject,
  pinOffset,
  pinSlot,
  position,
  scratch,
  scratchBytes,
  slotGradient,
} from './memory';

/** e^x for x <= 0 as (1 + x / 32)^32, which is smooth and close enough for a weight. */
function decay(x: v128): v128 {
  let power = f32x4.add(f32x4.splat(1), f32x4.mul(x, f32x4.splat(1.0 / 32)));
  // The floor keeps the result clear of subnormal numbers, which are slow.
  power = f32x4.pmax(power, f32x4.splat(0.4));
  power = f32x4.mul(power, power);
  power = f32x4.mul(power, power);
  power = f32x4.mul(power, power);
  power = f32x4.mul(power, power);
  return f32x4.mul(power, power);
}

/**
 * The gradient of the weighted-average wire length (Hsu, Chang and Balabanov, 2011) at each pin. A
 * pin is the vector (x, y, -x, -y), so one smooth maximum serves all four sides of a net's box. With
 * d = (p - max) / smoothing and e = exp(d), its slope at a pin is e / sum(e) * (1 + d - mean(d)).
 */
export function gradeNets(chunk: i32, thread: i32): void {
  const sharpness = f32x4.splat(1 / setting(SMOOTHING));
  const one = f32x4.splat(1);
  const pins = scratch + thread * scratchBytes;
  const lastNet = shareStart(netCount, chunk + 1);
  let length: f64 = 0;
  for (let net = shareStart(netCount, chunk); net < lastNet; net++) {
    const first = intAt(netStart, net);
    const degree = intAt(netStart, net + 1) - first;
    let highest = f32x4.splat(-Infinity);
    for (let at = 0; at < degree; at++) {
      const point = f32x4.add(
        pairAt(position, intAt(pinObject, first + at)),
        pairAt(pinOffset, first + at),
      );
      const sides = v128.shuffle<f32>(point, f32x4.neg(point), 0, 1, 4, 5);
      v128.store(pins + (at << 5), sides);
      highest = f32x4.pmax(highest, sides);
    }
    length += laneSum(highest);

    let total = f32x4.splat(0);
    let moment = f32x4.splat(0);
    for (let at = 0; at < degree; at++) {
      const depth = f32x4.mul(f32x4.sub(v128.load(pins + (at << 5)), highest), sharpness);
      const share = decay(depth);
      v128.store(pins + (at << 5), depth);
      v128.store(pins + (at << 5), share, 16);
      total = f32x4.add(total, share);
      moment = f32x4.add(moment, f32x4.mul(share, depth));
    }

    const inverse = f32x4.div(one, total);
    const base = f32x4.sub(one, f32x4.mul(moment, inverse));
    const scale = f32x4.mul(inverse, f32x4.splat(floatAt(netWeight, net)));
    for (let at = 0; at < degree; at++) {
      const share = f32x4.mul(v128.load(pins + (at << 5), 16), scale);
      const slope = f32x4.mul(share, f32x4.add(base, v128.load(pins + (at << 5))));
      const opposite = v128.shuffle<f32>(slope, slope, 2, 3, 0, 1);
      setPair(slotGradient, intAt(pinSlot, first + at), f32x4.sub(slope, opposite));
    }
  }
  setSum(chunk, WIRE_LENGTH, f32(length));
}
