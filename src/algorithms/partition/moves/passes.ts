import type { Partition } from '../../../domain/partition/instance.js';
import {
  type IndexedInstance,
  LARGE_NET,
  narrowestWindow,
  POLL_MASK,
  type Search,
  totalTarget,
} from '../indexed-instance.js';
import type { Candidate } from '../score.js';
import { KWayMover } from './k-way-mover.js';
import type { Mover } from './mover.js';
import { TwoWayMover } from './two-way-mover.js';

export interface PassRule {
  /** Whether a pass starts from every vertex or only from those on cut nets. */
  readonly offers: 'all' | 'boundary';
  /** A pass ends after this many moves without a new best. */
  readonly patience: number;
  readonly maxPasses: number;
  /** On the way, a move may overstep the limits by this many vertices of mean weight. */
  readonly overstep: number;
}

/** Improves a partition in place by Fiduccia-Mattheyses passes, until one gains nothing. */
export function runPasses(
  instance: IndexedInstance,
  partition: Partition,
  rule: PassRule,
  search: Search,
): Candidate {
  const mover = moverFor(instance, partition, rule);
  const seeds = new Int32Array(partition.length);
  for (let pass = 0; pass < rule.maxPasses && !search.shouldStop(); pass++) {
    const { cost } = mover;
    const { excess } = mover.loads;
    mover.startPass();
    offerSeeds(mover, seeds, rule, search);
    keepBestPrefix(mover, rule.patience, search);
    if (mover.cost === cost && mover.loads.excess === excess) break;
  }
  return { partition, excess: mover.loads.excess, cost: mover.cost };
}

function moverFor(instance: IndexedInstance, partition: Partition, rule: PassRule): Mover {
  const step = Math.ceil((rule.overstep * totalTarget(instance)) / Math.max(1, partition.length));
  // An overstep counts twice in the excess: one block is too heavy and another too light.
  if (instance.parts === 2) return new TwoWayMover(instance, partition, 2 * step);
  // With more blocks nothing forces the way back, so they overstep only if they must to move.
  const leeway = narrowestWindow(instance) < step ? 2 * step : 0;
  return new KWayMover(instance, partition, (excess) => Math.max(0, leeway - excess));
}

/** Offers the first vertices of a pass in random order, which decides between equal gains. */
function offerSeeds(mover: Mover, seeds: Int32Array, rule: PassRule, search: Search): void {
  if (rule.offers === 'all') seeds.fill(1);
  else markBoundary(mover, seeds.fill(0));
  const count = listMarked(seeds);
  search.random.shuffle(seeds, count);
  for (let index = 0; index < count; index++) {
    if ((index & POLL_MASK) === POLL_MASK && search.shouldStop()) return;
    mover.offer(seeds[index]);
  }
}

/** Overwrites the first marks with the vertices that are marked, and returns their number. */
function listMarked(marks: Int32Array): number {
  let count = 0;
  for (let vertex = 0; vertex < marks.length; vertex++) {
    if (marks[vertex] === 1) marks[count++] = vertex;
  }
  return count;
}

function markBoundary(mover: Mover, marks: Int32Array): void {
  const { netCount, netStart, pinVertex } = mover.instance.hypergraph;
  for (let net = 0; net < netCount; net++) {
    if (!mover.isCut(net)) continue;
    const end = Math.min(netStart[net + 1], netStart[net] + LARGE_NET);
    for (let pin = netStart[net]; pin < end; pin++) marks[pinVertex[pin]] = 1;
  }
}

/** Moves while it may, then returns to the best point: by excess, then cost, then balance. */
function keepBestPrefix(mover: Mover, patience: number, search: Search): void {
  const { loads } = mover;
  let bestCount = 0;
  let bestExcess = loads.excess;
  let bestCost = mover.cost;
  let bestUnevenness = loads.unevenness();
  while (mover.moveCount - bestCount < patience && mover.moveBest()) {
    const order = loads.excess - bestExcess || mover.cost - bestCost;
    if (order < 0 || (order === 0 && loads.unevenness() < bestUnevenness)) {
      bestCount = mover.moveCount;
      bestExcess = loads.excess;
      bestCost = mover.cost;
      bestUnevenness = loads.unevenness();
    }
    if ((mover.moveCount & POLL_MASK) === POLL_MASK && search.shouldStop()) break;
  }
  mover.rewind(bestCount);
}
