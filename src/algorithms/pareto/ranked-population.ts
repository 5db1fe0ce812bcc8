import type { Random } from '../random.js';
import { preferable, type Aspirations } from './preference.js';

export interface Assessment {
  readonly costs: Float64Array;
  /** How far it is from legal; 0 if it is legal. It counts before the costs. */
  readonly violation: number;
}

export interface Individual<Genome> extends Assessment {
  readonly genome: Genome;
}

export function beats(x: Assessment, y: Assessment, aspirations: Aspirations): boolean {
  if (x.violation !== y.violation) return x.violation < y.violation;
  return preferable(x.costs, y.costs, aspirations);
}

export function areTwins(x: Assessment, y: Assessment): boolean {
  for (let axis = 0; axis < x.costs.length; axis++)
    if (x.costs[axis] !== y.costs[axis]) return false;
  return x.violation === y.violation;
}

/** A population in which each member's rank is the number of others that are preferable to it. */
export class RankedPopulation<Genome> {
  private ranks: number[] = [];
  private readonly places: readonly number[];

  constructor(
    readonly members: Individual<Genome>[],
    private aspirations: Aspirations,
  ) {
    this.places = [...members.keys()];
    this.aim(aspirations);
  }

  aim(aspirations: Aspirations): void {
    this.aspirations = aspirations;
    this.ranks = this.members.map((member) => this.rankOf(member));
  }

  /** The places of the members of least rank, one of each cost, by their first cost. */
  front(): number[] {
    const { members, ranks } = this;
    const least = Math.min(...ranks);
    return this.places
      .filter((place) => ranks[place] === least && !this.isCopy(place))
      .sort((a, b) => members[a].costs[0] - members[b].costs[0]);
  }

  /** Whether an earlier member has the same costs. */
  isCopy(place: number): boolean {
    return this.members.findIndex((other) => areTwins(other, this.members[place])) < place;
  }

  /** Whitley's linear selection, by which the best is `bias` times as likely as the median. */
  selectLinearly(bias: number, random: Random): number {
    const { ranks } = this;
    const share =
      (bias - Math.sqrt(bias ** 2 - 4 * (bias - 1) * random.float())) / (2 * (bias - 1));
    const rank = Int32Array.from(ranks).sort()[Math.floor(share * ranks.length)];
    const equals = this.places.filter((place) => ranks[place] === rank);
    return equals[random.int(equals.length)];
  }

  /** Selection in inverse proportion to rank + 1. */
  selectInversely(random: Random): number {
    for (;;) {
      const place = random.int(this.ranks.length);
      if (random.float() * (this.ranks[place] + 1) < 1) return place;
    }
  }

  /**
   * The routine `update` of Esbensen and Kuh, 1995. A child replaces its parent unless that has
   * rank 0 and the child is not preferable to it. Says whether the front has gained.
   */
  update(parent: number, child: Individual<Genome>, random: Random): boolean {
    const isOusted = this.ranks[parent] > 0 || beats(child, this.members[parent], this.aspirations);
    return isOusted ? this.replace(parent, child) : this.insert(child, random);
  }

  /** Lets a child replace the worst member that it beats or, failing that, outranks. */
  insert(child: Individual<Genome>, random: Random): boolean {
    const { members, ranks, aspirations, places } = this;
    let losers = places.filter((place) => beats(child, members[place], aspirations));
    if (losers.length === 0) {
      const rank = this.rankOf(child);
      losers = places.filter((p) => ranks[p] > rank && !beats(members[p], child, aspirations));
    }
    if (losers.length === 0) return false;
    const worst = Math.max(...losers.map((place) => ranks[place]));
    losers = losers.filter((place) => ranks[place] === worst);
    return this.replace(losers[random.int(losers.length)], child);
  }

  /** Says whether the newcomer adds a new point to the front. */
  replace(place: number, newcomer: Individual<Genome>): boolean {
    const { members, ranks, aspirations } = this;
    const isNew = !members.some((member) => areTwins(member, newcomer));
    for (let other = 0; other < members.length; other++) {
      if (beats(members[place], members[other], aspirations)) ranks[other]--;
      if (beats(newcomer, members[other], aspirations)) ranks[other]++;
    }
    members[place] = newcomer;
    ranks[place] = this.rankOf(newcomer);
    return isNew && ranks[place] === 0;
  }

  private rankOf(individual: Assessment): number {
    let rank = 0;
    for (const member of this.members) if (beats(member, individual, this.aspirations)) rank++;
    return rank;
  }
}
