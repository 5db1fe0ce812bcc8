import { Candidate } from '../candidate';
import { GainQueue } from '../collections/gain-queue';
import { IntSet } from '../collections/int-set';
import { stopsAt } from '../host';
import { Hypergraph } from '../hypergraph';
import { Instance, Limits } from '../instance';
import { Bytes, Doubles, filled, Ints, markMemory, release } from '../memory';
import { MaxFlow, NEITHER, SINK, SOURCE } from './max-flow';
import { Network } from './network';

/**
 * Replaces a bisection by a legal one that cuts less, if FlowCutter finds one (Hamann and Strasser,
 * 2018; for hypergraphs Gottesbüren, Hamann, Schlag and Wagner, 2020): while the minimum cut is out
 * of balance, the lighter side becomes terminals and takes one vertex more. The first terminals are
 * vertices 0 and 1, and the others are numbered outwards from the present cut.
 */
export function improveByMinimumCut(instance: Instance, candidate: Candidate): bool {
  const mark = markMemory();
  const cutter = new FlowCutter(instance.graph, instance.limits, candidate.partition);
  const isFound = cutter.search(candidate.cost - 1);
  if (isFound) {
    candidate.excess = 0;
    candidate.cost = cutter.value;
  }
  release(mark);
  return isFound;
}

class FlowCutter extends MaxFlow {
  /** The weight of the vertices in each side's tree. */
  private readonly reached: Doubles = filled<f64>(2, 0);
  /** For each side, the vertices that have joined its tree since it was last made terminals. */
  private readonly recruits: StaticArray<IntSet>;
  /** For each side, the vertices next to its terminals, best to pierce first. */
  private readonly frontier: StaticArray<GainQueue>;
  /** At `2 * net + side`, whether the net's pins are in that side's frontier. */
  private readonly isFollowed: Bytes;

  constructor(
    private readonly graph: Hypergraph,
    private readonly limits: Limits,
    private readonly partition: Ints,
  ) {
    super(new Network(graph));
    this.recruits = [new IntSet(graph.vertexCount), new IntSet(graph.vertexCount)];
    this.frontier = [new GainQueue(graph.vertexCount), new GainQueue(graph.vertexCount)];
    this.isFollowed = filled<i8>(2 * graph.netCount, 0);
  }

  /** Looks for a legal cut of at most `limit`, and writes it to the partition. */
  search(limit: f64): bool {
    const least = this.limits.min;
    const reached = this.reached;
    this.addTerminal(SOURCE, SOURCE);
    this.addTerminal(SINK, SINK);
    for (let step = 0; this.maximise(limit) && !stopsAt(step); step++) {
      const light = least[SOURCE] - reached[SOURCE] > least[SINK] - reached[SINK] ? SOURCE : SINK;
      if (this.cutAround(light) || this.cutAround(1 - light)) return true;
      if (!this.pierce(light)) break;
    }
    return false;
  }

  protected sideChanges(node: i32, from: i32, to: i32): void {
    if (node >= this.graph.vertexCount) return;
    const weight = this.graph.vertexWeight[node];
    if (to === NEITHER) {
      this.reached[from] -= weight;
      const rival = this.frontier[1 - from];
      if (rival.has(node)) rival.set(node, this.priority(node, 1 - from, NEITHER));
    } else {
      this.reached[to] += weight;
      this.recruits[to].add(node);
    }
  }

  /** Puts the tree of `side` on that side and all else on the other, if that is legal. */
  private cutAround(side: i32): bool {
    const weight = this.reached[side];
    if (weight < this.limits.min[side] || weight > this.limits.max[side]) return false;
    for (let vertex = 0; vertex < this.partition.length; vertex++) {
      this.partition[vertex] = this.side[vertex] === side ? side : 1 - side;
    }
    return true;
  }

  /** Makes terminals of a side's tree and one vertex more; false if no vertex fits. */
  private pierce(side: i32): bool {
    const frontier = this.frontier[side];
    const recruits = this.recruits[side];
    for (let index = 0; index < recruits.size; index++) this.enlist(recruits.items[index], side);
    recruits.clear();
    if (frontier.size === 0) {
      for (let vertex = 0; vertex < this.graph.vertexCount; vertex++) this.consider(vertex, side);
    }
    while (frontier.size > 0) {
      const key = frontier.topKey();
      const vertex = frontier.pop();
      if (this.isTerminal(vertex)) continue;
      if (this.reached[side] + this.graph.vertexWeight[vertex] > this.limits.max[side]) continue;
      if (this.priority(vertex, side, this.side[vertex]) < key) {
        this.consider(vertex, side);
        continue;
      }
      this.addTerminal(vertex, side);
      return true;
    }
    return false;
  }

  /** Makes a terminal of a recruit that is still in the tree, and considers its neighbours. */
  private enlist(vertex: i32, side: i32): void {
    const graph = this.graph;
    if (this.side[vertex] !== side) return;
    if (!this.isTerminal(vertex)) this.addTerminal(vertex, side);
    for (let slot = graph.vertexStart[vertex]; slot < graph.vertexStart[vertex + 1]; slot++) {
      const net = graph.incidentNet[slot];
      if (this.isFollowed[2 * net + side]) continue;
      this.isFollowed[2 * net + side] = 1;
      for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
        this.consider(graph.pinVertex[pin], side);
      }
    }
  }

  @inline private consider(vertex: i32, side: i32): void {
    const tree = this.side[vertex];
    if (tree === side || this.isTerminal(vertex)) return;
    this.frontier[side].set(vertex, this.priority(vertex, side, tree));
  }

  /**
   * Vertices outside the other tree come first, since they add no flow; then those deepest in the
   * side's own block.
   */
  private priority(vertex: i32, side: i32, tree: i32): f64 {
    const depth = this.partition[vertex] === side ? vertex : -vertex;
    return tree === NEITHER ? depth + 2 * this.graph.vertexCount : depth;
  }
}
