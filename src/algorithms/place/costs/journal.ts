/** An array of numbers whose changes since the last commit can be taken back. */
export class Journal {
  readonly values: Float64Array;
  private readonly before: Float64Array;
  private readonly changed: Int32Array;
  private readonly isChanged: Uint8Array;
  private count = 0;

  constructor(length: number) {
    this.values = new Float64Array(length);
    this.before = new Float64Array(length);
    this.changed = new Int32Array(length);
    this.isChanged = new Uint8Array(length);
  }

  /** Returns by how much the entry has grown. */
  set(index: number, value: number): number {
    const old = this.values[index];
    if (this.isChanged[index] === 0) {
      this.isChanged[index] = 1;
      this.before[index] = old;
      this.changed[this.count++] = index;
    }
    this.values[index] = value;
    return value - old;
  }

  commit(): void {
    while (this.count > 0) this.isChanged[this.changed[--this.count]] = 0;
  }

  undo(): void {
    for (let at = 0; at < this.count; at++)
      this.values[this.changed[at]] = this.before[this.changed[at]];
    this.commit();
  }
}
