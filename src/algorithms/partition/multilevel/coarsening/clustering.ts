import { type IndexedInstance, POLL_MASK, type Search } from '../../indexed-instance.js';
import { SparseSums } from '../../sparse-sums.js';
import { rateNeighbours, singletons, visitingOrder } from './ratings.js';

const NONE = -1;

export interface ClusterRule {
  /** Only vertices with the same number here may share a cluster. */
  readonly group: Int32Array;
  readonly maxWeight: number;
  /** Clustering ends when only this many clusters are left. */
  readonly minCount: number;
}

/**
 * First-choice clustering (Karypis and Kumar, 2000): each vertex that is still alone joins the
 * neighbouring cluster that it rates highest. Returns for each vertex the leader of its cluster.
 */
export function findClusters(
  instance: IndexedInstance,
  rule: ClusterRule,
  search: Search,
): Int32Array {
  const { vertexCount } = instance.hypergraph;
  const clusters = new Clusters(instance, rule);
  const order = visitingOrder(vertexCount, search.random);
  for (let step = 0; step < vertexCount && clusters.count > rule.minCount; step++) {
    if ((step & POLL_MASK) === POLL_MASK && search.shouldStop()) break;
    clusters.visit(order[step]);
  }
  return clusters.leader;
}

class Clusters {
  count: number;
  readonly leader: Int32Array;
  /** The weight and the number of members of each leader's cluster. */
  private readonly weight: Float64Array;
  private readonly members: Int32Array;
  private readonly ratings: SparseSums;
  /** For each group, the cluster that gathers its vertices without neighbours. */
  private readonly gatherer = new Map<number, number>();

  constructor(
    private readonly instance: IndexedInstance,
    private readonly rule: ClusterRule,
  ) {
    const { vertexCount, vertexWeight } = instance.hypergraph;
    this.count = vertexCount;
    this.leader = singletons(vertexCount);
    this.weight = vertexWeight.slice();
    this.members = new Int32Array(vertexCount).fill(1);
    this.ratings = new SparseSums(vertexCount);
  }

  visit(vertex: number): void {
    if (this.members[vertex] > 1) return;
    rateNeighbours(this.instance, vertex, this.leader, this.ratings);
    const chosen = this.ratings.size > 0 ? this.bestRated(vertex) : this.gather(vertex);
    this.ratings.clear();
    if (chosen === NONE) return;
    this.leader[vertex] = chosen;
    this.weight[chosen] += this.weight[vertex];
    this.members[chosen]++;
    this.count--;
  }

  private bestRated(vertex: number): number {
    const { keys, sums, size } = this.ratings;
    let best = NONE;
    let bestRating = -1;
    for (let index = 0; index < size; index++) {
      const cluster = keys[index];
      const rating = sums[index] / this.members[cluster];
      if (rating > bestRating && this.mayJoin(vertex, cluster)) {
        best = cluster;
        bestRating = rating;
      }
    }
    return best;
  }

  private gather(vertex: number): number {
    const group = this.rule.group[vertex];
    const cluster = this.gatherer.get(group);
    if (cluster !== undefined && this.mayJoin(vertex, cluster)) return cluster;
    this.gatherer.set(group, vertex);
    return NONE;
  }

  private mayJoin(vertex: number, cluster: number): boolean {
    const { group, maxWeight } = this.rule;
    return (
      group[cluster] === group[vertex] && this.weight[cluster] + this.weight[vertex] <= maxWeight
    );
  }
}
