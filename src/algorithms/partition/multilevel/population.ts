import { netConnectivity, type Partition } from '../../../domain/partition/instance.js';
import type { Random } from '../../random.js';
import type { CostedInstance } from '../instance.js';
import { type Candidate, compareScores } from '../score.js';

/** A dissimilarity below which two partitions have nothing to teach each other. */
const NEARLY_THE_SAME = 0.1;

interface Member extends Candidate {
  readonly cutNets: readonly number[];
}

/** The partitions that recombination draws on, best first. */
export class Population {
  private readonly members: Member[] = [];

  constructor(
    private readonly instance: CostedInstance,
    private readonly capacity: number,
  ) {}

  get best(): Candidate {
    return this.members[0];
  }

  /**
   * To keep variety, a newcomer is turned away if a better member is nearly the same, and once the
   * population is full it evicts the most similar member that is no better.
   */
  admit(candidate: Candidate): void {
    const { members } = this;
    const newcomer = { ...candidate, cutNets: cutNetsOf(this.instance, candidate.partition) };
    let evicted = members.length;
    let nearest = Infinity;
    for (const [rank, member] of members.entries()) {
      const distance = dissimilarity(member.cutNets, newcomer.cutNets);
      if (compareScores(member, newcomer) < 0) {
        if (distance < NEARLY_THE_SAME) return;
      } else if (distance < nearest) {
        nearest = distance;
        evicted = rank;
      }
    }
    if (members.length < this.capacity && nearest > 0) members.push(newcomer);
    else if (evicted < members.length) members[evicted] = newcomer;
    members.sort(compareScores);
  }

  /** The winner of a tournament of two and another member, the better first. */
  chooseParents(random: Random): Partition[] {
    const { length } = this.members;
    const first = Math.min(random.int(length), random.int(length));
    const second = (first + 1 + random.int(length - 1)) % length;
    return [Math.min(first, second), Math.max(first, second)].map(
      (rank) => this.members[rank].partition,
    );
  }
}

/** The cut nets in ascending order. They describe a partition whatever its blocks are called. */
function cutNetsOf(instance: CostedInstance, partition: Partition): number[] {
  const connectivity = netConnectivity(instance, partition);
  const cutNets: number[] = [];
  for (let net = 0; net < connectivity.length; net++) {
    if (connectivity[net] > 1) cutNets.push(net);
  }
  return cutNets;
}

/** From 0 for equal lists of cut nets to 1 for lists that share none. */
function dissimilarity(a: readonly number[], b: readonly number[]): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const order = a[i] - b[j];
    if (order === 0) shared++;
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return (a.length + b.length - 2 * shared) / Math.max(1, a.length + b.length);
}
