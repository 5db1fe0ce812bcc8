import type { Partition } from '../../../../domain/partition/instance.js';
import type { Search } from '../../indexed-instance.js';
import { MaxHeap } from '../../max-heap.js';
import { SparseSums } from '../../sparse-sums.js';
import { MaxFlow, NEITHER, SINK, SOURCE } from './max-flow.js';
import { networkOf } from './network.js';
import type { Region } from './region.js';

/**
 * Looks for a balanced bisection of a region that cuts less than `bound`, by FlowCutter (Hamann
 * and Strasser, 2018; for hypergraphs Gottesbüren, Hamann, Schlag and Wagner, 2020): while the
 * minimum cut is out of balance, the lighter side becomes terminals and takes one vertex more.
 */
export function balancedMinimumCut(
  region: Region,
  bound: number,
  search: Search,
): { partition: Partition; cost: number } | undefined {
  const cutter = new FlowCutter(region);
  const { minWeight, maxWeight } = region.instance;
  const { flow, reached } = cutter;
  const shouldStop = (): boolean => search.shouldStop();
  while (flow.maximise(bound - 1, shouldStop)) {
    const lacking = minWeight[SOURCE] - reached[SOURCE] > minWeight[SINK] - reached[SINK];
    const light = lacking ? SOURCE : SINK;
    for (const side of [light, 1 - light]) {
      if (reached[side] >= minWeight[side] && reached[side] <= maxWeight[side]) {
        return { partition: cutter.cutAround(side), cost: flow.value };
      }
    }
    if (!cutter.pierce(light) || shouldStop()) break;
  }
  return undefined;
}

class FlowCutter {
  readonly flow: MaxFlow;
  /** The weight of the vertices in each side's tree. */
  readonly reached = new Float64Array(2);
  private readonly vertexCount: number;
  /** For each side, the vertices that have joined its tree since it was last made terminals. */
  private readonly recruits: readonly SparseSums[];
  /** For each side, the vertices next to its terminals, best to pierce first. */
  private readonly frontier: readonly MaxHeap[];
  /** Bit `side` is set once a net's pins are in that side's frontier. */
  private readonly followed: Uint8Array;

  constructor(private readonly region: Region) {
    const { hypergraph } = region.instance;
    const { vertexCount } = hypergraph;
    this.vertexCount = vertexCount;
    this.recruits = [new SparseSums(vertexCount), new SparseSums(vertexCount)];
    this.frontier = [new MaxHeap(vertexCount), new MaxHeap(vertexCount)];
    this.followed = new Uint8Array(hypergraph.netCount);
    this.flow = new MaxFlow(networkOf(hypergraph), this);
    this.flow.addTerminal(SOURCE, SOURCE);
    this.flow.addTerminal(SINK, SINK);
  }

  sideChanges(node: number, from: number, to: number): void {
    if (node >= this.vertexCount) return;
    const weight = this.region.instance.hypergraph.vertexWeight[node];
    if (to === NEITHER) {
      this.reached[from] -= weight;
      const rival = this.frontier[1 - from];
      if (rival.has(node)) rival.set(node, this.priority(node, 1 - from, NEITHER));
    } else {
      this.reached[to] += weight;
      this.recruits[to].add(node, 0);
    }
  }

  /** The bisection with the tree of `side` on that side and all else on the other. */
  cutAround(side: number): Partition {
    return this.region.partition.map((_, vertex) =>
      this.flow.side[vertex] === side ? side : 1 - side,
    );
  }

  /** Makes terminals of a side's tree and one vertex more; false if no vertex fits. */
  pierce(side: number): boolean {
    const { flow } = this;
    const { maxWeight, hypergraph } = this.region.instance;
    const frontier = this.frontier[side];
    this.settle(side);
    this.recruits[side].clear();
    if (frontier.size === 0) {
      for (let vertex = 0; vertex < this.vertexCount; vertex++) this.consider(vertex, side);
    }
    while (frontier.size > 0) {
      const key = frontier.topKey();
      const vertex = frontier.pop();
      if (flow.isTerminal(vertex)) continue;
      if (this.reached[side] + hypergraph.vertexWeight[vertex] > maxWeight[side]) continue;
      if (this.priority(vertex, side, flow.side[vertex]) < key) {
        this.consider(vertex, side);
        continue;
      }
      flow.addTerminal(vertex, side);
      return true;
    }
    return false;
  }

  private settle(side: number): void {
    const recruits = this.recruits[side];
    for (let index = 0; index < recruits.size; index++) this.enlist(recruits.keys[index], side);
  }

  /** Makes a terminal of a recruit that is still in the tree, and considers its neighbours. */
  private enlist(vertex: number, side: number): void {
    const { flow } = this;
    const { vertexStart, incidentNet, hypergraph } = this.region.instance;
    const { netStart, pinVertex } = hypergraph;
    if (flow.side[vertex] !== side) return;
    if (!flow.isTerminal(vertex)) flow.addTerminal(vertex, side);
    for (let slot = vertexStart[vertex]; slot < vertexStart[vertex + 1]; slot++) {
      const net = incidentNet[slot];
      if (this.followed[net] & (1 << side)) continue;
      this.followed[net] |= 1 << side;
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        this.consider(pinVertex[pin], side);
      }
    }
  }

  private consider(vertex: number, side: number): void {
    const tree = this.flow.side[vertex];
    if (tree === side || this.flow.isTerminal(vertex)) return;
    this.frontier[side].set(vertex, this.priority(vertex, side, tree));
  }

  /**
   * Vertices outside the other tree come first, since they add no flow; then those deepest in the
   * side's own block. A region numbers its vertices outwards from the cut.
   */
  private priority(vertex: number, side: number, tree: number): number {
    const depth = this.region.partition[vertex] === side ? vertex : -vertex;
    return tree === NEITHER ? depth + 2 * this.vertexCount : depth;
  }
}
