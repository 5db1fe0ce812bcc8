import type { Partition } from '../../../domain/partition/instance.js';
import type { Random } from '../../random.js';
import type { IndexedInstance } from '../indexed-instance.js';
import { type Candidate, compareScores } from '../score.js';
import { cutNetsOf, dissimilarity } from './similarity.js';

interface Member extends Candidate {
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
    const newcomer = { ...candidate, cutNets: cutNetsOf(this.instance, candidate.partition) };
    if (members.length < this.capacity) {
      members.push(newcomer);
    } else {
      const distances = members.map((member) =>
        compareScores(member, newcomer) < 0
          ? Infinity
          : dissimilarity(member.cutNets, newcomer.cutNets),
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
}
