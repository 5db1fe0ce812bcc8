import { netConnectivity, type Partition } from '../../../domain/partition/instance.js';
import type { Random } from '../../random.js';
import type { IndexedInstance } from '../indexed-instance.js';
import { type Candidate, compareScores } from '../score.js';

interface Member extends Candidate {
  /** In ascending order. They describe a partition whatever its blocks are called. */
  readonly cutNets: readonly number[];
}

/** The partitions that recombination draws on, best first. */
export class Population {
  private readonly members: Member[] = [];

  constructor(
    private readonly instance: IndexedInstance,
    private readonly capacity: number,
  ) {}

  get best(): Candidate {
    return this.members[0];
  }

  /** Once full, a newcomer evicts the most similar member that is no better, to keep variety. */
  admit(candidate: Candidate): void {
    const { members } = this;
    const newcomer = { ...candidate, cutNets: this.cutNetsOf(candidate.partition) };
    if (members.length < this.capacity) {
      members.push(newcomer);
    } else {
      const distances = members.map((member) =>
        compareScores(member, newcomer) < 0
          ? Infinity
          : difference(member.cutNets, newcomer.cutNets),
      );
      const nearest = Math.min(...distances);
      if (nearest < Infinity) members[distances.indexOf(nearest)] = newcomer;
    }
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

  private cutNetsOf(partition: Partition): number[] {
    const connectivity = netConnectivity(this.instance, partition);
    const cutNets: number[] = [];
    for (let net = 0; net < connectivity.length; net++)
      if (connectivity[net] > 1) cutNets.push(net);
    return cutNets;
  }
}

/** How many numbers are in only one of two ascending lists. */
function difference(a: readonly number[], b: readonly number[]): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const order = a[i] - b[j];
    if (order === 0) shared++;
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return a.length + b.length - 2 * shared;
}
