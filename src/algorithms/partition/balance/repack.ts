import {
  FREE,
  type Partition,
  type PartitionInstance,
} from '../../../domain/partition/instance.js';
import type { Random } from '../../random.js';
import { BlockLoads } from './block-loads.js';

/** The walk tries this many exchanges for each pair of movable vertices, up to a ceiling. */
const TRIALS_PER_PAIR = 400;
const MAX_TRIALS = 1_500_000;
/** An exchange sends up to two vertices each way, which reaches sums that swaps cannot. */
const MAX_BUNDLE = 2;
/** The vertices drawn in search of one from a given block. */
const MAX_DRAWS = 12;
/** Trials for each vertex without progress before level exchanges are made, and before a kick. */
const TRIALS_BEFORE_DRIFT = 10;
const TRIALS_BEFORE_KICK = 2000;

/**
 * Brings blocks within their limits by weight alone, blind to nets: the last resort for weights
 * that make balance a bin-packing problem. It takes a fraction of a second at any size, and leaves
 * the least excess that it finds.
 */
export function repack(instance: PartitionInstance, partition: Partition, random: Random): void {
  const loads = new BlockLoads(instance, partition);
  if (loads.excess === 0 || instance.parts === 1) return;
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
  if (loads.excess === 0) return;
  new ExchangeWalk(vertexWeight, partition, loads, movable.subarray(0, count), random).run();
}

/** A random walk over exchanges that lower the excess, which drifts and then kicks if it stalls. */
class ExchangeWalk {
  /** The vertices of the exchange on trial. */
  private readonly bundle = new Int32Array(2 * MAX_BUNDLE);
  private bundleSize = 0;
  /** The moves made since the least excess. */
  private readonly trail: { vertex: number; from: number }[] = [];

  constructor(
    private readonly vertexWeight: Float64Array,
    private readonly partition: Partition,
    private readonly loads: BlockLoads,
    private readonly movable: Int32Array,
    private readonly random: Random,
  ) {}

  run(): void {
    const { loads, movable, random, trail } = this;
    const parts = loads.weight.length;
    const trials = Math.min(MAX_TRIALS, TRIALS_PER_PAIR * movable.length ** 2);
    let least = loads.excess;
    for (let trial = 0, stalled = 0; trial < trials && least > 0; trial++) {
      const from = random.int(parts);
      const to = (from + 1 + random.int(parts - 1)) % parts;
      stalled += 1 / movable.length;
      if (loads.excessOf(from, 0) === 0 && stalled < TRIALS_BEFORE_DRIFT) continue;
      this.bundleSize = 0;
      const change = loads.excessChange(from, to, this.draw(from) - this.draw(to));
      if (change < 0 || stalled > TRIALS_BEFORE_KICK) stalled = 0;
      else if (change > 0 || stalled < TRIALS_BEFORE_DRIFT) continue;
      this.exchange(from, to);
      if (loads.excess < least) {
        least = loads.excess;
        trail.length = 0;
      }
    }
    for (const { vertex, from } of trail.reverse()) loads.move(vertex, from);
  }

  /** Adds a few vertices of a block to the bundle, perhaps none, and returns their weight. */
  private draw(block: number): number {
    const { bundle, movable, random } = this;
    const first = this.bundleSize;
    const end = first + random.int(MAX_BUNDLE + 1);
    let weight = 0;
    for (let draws = 0; draws < MAX_DRAWS && this.bundleSize < end; draws++) {
      const vertex = movable[random.int(movable.length)];
      if (this.partition[vertex] !== block) continue;
      if (this.bundleSize > first && bundle[first] === vertex) continue;
      bundle[this.bundleSize++] = vertex;
      weight += this.vertexWeight[vertex];
    }
    return weight;
  }

  private exchange(a: number, b: number): void {
    for (const vertex of this.bundle.subarray(0, this.bundleSize)) {
      const from = this.partition[vertex];
      this.trail.push({ vertex, from });
      this.loads.move(vertex, a + b - from);
    }
  }
}
