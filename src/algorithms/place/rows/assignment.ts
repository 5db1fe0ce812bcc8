/**
 * The cheapest way to give each of `size` items its own place, by the Hungarian method with
 * shortest augmenting paths. `cost[item * size + place]` is finite. Returns each item's place.
 */
export function cheapestAssignment(cost: Float64Array, size: number): Int32Array {
  const itemPrice = new Float64Array(size);
  const placePrice = new Float64Array(size + 1);
  // Place `size` is where each new item starts its path.
  const holder = new Int32Array(size + 1).fill(-1);
  const cameFrom = new Int32Array(size);
  const slack = new Float64Array(size);
  const isReached = new Uint8Array(size + 1);
  for (let newcomer = 0; newcomer < size; newcomer++) {
    holder[size] = newcomer;
    slack.fill(Infinity);
    isReached.fill(0);
    let place = size;
    while (holder[place] >= 0) {
      isReached[place] = 1;
      const item = holder[place];
      let nearest = -1;
      for (let other = 0; other < size; other++) {
        if (isReached[other] === 1) continue;
        const reduced = cost[item * size + other] - itemPrice[item] - placePrice[other];
        if (reduced < slack[other]) {
          slack[other] = reduced;
          cameFrom[other] = place;
        }
        if (nearest < 0 || slack[other] < slack[nearest]) nearest = other;
      }
      const step = slack[nearest];
      for (let other = 0; other <= size; other++) {
        if (isReached[other] === 0) slack[other] -= step;
        else {
          itemPrice[holder[other]] += step;
          placePrice[other] -= step;
        }
      }
      place = nearest;
    }
    for (; place !== size; place = cameFrom[place]) holder[place] = holder[cameFrom[place]];
  }
  const placeOf = new Int32Array(size);
  for (let place = 0; place < size; place++) placeOf[holder[place]] = place;
  return placeOf;
}
