// The grid in 16 by 8 districts, so that a set of them is one vector.
import { columns, rows } from './host';
import { lanesAt, setLanes } from './lanes';
import { column, nodes, row } from './mesh';

const across = columns >= rows ? 16 : 8;
const along = 128 / across;
const districtOf = new StaticArray<u8>(nodes);
for (let node = 0; node < nodes; node++)
  districtOf[node] = u8(((along * row[node]) / rows) * across + (across * column[node]) / columns);

/** Sets of districts, by number. */
@final
export class DistrictSets {
  private words: StaticArray<u32>;

  constructor(count: i32) {
    this.words = new StaticArray<u32>(4 * count);
  }

  clear(set: i32): void {
    setLanes(this.words, 4 * set, i32x4.splat(0));
  }

  add(set: i32, node: i32): void {
    const district: i32 = districtOf[node];
    this.words[4 * set + (district >> 5)] |= u32(1) << u32(district);
  }

  @inline
  meet(a: i32, b: i32): bool {
    return v128.any_true(v128.and(lanesAt(this.words, 4 * a), lanesAt(this.words, 4 * b)));
  }
}
