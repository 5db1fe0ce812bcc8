import { anneal, type AnnealingParameters } from '../../search/annealing.js';
import type { Control } from '../../control.js';
import type { PartitionSpace } from './space.js';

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

/**
 * Improves the space's current partition under its full objective, by annealing near the cut.
 * `movesPerNet` is the number of moves at each temperature for each cut net.
 */
export function refine(space: PartitionSpace, movesPerNet: number, control: Control): void {
  if (movesPerNet === 0) return;
  anneal(space, { ...WARM, sweeps: (movesPerNet * space.cutNetCount()) / space.size }, control);
}

/** Anneals a tiny circuit from scratch, since prices mislead altogether where cutting a net pays. */
export function annealIfTiny(space: PartitionSpace, control: Control): void {
  for (let round = 0; space.size <= TINY && round < TINY_ROUNDS; round++) {
    space.randomise();
    anneal(space, HOT, control);
  }
}
