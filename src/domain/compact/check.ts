import { breachesOf } from '../macro-route/bounds.js';
import { otherAxis } from '../macro-route/rooms.js';
import { pairsOf } from './distance.js';
import type { CompactInstance, Positions } from './instance.js';
import { spreadOf } from './measures.js';

/** Every channel that is narrower than its density needs, and every broken bound. It reads no table. */
export function* compactViolations(
  instance: CompactInstance,
  positions: Positions,
): Generator<string> {
  const routed = instance.routed.instance;
  const { design, tolerance } = routed.planned.instance;
  const spread = spreadOf(instance, positions);
  for (const { reason } of breachesOf(routed, routed.planned.instance, spread)) yield reason;
  for (const line of instance.lines) {
    const [across, along] = [positions[line.axis], positions[otherAxis(line.axis)]];
    for (const pair of pairsOf(instance, line)) {
      const { first, second } = pair;
      const offset = along[second] - along[first];
      const density = pair.density(offset);
      const needed = pair.distance(offset, density);
      const gap = across[second] - across[first] - instance.sizes[line.axis][first];
      if (gap >= needed - tolerance) continue;
      const names = `${design.blocks[first].name} and ${design.blocks[second].name}`;
      yield `the channel between ${names} is ${+gap.toPrecision(6)} wide, but its ${density} tracks need ${+needed.toPrecision(6)}`;
    }
  }
}
