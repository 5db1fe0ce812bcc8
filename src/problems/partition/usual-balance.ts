import { MaxHeap } from '../../algorithms/max-heap.js';
import { repack } from '../../algorithms/partition/balance/repack.js';
import { Random } from '../../algorithms/random.js';
import { partitionViolations } from '../../domain/partition/check.js';
import { whyInfeasible } from '../../domain/partition/feasibility.js';
import {
  blockWeights,
  FREE,
  type Partition,
  type PartitionInstance,
} from '../../domain/partition/instance.js';
import type { Warnings } from '../../domain/warnings.js';

/** With no balance stated, the percentage of its own share by which a block may stray. */
const STRAY = 20;
/** A limit that is whole on paper must not be lost to rounding. */
const ROUNDING = 1e-9;

/**
 * The balance for a user who states none. With many blocks the default imbalance alone would let
 * some be empty, so the search gets narrower limits; where no partition is found that meets them,
 * wider ones. The checker accepts both those and all that the default imbalance allows.
 */
export function withUsualBalance(given: PartitionInstance, warnings: Warnings): PartitionInstance {
  // More blocks than vertices is a mistake that no wider limit mends.
  if (given.parts > given.hypergraph.vertexCount && whyInfeasible(given)) return given;
  const narrow = {
    ...given,
    minWeight: given.minWeight.map((least, block) =>
      Math.max(least, Math.ceil((given.targetWeight[block] * (100 - STRAY)) / 100 - ROUNDING)),
    ),
    maxWeight: given.maxWeight.map((most, block) =>
      Math.min(most, Math.floor((given.targetWeight[block] * (100 + STRAY)) / 100 + ROUNDING)),
    ),
  };
  const sought = canPlainlyBeMet(narrow) ? narrow : widened(narrow, warnings);
  const accepted = {
    minWeight: given.minWeight.map((least, block) => Math.min(least, sought.minWeight[block])),
    maxWeight: given.maxWeight.map((most, block) => Math.max(most, sought.maxWeight[block])),
  };
  return { ...sought, accepted };
}

/** Says so if a legal partition misses the limits that its search was given. */
export function* missedBalance(
  instance: PartitionInstance,
  partition: Partition,
): Generator<string> {
  for (const miss of partitionViolations({ ...instance, accepted: undefined }, partition)) {
    yield `the search did not reach the usual balance: ${miss}`;
    return;
  }
}

/** Vertices that weigh 0 or 1, or far less than any block may stray, fill whatever the sums allow. */
function canPlainlyBeMet(instance: PartitionInstance): boolean {
  const { hypergraph, targetWeight, minWeight, maxWeight, fixedBlock } = instance;
  const heaviest = hypergraph.vertexWeight.reduce((a, b) => Math.max(a, b), 0);
  const hasRoom = (target: number, block: number): boolean =>
    target - heaviest >= minWeight[block] && target + heaviest <= maxWeight[block];
  const isFine =
    heaviest <= 1 || (targetWeight.every(hasRoom) && fixedBlock.every((own) => own === FREE));
  return isFine && whyInfeasible(instance) === undefined;
}

/** The limits, widened as far as the best balance that is found needs, if it does. */
function widened(narrow: PartitionInstance, warnings: Warnings): PartitionInstance {
  const { targetWeight, minWeight, maxWeight } = narrow;
  const reason = whyInfeasible(narrow);
  const partition = heaviestFirst(narrow);
  if (reason === undefined) repack(narrow, partition, new Random(0));
  const weights = blockWeights(narrow, partition);
  const strays = weights.map((weight, block) => weight - targetWeight[block]);
  const isUnder = weights.some((weight, block) => weight < minWeight[block]);
  const isOver = weights.some((weight, block) => weight > maxWeight[block]);
  if (!isUnder && !isOver) return narrow;

  // The search needs as much play round that balance as it would have had round the shares.
  const play = (block: number): number =>
    Math.max(0, Math.floor((maxWeight[block] - minWeight[block]) / 2));
  const [under, over] = [Math.min(...strays), Math.max(...strays)];
  // Beside a macro that play may be more than a light block holds, and would let it go empty.
  const floor = Math.ceil((Math.min(...weights) * (100 - STRAY)) / 100 - ROUNDING);
  const limits = {
    minWeight: minWeight.map((least, block) => {
      const needed = Math.ceil(targetWeight[block] + under - ROUNDING) - play(block);
      return isUnder ? Math.min(least, Math.max(needed, floor), weights[block]) : least;
    }),
    maxWeight: maxWeight.map((most, block) => {
      const needed = Math.floor(targetWeight[block] + over + ROUNDING) + play(block);
      return isOver ? Math.max(most, needed, weights[block]) : most;
    }),
  };
  const range = `${Math.min(...limits.minWeight)} to ${Math.max(...limits.maxWeight)}`;
  const isIndivisible = minWeight.some((least, block) => least > maxWeight[block]);
  const why = isIndivisible
    ? `a total of ${weights.reduce((a, b) => a + b)} does not divide that evenly`
    : (reason ?? 'no way was found to pack the weights');
  warnings.add(`the usual balance cannot be met, so blocks may weigh from ${range}: ${why}`);
  return { ...narrow, ...limits };
}

/** Gives each free vertex in turn to the block that lacks most of its share. */
function heaviestFirst({
  hypergraph,
  parts,
  fixedBlock,
  targetWeight,
}: PartitionInstance): Partition {
  const { vertexWeight } = hypergraph;
  const partition = fixedBlock.slice();
  const lack = targetWeight.slice();
  for (const [vertex, block] of partition.entries())
    if (block !== FREE) lack[block] -= vertexWeight[vertex];
  const neediest = new MaxHeap(parts);
  lack.forEach((weight, block) => neediest.set(block, weight));
  const free = Int32Array.from(partition.keys()).filter((vertex) => partition[vertex] === FREE);
  for (const vertex of free.sort((a, b) => vertexWeight[b] - vertexWeight[a] || a - b)) {
    const block = (partition[vertex] = neediest.top());
    neediest.set(block, (lack[block] -= vertexWeight[vertex]));
  }
  return partition;
}
