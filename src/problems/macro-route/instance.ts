import type { Circuit } from '../../domain/circuit.js';
import { NetkilnError } from '../../domain/errors.js';
import { collisions } from '../../domain/floorplan/check.js';
import { leastBlockArea } from '../../domain/floorplan/design.js';
import { channelledOf, type MacroRouteInstance } from '../../domain/macro-route/instance.js';
import { TRACKS_ACROSS, type MacroRouteOptions } from './options.js';

export function macroRouteInstance(
  { floorplan: planned }: Circuit,
  { pitch }: MacroRouteOptions,
): MacroRouteInstance {
  if (!planned) throw new NetkilnError('UNSUPPORTED', 'the circuit has no floorplan');
  const { instance, floorplan } = planned;
  for (const collision of collisions(instance, floorplan, [...floorplan.x.keys()])) {
    throw new NetkilnError('BAD_USER_INPUT', `the floorplan is not legal: ${collision}`);
  }
  return channelledOf(planned, pitch ?? Math.sqrt(leastBlockArea(instance.design)) / TRACKS_ACROSS);
}
