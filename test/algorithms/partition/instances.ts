import fc from 'fast-check';
import { quietControl } from '../../../bench/quiet-control.js';
import { Random } from '../../../src/algorithms/random.js';
import { totalVertexWeight } from '../../../src/domain/hypergraph.js';
import { blockLimits } from '../../../src/domain/partition/block-limits.js';
import { partitionViolations } from '../../../src/domain/partition/check.js';

export const range = (length) => Array.from({ length }, (_, index) => index);

export function graphOf(vertexWeights, nets, netWeights = nets.map(() => 1)) {
  const netStart = [0];
  for (const net of nets) netStart.push(netStart.at(-1) + net.length);
  return {
    vertexCount: vertexWeights.length,
    netCount: nets.length,
    netStart: Int32Array.from(netStart),
    pinVertex: Int32Array.from(nets.flat()),
    vertexWeight: Float64Array.from(vertexWeights),
    netWeight: Float64Array.from(netWeights),
  };
}

export function instanceOf(hypergraph, { shares = [1, 1], imbalance = 2, fixed = [] } = {}) {
  return {
    hypergraph,
    parts: shares.length,
    fixedBlock: Int32Array.from(range(hypergraph.vertexCount), (vertex) => fixed[vertex] ?? -1),
    ...blockLimits(totalVertexWeight(hypergraph), { shares, imbalance }),
  };
}

/** The edges of a grid. Halving it across its length cuts `height` of them, and nothing less does. */
export const gridNets = (width, height) =>
  range(width * height).flatMap((at) => [
    ...(at % width > 0 ? [[at - 1, at]] : []),
    ...(at >= width ? [[at - width, at]] : []),
  ]);

export const grid = (width, height) =>
  graphOf(Array(width * height).fill(1), gridNets(width, height));

export const controlOf = (seed = 1, overrides = {}) => ({ ...quietControl(seed), ...overrides });

/** A control that stops from its `polls`-th question on. */
export const stoppingAfter = (polls, overrides = {}) =>
  controlOf(1, { shouldStop: () => polls-- <= 0, ...overrides });

export const violations = (instance, partition) => [...partitionViolations(instance, partition)];

export function costOf({ hypergraph }, partition, metric = 'cut') {
  const { netStart, pinVertex, netWeight } = hypergraph;
  return netWeight.reduce((sum, weight, net) => {
    const pins = pinVertex.subarray(netStart[net], netStart[net + 1]);
    const extra = Math.max(0, new Set(pins.map((vertex) => partition[vertex])).size - 1);
    return sum + weight * (metric === 'cut' ? Math.min(1, extra) : extra);
  }, 0);
}

/** The least cost of a legal partition, or Infinity, by trying them all. */
export function bruteForce(instance, metric) {
  const { parts, hypergraph } = instance;
  const partition = new Int32Array(hypergraph.vertexCount);
  let least = Infinity;
  for (let code = 0; code < parts ** partition.length; code++) {
    partition.forEach(
      (_, vertex) => (partition[vertex] = Math.floor(code / parts ** vertex) % parts),
    );
    if (!partitionViolations(instance, partition).next().done) continue;
    least = Math.min(least, costOf(instance, partition, metric));
  }
  return least;
}

export const metrics = fc.constantFrom('cut', 'km1');

/** Hypergraphs with empty, one-pin and repeated nets, and weights from zero to beyond 2^31. */
export const graphs = (minVertices, maxVertices) =>
  fc
    .record({ size: fc.integer({ min: minVertices, max: maxVertices }), seed: fc.nat() })
    .map(({ size, seed }) => {
      const random = new Random(seed);
      const weights = (count) => {
        const scale = [0, 1, 1, 2 ** 31][random.int(4)];
        return range(count).map(() => (scale === 0 ? 1 : scale * random.int(5)));
      };
      const nets = range(random.int(3 * size + 1)).map(() => [
        ...random.permutation(size).subarray(0, random.int(7)),
      ]);
      return graphOf(weights(size), nets, weights(nets.length));
    });

/** Instances with unequal shares and some fixed vertices, not all of them feasible. */
export const instances = (hypergraphs, maxParts, imbalances = [0, 5, 20]) =>
  fc
    .record({
      hypergraph: hypergraphs,
      shares: fc.array(fc.constantFrom(1, 1, 2), { minLength: 2, maxLength: maxParts }),
      imbalance: fc.constantFrom(...imbalances),
      fixed: fc.array(fc.nat(), { maxLength: 2 }),
    })
    .map(({ hypergraph, shares, imbalance, fixed }) =>
      instanceOf(hypergraph, {
        shares,
        imbalance,
        fixed: fixed.map((block) => block % shares.length),
      }),
    );
