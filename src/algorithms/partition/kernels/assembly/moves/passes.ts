import { Candidate } from '../candidate';
import { shouldStop, stopsAt } from '../host';
import { Instance } from '../instance';
import { Ints, markMemory, release } from '../memory';
import { KWayMover, MUST_REPAIR } from './k-way-mover';
import { Loads } from './loads';
import { Mover } from './mover';
import { TwoWayMover } from './two-way-mover';

/** A local pass over n vertices ends after this many fruitless moves, plus the square root of n. */
const MIN_PATIENCE: i32 = 50;
const MAX_LOCAL_PASSES: i32 = 6;
/** Wide enough for a heavy cell to change sides while light ones make room for it. */
const LOCAL_OVERSTEP: f64 = 12;

export class PassRule {
  /** Whether a pass starts from every vertex or only from those on cut nets. */
  offersAll: bool;
  /** A pass ends after this many moves without a new best. */
  patience: i32;
  maxPasses: i32;
  /** On the way, a move may overstep the limits by this many vertices of mean weight. */
  overstep: f64;
}

/** Improves a candidate by short passes from its boundary. */
export function refine(instance: Instance, candidate: Candidate): void {
  // Two-way FM restores balance by itself.
  if (instance.parts > 2) shedExcess(instance, candidate.partition);
  runPasses(instance, candidate, {
    offersAll: false,
    patience: MIN_PATIENCE + i32(sqrt(f64(instance.vertexCount))),
    maxPasses: MAX_LOCAL_PASSES,
    overstep: LOCAL_OVERSTEP,
  });
}

/** Improves and scores a candidate by Fiduccia-Mattheyses passes, until one gains nothing. */
export function runPasses(instance: Instance, candidate: Candidate, rule: PassRule): void {
  const mark = markMemory();
  const mover = moverFor(instance, candidate.partition, rule.overstep);
  for (let pass = 0; pass < rule.maxPasses && !shouldStop(); pass++) {
    const cost = mover.cost;
    const excess = mover.loads.excess;
    mover.startPass(rule.offersAll);
    keepBestPrefix(mover, rule.patience);
    if (mover.cost === cost && mover.loads.excess === excess) break;
  }
  candidate.excess = mover.loads.excess;
  candidate.cost = mover.cost;
  release(mark);
}

/** Makes the moves of highest gain that lower the excess, until none is left. */
export function shedExcess(instance: Instance, partition: Ints): void {
  const mark = markMemory();
  if (new Loads(instance, partition).excess > 0) {
    const mover = new KWayMover(instance, partition, MUST_REPAIR);
    const loads = mover.loads;
    do {
      mover.startPass(true);
      while (loads.excess > 0 && mover.moveBest() && !stopsAt(mover.moveCount));
    } while (loads.excess > 0 && mover.moveCount > 0 && !shouldStop());
  }
  release(mark);
}

function moverFor(instance: Instance, partition: Ints, overstep: f64): Mover {
  const step = ceil((overstep * instance.limits.total) / max(1, instance.vertexCount));
  // An overstep counts twice in the excess: one block is too heavy and another too light.
  if (instance.parts === 2) return new TwoWayMover(instance, partition, 2 * step);
  // With more blocks nothing forces the way back, so they overstep only if they must to move.
  return new KWayMover(instance, partition, instance.limits.narrowestWindow < step ? 2 * step : 0);
}

/** Moves while it may, then returns to the best point: by excess, then cost, then balance. */
function keepBestPrefix(mover: Mover, patience: i32): void {
  const loads = mover.loads;
  let bestCount = 0;
  let bestExcess = loads.excess;
  let bestCost = mover.cost;
  let bestUnevenness = loads.unevenness();
  while (mover.moveCount - bestCount < patience && mover.moveBest()) {
    const order = loads.excess !== bestExcess ? loads.excess - bestExcess : mover.cost - bestCost;
    if (order < 0 || (order === 0 && loads.unevenness() < bestUnevenness)) {
      bestCount = mover.moveCount;
      bestExcess = loads.excess;
      bestCost = mover.cost;
      bestUnevenness = loads.unevenness();
    }
    if (stopsAt(mover.moveCount)) break;
  }
  mover.rewind(bestCount);
}
