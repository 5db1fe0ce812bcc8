import { blank, Bytes, filled, Ints } from '../memory';

/** A few of the numbers below a bound, listed in the order in which they were added. */
export class IntSet {
  size: i32 = 0;
  readonly items: Ints;
  private readonly isMember: Bytes;

  constructor(bound: i32) {
    this.items = blank<i32>(bound + 1);
    this.isMember = filled<i8>(bound, 0);
  }

  @inline has(item: i32): bool {
    return this.isMember[item] !== 0;
  }

  /** Writes to the spare slot in any case, which is quicker than a branch. */
  @inline add(item: i32): void {
    const size = this.size;
    this.items[size] = item;
    this.size = size + 1 - this.isMember[item];
    this.isMember[item] = 1;
  }

  /** The last item takes the place of the one removed. */
  removeAt(index: i32): void {
    this.isMember[this.items[index]] = 0;
    this.items[index] = this.items[--this.size];
  }

  clear(): void {
    for (let index = 0; index < this.size; index++) this.isMember[this.items[index]] = 0;
    this.size = 0;
  }
}
