// What `../kernels.ts` calls. It begins, copies an instance in, and runs one stage, which writes
// its partition in place and returns the cost, if it has one.
import { Candidate } from './candidate';
import { freshCycle, guidedCycle } from './cycles';
import { improveByMinimumCut } from './flow/flow-cutter';
import { refineByFlows } from './flow/pairwise';
import { Hypergraph } from './hypergraph';
import { Instance, Limits } from './instance';
import { blank, copyInto, Doubles, Ints } from './memory';
import { refine, runPasses, shedExcess } from './moves/passes';
import { seedRandom } from './random';

/** Frees everything. */
export function begin(seed: i32): void {
  heap.reset();
  seedRandom(seed);
}

export function newInts(length: i32): Ints {
  return blank<i32>(length);
}

export function newDoubles(length: i32): Doubles {
  return blank<f64>(length);
}

export function newHypergraph(
  netStart: Ints,
  pinVertex: Ints,
  netWeight: Doubles,
  vertexWeight: Doubles,
): Hypergraph {
  return new Hypergraph(netWeight.length, netStart, pinVertex, netWeight, vertexWeight);
}

export function newInstance(
  graph: Hypergraph,
  fixedBlock: Ints,
  targetWeight: Doubles,
  minWeight: Doubles,
  maxWeight: Doubles,
  countsBlocks: bool,
): Instance {
  return new Instance(
    graph,
    fixedBlock,
    new Limits(targetWeight, minWeight, maxWeight),
    countsBlocks,
  );
}

/** Leaves the partition as it is and returns infinity, if a stop comes too soon. */
export function start(instance: Instance, partition: Ints, attempts: i32, flows: bool): f64 {
  const found = freshCycle(instance, attempts);
  return found === null ? Infinity : finish(instance, found, flows, partition);
}

export function recombine(instance: Instance, partition: Ints, other: Ints, flows: bool): f64 {
  return finish(instance, guidedCycle(instance, partition, other), flows, partition);
}

/** Passes over all the vertices, for as long as they gain. */
export function fullPasses(instance: Instance, partition: Ints): f64 {
  const candidate = new Candidate(partition);
  const unlimited = i32.MAX_VALUE;
  runPasses(instance, candidate, {
    offersAll: true,
    patience: unlimited,
    maxPasses: unlimited,
    overstep: 1,
  });
  return candidate.cost;
}

/** Passes from the boundary, as at the end of a cycle. */
export function polish(instance: Instance, partition: Ints, flows: bool): f64 {
  const candidate = new Candidate(partition);
  refine(instance, candidate);
  return finish(instance, candidate, flows, partition);
}

/** A legal bisection between vertices 0 and 1 that costs less than `bound`, or else that bound. */
export function minimumCut(instance: Instance, partition: Ints, bound: f64): f64 {
  const candidate = new Candidate(partition);
  candidate.cost = bound;
  improveByMinimumCut(instance, candidate);
  return candidate.cost;
}

export function shed(instance: Instance, partition: Ints): void {
  shedExcess(instance, partition);
}

/** One wide minimum cut on the finest level gains more than narrow ones on every level. */
function finish(instance: Instance, candidate: Candidate, flows: bool, partition: Ints): f64 {
  if (flows) refineByFlows(instance, candidate);
  copyInto<i32>(partition, candidate.partition);
  return candidate.cost;
}
