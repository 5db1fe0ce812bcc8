import type { Hypergraph } from '../../../../domain/hypergraph.js';
import { type IndexedInstance, POLL_MASK, type Search } from '../../indexed-instance.js';
import { SparseSums } from '../../sparse-sums.js';
import { rateNeighbours, singletons, visitingOrder } from './ratings.js';

const NONE = -1;

export interface ClusterRule {
  /** Only vertices with the same number here may share a cluster. */
  readonly group: Int32Array;
  readonly maxWeight: number;
  /** No more clusters merge once only this many are left. */
  readonly minCount: number;
  /** How well connected each vertex is; see `volumesOf`. */
  readonly volume: Float64Array;
  /** The higher, the smaller the clusters. At 0 even a vertex without ties joins one. */
  readonly resolution: number;
  readonly sweeps: number;
}

/**
 * Clusters by modularity: each vertex v goes to the neighbouring cluster C with the highest
 *
 *     rating(v, C) - resolution * volume(v) * volume(C) / volume(all),
 *
 * if that is positive. The second term keeps hubs from swallowing vertices with weak ties to them.
 * Returns a label for each vertex, below the count of vertices.
 */
export function findClusters(
  instance: IndexedInstance,
  rule: ClusterRule,
  search: Search,
): Int32Array {
  const clusters = new Clusters(instance, rule);
  const order = visitingOrder(instance.hypergraph.vertexCount, search.random);
  for (let sweep = 0; sweep < rule.sweeps; sweep++) {
    for (let first = 0; first < order.length; first += POLL_MASK) {
      if (search.shouldStop()) return clusters.label;
      clusters.visit(order.subarray(first, first + POLL_MASK), sweep > 0);
    }
  }
  return clusters.label;
}

/** For each vertex, the weight of its nets. */
export function volumesOf(graph: Hypergraph): Float64Array {
  const { vertexCount, netCount, netStart, pinVertex, netWeight } = graph;
  const volume = new Float64Array(vertexCount);
  for (let net = 0; net < netCount; net++) {
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      volume[pinVertex[pin]] += netWeight[net];
    }
  }
  return volume;
}

class Clusters {
  /** A cluster bears the number of the vertex that it began as, and has that vertex's group. */
  readonly label: Int32Array;
  private count: number;
  private readonly weight: Float64Array;
  private readonly volume: Float64Array;
  private readonly members: Int32Array;
  private readonly price: number;
  private readonly ratings: SparseSums;
  /** The cluster that gathers the vertices left over around a neighbour, or else in a group. */
  private readonly gatherer = new Map<number, number>();

  constructor(
    private readonly instance: IndexedInstance,
    private readonly rule: ClusterRule,
  ) {
    const { vertexCount, vertexWeight } = instance.hypergraph;
    this.count = vertexCount;
    this.label = singletons(vertexCount);
    this.weight = vertexWeight.slice();
    this.volume = rule.volume.slice();
    this.members = new Int32Array(vertexCount).fill(1);
    this.price = rule.resolution / rule.volume.reduce((sum, volume) => sum + volume, 1);
    this.ratings = new SparseSums(vertexCount);
  }

  /** Lets each vertex choose its cluster; one that has company only if it `reconsiders`. */
  visit(vertices: Int32Array, reconsiders: boolean): void {
    for (let index = 0; index < vertices.length; index++) {
      const vertex = vertices[index];
      const own = this.label[vertex];
      const isAlone = this.members[own] === 1;
      if (isAlone ? this.count <= this.rule.minCount : !reconsiders) continue;
      this.tally(vertex, own, -1);
      rateNeighbours(this.instance, vertex, this.label, this.ratings);
      let chosen = this.bestRated(vertex);
      if (chosen === NONE) chosen = isAlone && this.price === 0 ? this.gather(vertex) : own;
      this.ratings.clear();
      this.tally(vertex, chosen, 1);
      this.label[vertex] = chosen;
      if (isAlone && chosen !== own) this.count--;
    }
  }

  private tally(vertex: number, cluster: number, sign: number): void {
    this.weight[cluster] += sign * this.instance.hypergraph.vertexWeight[vertex];
    this.volume[cluster] += sign * this.rule.volume[vertex];
    this.members[cluster] += sign;
  }

  private bestRated(vertex: number): number {
    const { keys, sums, size } = this.ratings;
    const price = this.price * this.rule.volume[vertex];
    let best = NONE;
    let bestGain = 0;
    for (let index = 0; index < size; index++) {
      const gain = sums[index] - price * this.volume[keys[index]];
      if (gain > bestGain && this.mayJoin(vertex, keys[index])) {
        best = keys[index];
        bestGain = gain;
      }
    }
    return best;
  }

  private gather(vertex: number): number {
    const { ratings } = this;
    // Groups count from -1, so their keys lie below those of clusters.
    const key = ratings.size > 0 ? ratings.keys[0] : -2 - this.rule.group[vertex];
    const cluster = this.gatherer.get(key);
    if (cluster !== undefined && this.members[cluster] > 0 && this.mayJoin(vertex, cluster))
      return cluster;
    this.gatherer.set(key, this.label[vertex]);
    return this.label[vertex];
  }

  private mayJoin(vertex: number, cluster: number): boolean {
    const { group, maxWeight } = this.rule;
    const weight = this.weight[cluster] + this.instance.hypergraph.vertexWeight[vertex];
    return group[cluster] === group[vertex] && weight <= maxWeight;
  }
}
