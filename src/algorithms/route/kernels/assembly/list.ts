import { LANES, lanesAt, setLanes } from './lanes';

/** A list of integers that grows. Nothing is ever freed, so each list is made once and reused. */
@final
export class List {
  length: i32 = 0;
  items: StaticArray<i32> = new StaticArray<i32>(64);
  private capacity: i32 = 64;

  @inline
  @operator('[]')
  get(index: i32): i32 {
    return this.items[index];
  }

  @inline
  @operator('[]=')
  set(index: i32, value: i32): void {
    this.items[index] = value;
  }

  @inline
  push(value: i32): void {
    const length = this.length;
    if (length === this.capacity) this.grow(length);
    this.items[length] = value;
    this.length = length + 1;
  }

  @inline
  pop(): i32 {
    return this.items[--this.length];
  }

  /** New places hold whatever was there before. */
  resize(length: i32): void {
    if (length > this.capacity) this.grow(length);
    this.length = length;
  }

  append(source: List, first: i32, count: i32): void {
    const start = this.length;
    this.resize(start + count);
    this.copy(start, source, first, count);
  }

  /** Writes over `count` items from `start` on. For short runs, `memory.copy` costs more than it saves. */
  copy(start: i32, source: List, first: i32, count: i32): void {
    const from = source.items;
    const to = this.items;
    let at = 0;
    for (; at + LANES <= count; at += LANES) setLanes(to, start + at, lanesAt(from, first + at));
    for (; at < count; at++) to[start + at] = from[first + at];
  }

  indexOf(value: i32): i32 {
    for (let at = 0; at < this.length; at++) if (this.items[at] === value) return at;
    return -1;
  }

  swap(a: i32, b: i32): void {
    const item = this.items[a];
    this.items[a] = this.items[b];
    this.items[b] = item;
  }

  private grow(least: i32): void {
    const larger = new StaticArray<i32>((this.capacity = max(least, 2 * this.capacity)));
    memory.copy(changetype<usize>(larger), changetype<usize>(this.items), this.length << 2);
    this.items = larger;
  }
}

/** What the host gives a kernel, and what it gets back. */
export const input = new List();
export const output = new List();

export function resize(list: List, length: i32): void {
  list.resize(length);
}

export function lengthOf(list: List): i32 {
  return list.length;
}

export function itemsOf(list: List): StaticArray<i32> {
  return list.items;
}
