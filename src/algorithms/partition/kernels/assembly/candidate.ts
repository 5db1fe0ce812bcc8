import { copyInto, Ints } from './memory';

/** A partition, with the score that the last refinement left it. */
export class Candidate {
  /** The weight by which blocks lie outside their limits; 0 when legal. */
  excess: f64 = Infinity;
  cost: f64 = Infinity;

  constructor(public readonly partition: Ints) {}

  beats(other: Candidate): bool {
    return this.excess < other.excess || (this.excess === other.excess && this.cost < other.cost);
  }

  /** Becomes a copy of another, whose memory can then be released. */
  adopt(other: Candidate): void {
    copyInto<i32>(this.partition, other.partition);
    this.excess = other.excess;
    this.cost = other.cost;
  }
}

/** Sorts candidates in place, the best first. */
export function rank(candidates: Candidate[]): Candidate[] {
  return candidates.sort((a: Candidate, b: Candidate): i32 => i32(b.beats(a)) - i32(a.beats(b)));
}
