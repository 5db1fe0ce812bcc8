import { stopsAt } from '../host';
import { Hypergraph } from '../hypergraph';
import { NONE } from '../instance';
import {
  blank,
  copyOf,
  Doubles,
  filled,
  Ints,
  markMemory,
  release,
  sequence,
  sumOf,
} from '../memory';
import { shuffle } from '../random';
import { Ratings } from './ratings';

/** Vertices are visited in shuffled runs of this many, whose nets tend to share the cache. */
const RUN_LENGTH: i32 = 64;

export class ClusterRule {
  /** Only vertices with the same number here may share a cluster. */
  group!: Ints;
  /** How well connected each vertex is; see `volumesOf`. */
  volume!: Doubles;
  maxWeight: f64;
  /** No more clusters merge once only this many are left. */
  minCount: i32;
  /** The higher, the smaller the clusters. At 0 even a vertex without ties joins one. */
  resolution: f64;
  sweeps: i32;
}

/**
 * Clusters by modularity: each vertex v goes to the neighbouring cluster C with the highest
 *
 *     rating(v, C) - resolution * volume(v) * volume(C) / volume(all),
 *
 * if that is positive. The second term keeps hubs from swallowing vertices with weak ties to them.
 * Returns a label for each vertex, below the count of vertices.
 */
export function findClusters(graph: Hypergraph, rule: ClusterRule): Ints {
  const label = sequence(graph.vertexCount);
  const mark = markMemory();
  const clusters = new Clusters(graph, rule, label);
  const order = visitingOrder(graph.vertexCount);
  for (let sweep = 0; sweep < rule.sweeps; sweep++) {
    for (let index = 0; index < order.length && !stopsAt(index); index++) {
      clusters.visit(order[index], sweep > 0);
    }
  }
  release(mark);
  return label;
}

/** For each vertex, the weight of its nets. */
export function volumesOf(graph: Hypergraph): Doubles {
  const volume = blank<f64>(graph.vertexCount);
  const incidentNet = graph.incidentNet;
  const netWeight = graph.netWeight;
  for (let vertex = 0, slot = 0; vertex < graph.vertexCount; vertex++) {
    let sum: f64 = 0;
    for (const end = graph.vertexStart[vertex + 1]; slot < end; slot++) {
      sum += netWeight[incidentNet[slot]];
    }
    volume[vertex] = sum;
  }
  return volume;
}

function visitingOrder(count: i32): Ints {
  const order = blank<i32>(count);
  const runs = shuffle(sequence((count + RUN_LENGTH - 1) / RUN_LENGTH));
  for (let run = 0, length = 0; run < runs.length; run++) {
    const runStart = length;
    const end = min(count, (runs[run] + 1) * RUN_LENGTH);
    for (let vertex = runs[run] * RUN_LENGTH; vertex < end; vertex++) order[length++] = vertex;
    shuffle(order, runStart, length);
  }
  return order;
}

/** A cluster bears the number of the vertex that it began as, and has that vertex's group. */
class Clusters {
  private count: i32;
  private readonly weight: Doubles;
  private readonly volume: Doubles;
  private readonly members: Ints;
  private readonly price: f64;
  private readonly ratings: Ratings;
  /** The cluster that gathers the vertices left over around a neighbour, or else in a group. */
  private readonly gatherer: Map<i32, i32> = new Map<i32, i32>();

  constructor(
    private readonly graph: Hypergraph,
    private readonly rule: ClusterRule,
    private readonly label: Ints,
  ) {
    this.count = graph.vertexCount;
    this.weight = copyOf<f64>(graph.vertexWeight);
    this.volume = copyOf<f64>(rule.volume);
    this.members = filled<i32>(graph.vertexCount, 1);
    this.price = rule.resolution / (1 + sumOf(rule.volume));
    this.ratings = new Ratings(graph, label);
  }

  /** Lets a vertex choose its cluster; one that has company only if it `reconsiders`. */
  visit(vertex: i32, reconsiders: bool): void {
    const own = this.label[vertex];
    const isAlone = this.members[own] === 1;
    if (isAlone ? this.count <= this.rule.minCount : !reconsiders) return;
    this.tally(vertex, own, -1);
    this.ratings.rate(vertex);
    let chosen = this.bestRated(vertex);
    if (chosen === NONE) chosen = isAlone && this.price === 0 ? this.gather(vertex) : own;
    this.tally(vertex, chosen, 1);
    this.label[vertex] = chosen;
    if (isAlone && chosen !== own) this.count--;
  }

  @inline private tally(vertex: i32, cluster: i32, sign: i32): void {
    this.weight[cluster] += this.graph.vertexWeight[vertex] * sign;
    this.volume[cluster] += this.rule.volume[vertex] * sign;
    this.members[cluster] += sign;
  }

  private bestRated(vertex: i32): i32 {
    const ratings = this.ratings;
    const volume = this.volume;
    const price = this.price * this.rule.volume[vertex];
    let best = NONE;
    let bestGain: f64 = 0;
    for (let index = 0, size = ratings.size; index < size; index++) {
      const cluster = ratings.labels[index];
      const gain = ratings.take(cluster) - price * volume[cluster];
      if (gain > bestGain && this.mayJoin(vertex, cluster)) {
        best = cluster;
        bestGain = gain;
      }
    }
    return best;
  }

  private gather(vertex: i32): i32 {
    // Groups count from -1, so their keys lie below those of clusters.
    const key = this.ratings.size > 0 ? this.ratings.labels[0] : -2 - this.rule.group[vertex];
    if (this.gatherer.has(key)) {
      const cluster = this.gatherer.get(key);
      if (this.members[cluster] > 0 && this.mayJoin(vertex, cluster)) return cluster;
    }
    this.gatherer.set(key, this.label[vertex]);
    return this.label[vertex];
  }

  @inline private mayJoin(vertex: i32, cluster: i32): bool {
    const rule = this.rule;
    const weight = this.weight[cluster] + this.graph.vertexWeight[vertex];
    return rule.group[cluster] === rule.group[vertex] && weight <= rule.maxWeight;
  }
}
