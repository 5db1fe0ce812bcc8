/** A list of 32-bit integers that grows, for building flat arrays of unknown length. */
export class IntList {
  length = 0;
  items = new Int32Array(64);

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  /** Drops items from the end, or adds ones that are `value`. */
  resize(length: number, value: number): void {
    while (this.length < length) this.push(value);
    this.length = length;
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}
