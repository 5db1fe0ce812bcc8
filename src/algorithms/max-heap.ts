const ABSENT = -1;

/**
 * A binary heap of the items 0 to `capacity - 1` whose keys can change. Of equal keys the one set
 * last tends to come first.
 */
export class MaxHeap {
  size = 0;
  private readonly itemAt: Int32Array;
  private readonly keyAt: Float64Array;
  private readonly slotOf: Int32Array;

  constructor(capacity: number) {
    this.itemAt = new Int32Array(capacity);
    this.keyAt = new Float64Array(capacity);
    this.slotOf = new Int32Array(capacity).fill(ABSENT);
  }

  top(): number {
    return this.itemAt[0];
  }

  topKey(): number {
    return this.keyAt[0];
  }

  has(item: number): boolean {
    return this.slotOf[item] !== ABSENT;
  }

  keyOf(item: number): number {
    return this.keyAt[this.slotOf[item]];
  }

  /** Adds an item or changes its key. */
  set(item: number, key: number): void {
    let slot = this.slotOf[item];
    if (slot === ABSENT) {
      slot = this.size++;
      this.keyAt[slot] = key;
    }
    const falls = key < this.keyAt[slot];
    this.keyAt[slot] = key;
    if (falls) this.sink(item, slot);
    else this.rise(item, slot);
  }

  pop(): number {
    const top = this.itemAt[0];
    const last = --this.size;
    this.keyAt[0] = this.keyAt[last];
    this.sink(this.itemAt[last], 0);
    this.slotOf[top] = ABSENT;
    return top;
  }

  clear(): void {
    for (let slot = 0; slot < this.size; slot++) this.slotOf[this.itemAt[slot]] = ABSENT;
    this.size = 0;
  }

  private rise(item: number, slot: number): void {
    const key = this.keyAt[slot];
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      if (this.keyAt[parent] > key) break;
      this.put(this.itemAt[parent], this.keyAt[parent], slot);
      slot = parent;
    }
    this.put(item, key, slot);
  }

  private sink(item: number, slot: number): void {
    const { keyAt, size } = this;
    const key = keyAt[slot];
    for (let child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && keyAt[child + 1] > keyAt[child]) child++;
      if (keyAt[child] <= key) break;
      this.put(this.itemAt[child], keyAt[child], slot);
      slot = child;
    }
    this.put(item, key, slot);
  }

  private put(item: number, key: number, slot: number): void {
    this.itemAt[slot] = item;
    this.keyAt[slot] = key;
    this.slotOf[item] = slot;
  }
}
