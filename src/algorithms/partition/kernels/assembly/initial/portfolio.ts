import { Candidate, rank } from '../candidate';
import { IntSet } from '../collections/int-set';
import { Hypergraph } from '../hypergraph';
import { FREE, Instance } from '../instance';
import { copyOf, Ints, sequence } from '../memory';
import { runPasses } from '../moves/passes';
import { randomInt, shuffle } from '../random';

const PATIENCE: i32 = 30;
const MAX_PASSES: i32 = 4;
/** So wide an overstep lets macros change sides, which they seldom can on finer levels. */
const OVERSTEP: f64 = 40;

/** The best of several bisections of a small instance, made in different ways and refined by FM. */
export function bisectByPortfolio(instance: Instance): Candidate {
  const count = instance.vertexCount;
  return rank([
    // From a single vertex, FM grows the block by best gain in restoring balance.
    grow(instance, [randomInt(count)]),
    grow(instance, breadthFirstOrder(instance.graph)),
    grow(instance, shuffle(sequence(count))),
  ])[0];
}

/** Fills one of the blocks with the vertices of `order` that fit its target, and refines that. */
function grow(instance: Instance, order: Ints): Candidate {
  const vertexWeight = instance.graph.vertexWeight;
  const partition = copyOf<i32>(instance.fixedBlock);
  const grown = randomInt(2);
  let room = instance.limits.target[grown];
  for (let vertex = 0; vertex < partition.length; vertex++) {
    if (partition[vertex] === grown) room -= vertexWeight[vertex];
    else partition[vertex] = 1 - grown;
  }
  for (let index = 0; index < order.length && room > 0; index++) {
    const vertex = order[index];
    if (instance.fixedBlock[vertex] !== FREE || vertexWeight[vertex] > room) continue;
    partition[vertex] = grown;
    room -= vertexWeight[vertex];
  }
  const candidate = new Candidate(partition);
  runPasses(instance, candidate, {
    offersAll: false,
    patience: PATIENCE,
    maxPasses: MAX_PASSES,
    overstep: OVERSTEP,
  });
  return candidate;
}

/** All vertices, as a search from a random one meets them. */
function breadthFirstOrder(graph: Hypergraph): Ints {
  const queue = new IntSet(graph.vertexCount);
  const followed = new IntSet(graph.netCount);
  let root = randomInt(graph.vertexCount);
  for (let head = 0; queue.size < graph.vertexCount; head++) {
    for (; head === queue.size; root = (root + 1) % graph.vertexCount) queue.add(root);
    const vertex = queue.items[head];
    for (let slot = graph.vertexStart[vertex]; slot < graph.vertexStart[vertex + 1]; slot++) {
      const net = graph.incidentNet[slot];
      if (followed.has(net)) continue;
      followed.add(net);
      for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
        queue.add(graph.pinVertex[pin]);
      }
    }
  }
  return queue.items.slice<Ints>(0, queue.size);
}
