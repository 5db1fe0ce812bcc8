import type { Arrangement } from '../../rows/arrangement.js';
import { cheapestAssignment } from '../../rows/assignment.js';
import { Pull } from '../../rows/pull.js';

export type Method = 'best-fit' | 'matching' | 'branch-and-bound';

/** Kling and Banerjee's three ways to put the cells of a queue back into the slots that they left. */
export class Allocator {
  private readonly pull: Pull;
  /** 1 for the cells that have no slot yet, whose wires do not count. */
  private readonly absent: Uint8Array;
  private queue: Int32Array = new Int32Array();
  /** The centre and the bottom of each slot. */
  private slotX = new Float64Array();
  private slotY = new Float64Array();

  /** `misfit` is the cost of each site by which a cell is wider or narrower than its slot. */
  constructor(
    private readonly arrangement: Arrangement,
    private readonly misfit: number,
  ) {
    this.pull = new Pull(arrangement);
    this.absent = new Uint8Array(arrangement.span.length);
  }

  /** For each cell of the queue, the index of the cell whose slot it gets. */
  allocate(method: Method, queue: Int32Array): Int32Array {
    const { placement, instance } = this.arrangement;
    this.queue = queue;
    this.slotX = new Float64Array(queue.length).map(
      (_, at) => placement.x[queue[at]] + instance.layout.width[queue[at]] / 2,
    );
    this.slotY = this.slotX.map((_, at) => placement.y[queue[at]]);
    for (const cell of queue) this.absent[cell] = 1;
    const slots =
      method === 'best-fit'
        ? this.bestFit()
        : method === 'matching'
          ? this.matching()
          : this.branchAndBound();
    for (const cell of queue) this.absent[cell] = 0;
    this.arrangement.erase(queue);
    return slots;
  }

  /** Sketches a cell of the last queue in one of its slots. */
  private put(item: number, slot: number): void {
    const cell = this.queue[item];
    this.arrangement.sketch(
      cell,
      this.slotX[slot] - this.arrangement.instance.layout.width[cell] / 2,
      this.slotY[slot],
    );
  }

  /** Each cell in turn takes the best slot that is left. */
  private bestFit(): Int32Array {
    const { queue } = this;
    const slots = queue.map((_, at) => at);
    for (let item = 0; item < queue.length; item++) {
      this.pull.on(queue[item], this.absent);
      let best = item;
      let least = Infinity;
      for (let at = item; at < queue.length; at++) {
        const cost = this.costOf(item, slots[at]);
        if (cost >= least) continue;
        least = cost;
        best = at;
      }
      [slots[item], slots[best]] = [slots[best], slots[item]];
      this.put(item, slots[item]);
      this.absent[queue[item]] = 0;
    }
    return slots;
  }

  private matching(): Int32Array {
    const { queue } = this;
    const costs = new Float64Array(queue.length ** 2);
    queue.forEach((cell, item) => {
      this.pull.on(cell, this.absent);
      for (let slot = 0; slot < queue.length; slot++)
        costs[item * queue.length + slot] = this.costOf(item, slot);
    });
    return cheapestAssignment(costs, queue.length);
  }

  /**
   * The best assignment with every wire counted. A cell adds to its nets' boxes and never takes from
   * them, so the length of the cells placed so far bounds that of any completion.
   */
  private branchAndBound(): Int32Array {
    const { queue, absent, pull } = this;
    const { netWeight } = this.arrangement;
    const slots = queue.map((_, at) => at);
    const best = slots.slice();
    let least = Infinity;
    const extend = (item: number, sofar: number): void => {
      if (item === queue.length) {
        least = sofar;
        best.set(slots);
        return;
      }
      pull.on(queue[item], absent);
      let rest = 0;
      for (let at = 0; at < pull.count; at++) rest += netWeight[pull.net[at]] * pull.rest[at];
      const costs: number[] = [];
      for (let at = item; at < queue.length; at++)
        costs.push(sofar + this.costOf(item, slots[at]) - rest);
      absent[queue[item]] = 0;
      costs.forEach((cost, offset) => {
        if (cost >= least) return;
        const own = slots[item];
        slots[item] = slots[item + offset];
        slots[item + offset] = own;
        this.put(item, slots[item]);
        extend(item + 1, cost);
        slots[item + offset] = slots[item];
        slots[item] = own;
      });
      absent[queue[item]] = 1;
    };
    extend(0, 0);
    return best;
  }

  /** `pull` must be on the item's cell. */
  private costOf(item: number, slot: number): number {
    const { span, instance } = this.arrangement;
    const cell = this.queue[item];
    const wires = this.pull.costAt(
      this.slotX[slot] - instance.layout.width[cell] / 2,
      this.slotY[slot],
    );
    return wires + this.misfit * Math.abs(span[cell] - span[this.queue[slot]]);
  }
}
