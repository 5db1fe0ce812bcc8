import { preferable, type Aspirations } from './preference.js';

export interface Member<Item> {
  readonly costs: Float64Array;
  readonly item: Item;
}

/** Costs that were summed in a different order may differ by this share and still be the same. */
const ROUNDING = 1e-11;

function same(x: Float64Array, y: Float64Array): boolean {
  for (let i = 0; i < x.length; i++) {
    if (Math.abs(x[i] - y[i]) > ROUNDING * Math.abs(x[i])) return false;
  }
  return true;
}

/** Of all that was offered, those to which nothing else is preferable, up to `capacity`. */
export class Front<Item> {
  members: Member<Item>[] = [];

  constructor(
    private readonly aspirations: Aspirations,
    private readonly capacity: number,
  ) {}

  /** Calls `copy` only for an item that joins the front. */
  offer(costs: Float64Array, copy: () => Item): void {
    for (const member of this.members) {
      if (preferable(member.costs, costs, this.aspirations) || same(member.costs, costs)) return;
    }
    this.members = this.members.filter((m) => !preferable(costs, m.costs, this.aspirations));
    this.members.push({ costs: costs.slice(), item: copy() });
    if (this.members.length > this.capacity) this.members.splice(this.mostCrowded(), 1);
  }

  /** The member with the least crowding distance (Deb et al., NSGA-II), which spares the ends. */
  private mostCrowded(): number {
    const { members } = this;
    const room = members.map(() => 0);
    const last = members.length - 1;
    for (let axis = 0; axis < members[0].costs.length; axis++) {
      const cost = (member: number): number => members[member].costs[axis];
      const order = [...members.keys()].sort((a, b) => cost(a) - cost(b));
      const span = cost(order[last]) - cost(order[0]);
      if (span === 0) continue;
      room[order[0]] = Infinity;
      room[order[last]] += 2;
      for (let rank = 1; rank < last; rank++) {
        room[order[rank]] += (cost(order[rank + 1]) - cost(order[rank - 1])) / span;
      }
    }
    return room.lastIndexOf(Math.min(...room));
  }
}
