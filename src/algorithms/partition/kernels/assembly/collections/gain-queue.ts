import { blank, Doubles, filled, Ints } from '../memory';

const ABSENT: i32 = -1;

/**
 * Vertices by a key that can change, the highest first, as a binary heap. Of equal keys the one set
 * last tends to come first, which makes FM follow a cluster (Hagen, Huang and Kahng, 1997).
 */
export class GainQueue {
  size: i32 = 0;
  private readonly vertexAt: Ints;
  private readonly keyAt: Doubles;
  private readonly slotOf: Ints;

  constructor(vertexCount: i32) {
    this.vertexAt = blank<i32>(vertexCount);
    this.keyAt = blank<f64>(vertexCount);
    this.slotOf = filled<i32>(vertexCount, ABSENT);
  }

  @inline topKey(): f64 {
    return this.keyAt[0];
  }

  @inline has(vertex: i32): bool {
    return this.slotOf[vertex] !== ABSENT;
  }

  keyOf(vertex: i32): f64 {
    return this.keyAt[this.slotOf[vertex]];
  }

  /** Adds a vertex or changes its key. */
  set(vertex: i32, key: f64): void {
    const slot = this.slotOf[vertex];
    if (slot === ABSENT) this.rise(vertex, key, this.size++);
    else if (key < this.keyAt[slot]) this.sink(vertex, key, slot);
    else this.rise(vertex, key, slot);
  }

  pop(): i32 {
    const top = this.vertexAt[0];
    const last = --this.size;
    this.sink(this.vertexAt[last], this.keyAt[last], 0);
    this.slotOf[top] = ABSENT;
    return top;
  }

  clear(): void {
    for (let slot = 0; slot < this.size; slot++) this.slotOf[this.vertexAt[slot]] = ABSENT;
    this.size = 0;
  }

  private rise(vertex: i32, key: f64, slot: i32): void {
    const keyAt = this.keyAt;
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      if (keyAt[parent] > key) break;
      this.put(this.vertexAt[parent], keyAt[parent], slot);
      slot = parent;
    }
    this.put(vertex, key, slot);
  }

  private sink(vertex: i32, key: f64, slot: i32): void {
    const keyAt = this.keyAt;
    const size = this.size;
    for (let child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size) child += i32(keyAt[child + 1] > keyAt[child]);
      if (keyAt[child] <= key) break;
      this.put(this.vertexAt[child], keyAt[child], slot);
      slot = child;
    }
    this.put(vertex, key, slot);
  }

  @inline private put(vertex: i32, key: f64, slot: i32): void {
    this.vertexAt[slot] = vertex;
    this.keyAt[slot] = key;
    this.slotOf[vertex] = slot;
  }
}
