import { MaxHeap } from '../../max-heap.js';

/** Flows below this share of the greatest finite price are rounding error. */
const ROUNDING = 1e-9;

/**
 * Chooses positions on a line so as to minimise the sum over arcs of
 * price * max(0, position[to] - position[from] - length). An infinite price makes a constraint.
 * The dual is a minimum-cost circulation, which successive shortest paths solve, and its node
 * potentials are the positions.
 */
export class Tension {
  readonly position: number[] = [];
  /** Arc 2a is the a-th arc and 2a + 1 its reverse; `spare` is what more each can carry. */
  private readonly head: number[] = [];
  private readonly length: number[] = [];
  private readonly spare: number[] = [];
  private readonly leaving: number[][] = [];
  private readonly excess: number[] = [];
  private noise = 0;

  /** Adds a node. The first positions must meet the constraints. */
  node(position: number): number {
    this.leaving.push([]);
    this.excess.push(0);
    return this.position.push(position) - 1;
  }

  arc(from: number, to: number, length: number, price = Infinity): void {
    const span = this.position[to] - this.position[from];
    if (price === Infinity) length = Math.max(length, span);
    else this.noise = Math.max(this.noise, ROUNDING * price);
    const flow = span > length ? price : 0;
    this.leaving[from].push(this.head.length);
    this.leaving[to].push(this.head.length + 1);
    this.head.push(to, from);
    this.length.push(length, -length);
    this.spare.push(price - flow, flow);
    this.excess[from] -= flow;
    this.excess[to] += flow;
  }

  /** Returns false if it was stopped before the optimum. */
  relax(shouldStop: () => boolean): boolean {
    const { position, excess, head, length, spare, leaving, noise } = this;
    const heap = new MaxHeap(position.length);
    const distance = new Float64Array(position.length).fill(Infinity);
    const via = new Int32Array(position.length);

    /** Dijkstra's search for a node that lacks flow. It leaves the path there with no slack. */
    function search(source: number): number {
      const reached = [source];
      let sink = -1;
      heap.clear();
      heap.set(source, (distance[source] = 0));
      while (heap.size > 0 && sink < 0) {
        const node = heap.pop();
        if (excess[node] < -noise) sink = node;
        for (const arc of sink < 0 ? leaving[node] : []) {
          if (spare[arc] <= noise) continue;
          const next = head[arc];
          const total = distance[node] + Math.max(0, length[arc] + position[node] - position[next]);
          if (total >= distance[next]) continue;
          if (distance[next] === Infinity) reached.push(next);
          distance[next] = total;
          via[next] = arc;
          heap.set(next, -total);
        }
      }
      const horizon = sink < 0 ? 0 : distance[sink];
      for (const node of reached) {
        position[node] += Math.min(0, distance[node] - horizon);
        distance[node] = Infinity;
      }
      return sink;
    }

    for (let source = 0; source < position.length; source++) {
      while (excess[source] > noise) {
        if (shouldStop()) return false;
        const sink = search(source);
        if (sink < 0) break;
        let flow = Math.min(excess[source], -excess[sink]);
        for (let node = sink; node !== source; node = head[via[node] ^ 1]) {
          flow = Math.min(flow, spare[via[node]]);
        }
        for (let node = sink; node !== source; node = head[via[node] ^ 1]) {
          spare[via[node]] -= flow;
          spare[via[node] ^ 1] += flow;
        }
        excess[source] -= flow;
        excess[sink] += flow;
      }
    }
    return true;
  }
}
