import { Random } from '../../../src/algorithms/random.js';
import { Incumbent } from '../../../src/algorithms/search/incumbent.js';

/** A run that stops after `polls` calls of `shouldStop`, and records its reports. */
export function toyControl(seed = 1, { polls = Infinity, usesAllTime = false } = {}) {
  const reports = [];
  return {
    random: new Random(seed),
    threads: 1,
    effort: 'default',
    usesAllTime,
    shouldStop: () => polls-- <= 0,
    report: (progress) => reports.push(progress),
    reports,
  };
}

/** Bit strings under any cost function. A move flips one bit; `flips` lists the committed ones. */
export class BitSpace {
  flips = [];
  evaluations = 0;

  constructor(size, costOf, random) {
    Object.assign(this, { size, costOf, random, bits: new Int32Array(size) });
    this.incumbent = new Incumbent(this.bits);
    this.randomise();
  }

  propose(element = this.random.int(this.size)) {
    this.evaluations++;
    this.trial = element;
    this.bits[element] ^= 1;
    return this.costOf(this.bits) - this.value;
  }
  commit() {
    this.flips.push(this.trial);
    this.incumbent.changed(this.trial);
    this.arrive();
  }
  undo() {
    this.bits[this.trial] ^= 1;
  }
  arrive() {
    this.value = this.costOf(this.bits);
    this.incumbent.consider(this.value, 0);
  }
  load(bits) {
    this.bits.set(bits);
    bits.forEach((_, index) => this.incumbent.changed(index));
    this.arrive();
  }
  touched = () => [this.trial];
  remember = () => (this.remembered = this.trial);
  recall = () => this.propose(this.remembered);
  cost = () => this.value;
  violation = () => 0;
  current = () => this.bits.slice();
  randomise = () => this.load(this.bits.map(() => this.random.int(2)));
  best = () => this.incumbent.copy();
  bestCost = () => this.incumbent.cost;
  bestMetrics = () => ({ cost: this.incumbent.cost });

  crossover(mother, father) {
    this.load(mother.map((bit, index) => (this.random.int(2) ? bit : father[index])));
  }
  goodness(into) {
    for (let element = 0; element < this.size; element++) {
      into[element] = this.propose(element) < 0 ? 0.2 : 0.8;
      this.undo();
    }
  }
  allocate(elements) {
    for (const element of elements) {
      if (this.propose(element) <= 0) this.commit();
      else this.undo();
    }
  }
}

/** A spin glass: random couplings between all pairs of bits, with many local minima. */
export function spinGlass(size, seed) {
  const random = new Random(seed);
  const coupling = Int32Array.from({ length: size * size }, () => random.int(19) - 9);
  return (bits) => {
    let energy = 0;
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < a; b++) energy += (bits[a] === bits[b] ? 1 : -1) * coupling[a * size + b];
    }
    return energy;
  };
}

export function bruteForce(size, costOf) {
  const bits = new Int32Array(size);
  let least = Infinity;
  for (let word = 0; word < 2 ** size; word++) {
    for (let bit = 0; bit < size; bit++) bits[bit] = (word >> bit) & 1;
    least = Math.min(least, costOf(bits));
  }
  return least;
}
