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

  includes(value: number): boolean {
    for (let at = 0; at < this.length; at++) if (this.items[at] === value) return true;
    return false;
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}
