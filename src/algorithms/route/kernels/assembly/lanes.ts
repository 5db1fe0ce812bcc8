/** How many numbers of 32 bits make a vector. */
export const LANES = 4;

export function lanesAt<Item>(array: StaticArray<Item>, index: i32): v128 {
  return v128.load(changetype<usize>(array) + (index << 2));
}

export function setLanes<Item>(array: StaticArray<Item>, index: i32, lanes: v128): void {
  v128.store(changetype<usize>(array) + (index << 2), lanes);
}
