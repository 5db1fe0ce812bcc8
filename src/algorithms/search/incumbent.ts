/**
 * The best state that a search has been in, for a space whose state is one array. Only the entries
 * that have changed since the last best are copied, so a move costs O(1) however often it improves.
 */
export class Incumbent {
  cost = Infinity;
  violation = Infinity;
  private readonly kept: Int32Array;
  /** `kept` equals `state` except at the first `staleCount` indices in `stale`. */
  private readonly stale: Int32Array;
  private readonly isStale: Uint8Array;
  private staleCount = 0;

  /** `state` is the space's own array, which it goes on to change in place. */
  constructor(private readonly state: Int32Array) {
    this.kept = state.slice();
    this.stale = new Int32Array(state.length);
    this.isStale = new Uint8Array(state.length);
  }

  /** Call for every entry of the state that a committed move has changed. */
  changed(index: number): void {
    if (this.isStale[index]) return;
    this.isStale[index] = 1;
    this.stale[this.staleCount++] = index;
  }

  /** Keeps the state if it is the best so far, and says whether it was. */
  consider(cost: number, violation: number): boolean {
    const better = violation === this.violation ? cost < this.cost : violation < this.violation;
    if (!better) return false;
    this.cost = cost;
    this.violation = violation;
    while (this.staleCount > 0) {
      const index = this.stale[--this.staleCount];
      this.kept[index] = this.state[index];
      this.isStale[index] = 0;
    }
    return true;
  }

  copy(): Int32Array {
    return this.kept.slice();
  }
}
