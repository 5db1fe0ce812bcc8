import type { Circuit } from '../../domain/circuit.js';
import { NetkilnError } from '../../domain/errors.js';
import { collisions } from '../../domain/floorplan/check.js';
import { leastBlockArea } from '../../domain/floorplan/design.js';
import { boundsOf, isBounded } from '../../domain/macro-route/bounds.js';
import { channelledOf, type MacroRouteInstance } from '../../domain/macro-route/instance.js';
import { FIRST_EDITION, type Interpretation } from '../../domain/reading.js';
import { TRACKS_ACROSS, type MacroRouteOptions } from './options.js';

export function macroRouteInstance(
  { floorplan: planned }: Circuit,
  { pitch }: MacroRouteOptions,
  { warnings, edition }: Interpretation,
): MacroRouteInstance {
  if (!planned) throw new NetkilnError('UNSUPPORTED', 'the circuit has no floorplan');
  const { instance, floorplan } = planned;
  for (const collision of collisions(instance, floorplan, [...floorplan.x.keys()])) {
    throw new NetkilnError('BAD_USER_INPUT', `the floorplan is not legal: ${collision}`);
  }
  if (instance.minAspect > 0 || instance.maxAspect < Infinity)
    warnings.add("the floorplan's bounds on aspect ratio do not hold once it is spread for wires");
  const usualPitch = Math.sqrt(leastBlockArea(instance.design)) / TRACKS_ACROSS;
  const bounds = boundsOf(instance);
  if (edition > FIRST_EDITION) return channelledOf(planned, pitch ?? usualPitch, bounds);
  if (isBounded(bounds))
    warnings.add(
      'as in the run that this goes on from, the outline and pre-placed blocks do not hold',
    );
  return channelledOf(planned, pitch ?? usualPitch, { anchors: [] });
}
