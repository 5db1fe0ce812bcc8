import type { Random } from '../../../random.js';
import type { IndexedInstance } from '../../indexed-instance.js';
import type { SparseSums } from '../../sparse-sums.js';

/** Of a larger net only a run of this many pins is rated, which keeps the work linear. */
const RATED_PINS = 16;

/** Vertices are visited in shuffled runs of this many, whose nets tend to share the cache. */
const RUN_LENGTH = 64;

/**
 * Adds to `ratings` how strongly a vertex is tied to each label among its neighbours: a net of
 * weight w and p pins gives w / (p - 1) for each other pin (the heavy-edge rating of hMETIS).
 */
export function rateNeighbours(
  { vertexStart, incidentNet, hypergraph }: IndexedInstance,
  vertex: number,
  label: Int32Array,
  ratings: SparseSums,
): void {
  const { netStart, pinVertex, netWeight } = hypergraph;
  for (let slot = vertexStart[vertex], last = vertexStart[vertex + 1]; slot < last; slot++) {
    const net = incidentNet[slot];
    let pin = netStart[net];
    let end = netStart[net + 1];
    const share = netWeight[net] / (end - pin - 1);
    if (end - pin > RATED_PINS) {
      pin += vertex % (end - pin - RATED_PINS + 1);
      end = pin + RATED_PINS;
    }
    for (; pin < end; pin++) {
      const neighbour = pinVertex[pin];
      if (neighbour !== vertex) ratings.add(label[neighbour], share);
    }
  }
}

/** The numbers 0 to `count - 1` in an order that is random but kind to the cache. */
export function visitingOrder(count: number, random: Random): Int32Array {
  const order = new Int32Array(count);
  const runs = random.permutation(Math.ceil(count / RUN_LENGTH));
  let filled = 0;
  for (let run = 0; run < runs.length; run++) {
    const runStart = filled;
    const end = Math.min(count, (runs[run] + 1) * RUN_LENGTH);
    for (let item = runs[run] * RUN_LENGTH; item < end; item++) {
      const place = runStart + random.int(filled - runStart + 1);
      order[filled++] = order[place];
      order[place] = item;
    }
  }
  return order;
}

/** The numbers 0 to `count - 1` in order: as labels, every vertex on its own. */
export function singletons(count: number): Int32Array {
  const label = new Int32Array(count);
  for (let vertex = 0; vertex < count; vertex++) label[vertex] = vertex;
  return label;
}
