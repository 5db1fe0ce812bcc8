/** Sums by key, for a few of many keys at a time. They are listed in the order first met. */
export class SparseSums {
  size = 0;
  readonly keys: Int32Array;
  readonly sums: Float64Array;
  /** One more than a key's place in the lists, or 0. */
  private readonly placeOf: Int32Array;

  constructor(keyCount: number) {
    this.keys = new Int32Array(keyCount);
    this.sums = new Float64Array(keyCount);
    this.placeOf = new Int32Array(keyCount);
  }

  add(key: number, amount: number): void {
    const place = this.placeOf[key];
    if (place > 0) {
      this.sums[place - 1] += amount;
    } else {
      this.keys[this.size] = key;
      this.sums[this.size] = amount;
      this.placeOf[key] = ++this.size;
    }
  }

  clear(): void {
    for (let index = 0; index < this.size; index++) this.placeOf[this.keys[index]] = 0;
    this.size = 0;
  }
}
