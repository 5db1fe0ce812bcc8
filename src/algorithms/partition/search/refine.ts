import type { PartitionInstance } from '../../../domain/partition/instance.js';
import { anneal, type AnnealingParameters } from '../../search/annealing.js';
import type { Control } from '../../control.js';
import { climb } from '../../search/moves.js';
import { Watch } from '../../search/watch.js';
import type { PartitionSpace } from './space.js';
import type { PartitionObjective } from './state.js';

/** Warm enough to cross small hills, and too cold to melt what the partitioner has built. */
const WARM = { startAcceptance: 0.02, cooling: 0.85, frozenShare: 0.001 };
const HOT: AnnealingParameters = {
  startAcceptance: 0.6,
  cooling: 0.8,
  sweeps: 10,
  frozenShare: 0.001,
};
/** Up to this many free vertices, annealing from scratch takes no time to speak of. */
const TINY = 64;
const TINY_ROUNDS = 4;
/** Under a cost with no `delta`, a circuit of more pins than this is too large to anneal. */
const FEW_PINS = 1000;
/** It climbs instead: for each unit of effort, by as many full evaluations as visit these pins. */
const CLIMBING_PINS = 3_000_000;

/**
 * The way to improve the space's current partition under its full objective: by annealing near the
 * cut, with `effort` moves at each temperature for each cut net.
 */
export function refinerFor(
  space: PartitionSpace,
  { hypergraph }: PartitionInstance,
  { isIncremental }: PartitionObjective,
): (effort: number, control: Control) => void {
  const pins = hypergraph.pinVertex.length + hypergraph.vertexCount;
  return (effort, control) => {
    if (effort === 0) return;
    if (isIncremental || pins <= FEW_PINS) {
      anneal(space, { ...WARM, sweeps: (effort * space.cutNetCount()) / space.size }, control);
    } else {
      climb(space, (effort * CLIMBING_PINS) / pins, new Watch(space, control, 'climbing'));
    }
  };
}

/** Anneals a tiny circuit from scratch, since prices mislead altogether where cutting a net pays. */
export function annealIfTiny(space: PartitionSpace, control: Control): void {
  for (let round = 0; space.size <= TINY && round < TINY_ROUNDS; round++) {
    space.randomise();
    anneal(space, HOT, control);
  }
}
