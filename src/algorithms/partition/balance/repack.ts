import {
  FREE,
  type Partition,
  type PartitionInstance,
} from '../../../domain/partition/instance.js';
import type { Random } from '../../random.js';
import { BlockLoads } from './block-loads.js';

/** The walk tries this many exchanges for each free vertex, up to a ceiling. */
const TRIALS_PER_VERTEX = 20_000;
const MAX_TRIALS = 2_000_000;
/** The share of trials that exchange three vertices, which reaches sums that pairs cannot. */
const TRIPLE_SHARE = 0.5;
/** After this many trials for each vertex without progress, one exchange is made at any price. */
const STALL_TRIALS_PER_VERTEX = 20;

/**
 * Brings blocks within their limits by weight alone, blind to nets: the last resort for weights
 * that make balance a bin-packing problem. It takes a fraction of a second at any size, leaves the
 * least excess that it finds, and returns that excess.
 */
export function repack(instance: PartitionInstance, partition: Partition, random: Random): number {
  const loads = new BlockLoads(instance, partition);
  if (loads.excess === 0 || instance.parts === 1) return loads.excess;
  const { vertexWeight } = instance.hypergraph;
  const movable = new Int32Array(partition.length);
  let count = 0;
  let emptiest = loads.emptiest();
  for (let vertex = 0; vertex < partition.length && loads.excess > 0; vertex++) {
    if (instance.fixedBlock[vertex] !== FREE || vertexWeight[vertex] === 0) continue;
    movable[count++] = vertex;
    const from = partition[vertex];
    if (from !== emptiest && loads.excessChange(from, emptiest, vertexWeight[vertex]) < 0) {
      loads.move(vertex, emptiest);
      if (loads.shortfall(emptiest) <= 0) emptiest = loads.emptiest();
    }
  }
  if (loads.excess === 0) return 0;
  return exchangeAtRandom(instance, partition, loads, movable.subarray(0, count), random);
}

/** A random walk over moves and exchanges that lower the excess, with a kick when it stalls. */
function exchangeAtRandom(
  { parts, hypergraph: { vertexWeight } }: PartitionInstance,
  partition: Partition,
  loads: BlockLoads,
  movable: Int32Array,
  random: Random,
): number {
  const walk = new Walk(partition, loads);
  const trials = Math.min(MAX_TRIALS, TRIALS_PER_VERTEX * movable.length);
  const patience = STALL_TRIALS_PER_VERTEX * movable.length;
  for (let trial = 0, stalled = 0; trial < trials && loads.excess > 0; trial++) {
    const leaver = movable[random.int(movable.length)];
    const from = partition[leaver];
    const to = (from + 1 + random.int(parts - 1)) % parts;
    // Those of these two that lie in `to` go the other way.
    const first = movable[random.int(movable.length)];
    const second = random.float() < TRIPLE_SHARE ? movable[random.int(movable.length)] : first;
    const firstReturns = partition[first] === to;
    const secondReturns = partition[second] === to && second !== first;
    let weight = vertexWeight[leaver];
    if (firstReturns) weight -= vertexWeight[first];
    if (secondReturns) weight -= vertexWeight[second];

    if (loads.excessChange(from, to, weight) >= 0 && ++stalled < patience) continue;
    stalled = 0;
    walk.move(leaver, to);
    if (firstReturns) walk.move(first, from);
    if (secondReturns) walk.move(second, from);
    walk.keepIfBest();
  }
  walk.returnToBest();
  return loads.excess;
}

/** Remembers the moves made since the least excess. */
class Walk {
  private readonly trail: { vertex: number; from: number }[] = [];
  private least: number;

  constructor(
    private readonly partition: Partition,
    private readonly loads: BlockLoads,
  ) {
    this.least = loads.excess;
  }

  move(vertex: number, to: number): void {
    this.trail.push({ vertex, from: this.partition[vertex] });
    this.loads.move(vertex, to);
  }

  keepIfBest(): void {
    if (this.loads.excess >= this.least) return;
    this.least = this.loads.excess;
    this.trail.length = 0;
  }

  returnToBest(): void {
    for (const { vertex, from } of this.trail.reverse()) this.loads.move(vertex, from);
  }
}
