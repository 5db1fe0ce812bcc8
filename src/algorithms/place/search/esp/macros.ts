import { NetkilnError } from '../../../../domain/errors.js';
import { Floor } from '../../../../domain/place/floor.js';
import type { PlaceInstance } from '../../../../domain/place/instance.js';
import { copyPlacement, type Placement } from '../../../../domain/place/placement.js';
import type { Control } from '../../../control.js';
import type { NetWeights } from '../../costs/net-weights.js';
import { legalise } from '../../legalise/legalise.js';
import { Arrangement } from '../../rows/arrangement.js';
import { Pull } from '../../rows/pull.js';
import { movableMacros } from '../../rows/seating.js';

/** Each try legalises the whole design, so only this many macros get one. */
const MAX_TRIES = 24;

/** Tries the macros that their nets pull hardest where the nets want them, and keeps what helps. */
export function improveMacros(
  instance: PlaceInstance,
  start: Placement,
  weights: NetWeights,
  control: Control,
): Placement {
  const macros = movableMacros(instance.layout, new Floor(instance.layout));
  if (macros.length === 0) return start;
  const arrange = (wanted: Placement): Arrangement => {
    const { seating, sites } = legalise(instance, wanted);
    return new Arrangement(seating, sites, weights.values, weights.inexact);
  };
  let best = arrange(start);
  const pull = new Pull(best);
  const wishes = Array.from(macros, (macro) => {
    const [left, bottom] = [start.x[macro], start.y[macro]];
    const [x, y] = [pull.on(macro).bestX(left), pull.bestY(bottom)];
    return { macro, x, y, gain: pull.costAt(left, bottom) - pull.costAt(x, y) };
  });
  for (const { macro, x, y, gain } of wishes.sort((a, b) => b.gain - a.gain).slice(0, MAX_TRIES)) {
    if (gain <= 0 || control.shouldStop()) break;
    const wanted = copyPlacement(best.placement);
    wanted.x[macro] = x;
    wanted.y[macro] = y;
    try {
      const other = arrange(wanted);
      if (other.cost < best.cost) best = other;
    } catch (thrown) {
      if (!(thrown instanceof NetkilnError && thrown.code === 'INFEASIBLE')) throw thrown;
    }
  }
  return best.placement;
}
