const TWO_TO_32 = 2 ** 32;

/** The finaliser of MurmurHash3, which spreads every input bit over the whole word. */
function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Seeded random numbers (xoshiro128**, Blackman and Vigna), the same on every platform. */
export class Random {
  private readonly state = new Int32Array(4);

  /** Each `stream` of a seed is independent: give one to each task that may run on any thread. */
  constructor(seed: number, stream = 0) {
    for (let word = 0; word < 4; word++) {
      const salt = Math.imul(word + 1, 0x9e3779b9);
      this.state[word] = mix(mix(seed + salt) + mix(stream ^ salt));
    }
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const scaled = Math.imul(state[1], 5);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  /** Uniform in [0, 1). */
  float(): number {
    return (this.bits() >>> 0) / TWO_TO_32;
  }

  /** A uniform integer in [0, bound). */
  int(bound: number): number {
    return (this.float() * bound) | 0;
  }

  /** Standard normal, by the Box-Muller transform. */
  gaussian(): number {
    return Math.sqrt(-2 * Math.log(1 - this.float())) * Math.cos(2 * Math.PI * this.float());
  }

  /** Shuffles the first `count` items in place. */
  shuffle<Item>(items: Record<number, Item> & { length: number }, count = items.length): void {
    for (let last = count - 1; last > 0; last--) {
      const other = this.int(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
  }

  /** The numbers 0 to `count - 1` in random order. */
  permutation(count: number): Int32Array {
    const order = new Int32Array(count);
    for (let index = 0; index < count; index++) order[index] = index;
    this.shuffle(order);
    return order;
  }
}
