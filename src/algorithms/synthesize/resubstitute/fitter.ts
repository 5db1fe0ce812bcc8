import type { Random } from '../../random.js';
import { MAX_INPUTS } from '../families.js';
import { simulate } from '../program.js';
import type { Network } from './network.js';
import { FIRST_PIN_OPERAND, type Pattern } from './patterns.js';
import type { Window } from './window.js';

export const NO_SIGNAL = -1;

/** How many new gates may lie one behind another. */
const MAX_DEPTH = 3;
/** The scans of the divisors, and the new gates, that one move may spend. */
const MAX_SCANS = 40;
const MAX_NEW_GATES = 12;
/** The divisors that are tried on a pin. */
const MAX_DIVISORS = 200;
/** The cells tried for a new gate behind another, and the signals tried on one pin. */
const INNER_TRIES = 2;
const BRANCHES = 2;
const CHANCE_OF_NEAR = 0.6;
/** The chance that a pin gets a new gate although some signal would do. */
const CHANCE_OF_NEW_GATE = 0.1;

/** The fitting of one cell. Each depth has its own. */
interface Frame {
  /** Where the step programs find their operands, and the signal on each pin. */
  readonly operands: Int32Array;
  readonly sources: Int32Array;
  /** For each step, the divisors that suit it. */
  readonly candidates: readonly Int32Array[];
  /** Where the two tables of its first step lie; those of the others follow. */
  readonly tables: number;
}

/** Builds a window's function from its divisors, with cells drawn at random and fitted pin by pin. */
export class Fitter {
  private readonly frames: readonly Frame[];
  /** The words in which a scan's tables have rows. */
  private readonly busyWords: Int32Array;
  private scansLeft = 0;
  private gatesLeft = 0;
  private areaLeft = 0;
  /** How many of the last scan's finds are near. */
  private nearFound = 0;

  constructor(
    private readonly network: Network,
    private readonly window: Window,
    private readonly random: Random,
    /** Whether a cell may be any of its family, and not only the smallest. */
    private readonly variesTypes: boolean,
  ) {
    const { words } = network.workshop;
    this.busyWords = new Int32Array(words);
    this.frames = Array.from({ length: MAX_DEPTH }, (_, depth) => ({
      operands: new Int32Array(FIRST_PIN_OPERAND + MAX_INPUTS),
      sources: new Int32Array(MAX_INPUTS),
      candidates: Array.from({ length: MAX_INPUTS }, () => new Int32Array(window.divisors.length)),
      tables: window.off + words * (1 + 2 * MAX_INPUTS * depth),
    }));
  }

  /** A divisor other than `unwanted` that has the function already. */
  existing(on: number, off: number, unwanted: number): number {
    const [found] = this.frames[0].candidates;
    const count = this.scan(on, off, found, this.window.count);
    const first = this.random.int(count);
    for (let at = 0; at < count; at++)
      if (found[(first + at) % count] !== unwanted) return found[(first + at) % count];
    return NO_SIGNAL;
  }

  /** New gates of at most `area` together that have the window's function. */
  build(area: number): number {
    this.areaLeft = area;
    this.scansLeft = MAX_SCANS;
    this.gatesLeft = MAX_NEW_GATES;
    return this.newGate(this.window.on, this.window.off, 0, MAX_SCANS);
  }

  private newGate(on: number, off: number, depth: number, tries: number): number {
    const { patterns } = this.network.workshop;
    const { random, areaLeft } = this;
    let affordable = 0;
    while (affordable < patterns.length && patterns[affordable][0].family.area <= areaLeft)
      affordable++;
    if (affordable === 0 || depth === MAX_DEPTH) return NO_SIGNAL;
    const frame = this.frames[depth];
    frame.operands[0] = on;
    frame.operands[1] = off;
    for (let done = 0; done < tries && this.scansLeft > 0; done++) {
      // The lesser of two draws favours small cells.
      const own = patterns[Math.min(random.int(affordable), random.int(affordable))];
      const pattern = own[random.int(own.length)];
      const { types, area } = pattern.family;
      this.areaLeft = areaLeft - area;
      if (this.fit(pattern, 0, depth) && this.gatesLeft-- > 0) {
        const type =
          types[
            this.variesTypes ? Math.min(random.int(types.length), random.int(types.length)) : 0
          ];
        return 2 * this.network.add(type, frame.sources) + pattern.output;
      }
    }
    this.areaLeft = areaLeft;
    return NO_SIGNAL;
  }

  /** Finds signals for the pins from step `index` on. */
  private fit(pattern: Pattern, index: number, depth: number): boolean {
    if (index === pattern.steps.length) return true;
    if (this.scansLeft-- <= 0) return false;
    const { memory, workshop } = this.network;
    const { random, areaLeft } = this;
    const { operands, candidates, tables } = this.frames[depth];
    const step = pattern.steps[index];
    const on = tables + 2 * index * workshop.words;
    const off = on + workshop.words;
    simulate(step.mustBeOne, memory, operands, on, workshop.words);
    simulate(step.mustBeZero, memory, operands, off, workshop.words);
    const count = this.scan(on, off, candidates[index], Math.min(this.window.count, MAX_DIVISORS));
    const near = this.nearFound;

    if (count === 0 || random.float() < CHANCE_OF_NEW_GATE) {
      const inner = this.newGate(on, off, depth + 1, INNER_TRIES);
      if (inner !== NO_SIGNAL && this.fitWith(inner, pattern, index, depth)) return true;
      this.areaLeft = areaLeft;
    }
    for (let branch = 0; branch < BRANCHES && branch < count; branch++) {
      const among = near > 0 && random.float() < CHANCE_OF_NEAR ? near : count;
      if (this.fitWith(candidates[index][random.int(among)], pattern, index, depth)) return true;
    }
    return false;
  }

  private fitWith(signal: number, pattern: Pattern, index: number, depth: number): boolean {
    const { operands, sources } = this.frames[depth];
    const { words, joinsPins } = this.network.workshop;
    for (let earlier = 0; earlier < index && !joinsPins; earlier++)
      if (operands[FIRST_PIN_OPERAND + earlier] === signal * words) return false;
    operands[FIRST_PIN_OPERAND + index] = signal * words;
    sources[pattern.steps[index].pin] = signal;
    return this.fit(pattern, index + 1, depth);
  }

  /** Lists those of the first `count` divisors that are 1 in all of one table's rows and 0 in another's. */
  private scan(on: number, off: number, found: Int32Array, count: number): number {
    const { busyWords } = this;
    const { memory, workshop } = this.network;
    const { divisors, nearCount } = this.window;
    let busy = 0;
    for (let word = 0; word < workshop.words; word++)
      if ((memory[on + word] | memory[off + word]) !== 0) busyWords[busy++] = word;
    let total = 0;
    this.nearFound = 0;
    for (let at = 0; at < count; at++) {
      const table = divisors[at] * workshop.words;
      let clash = 0;
      for (let next = 0; next < busy && clash === 0; next++) {
        const word = busyWords[next];
        clash =
          (memory[on + word] & ~memory[table + word]) | (memory[off + word] & memory[table + word]);
      }
      if (clash !== 0) continue;
      found[total++] = divisors[at];
      if (at < nearCount) this.nearFound = total;
    }
    return total;
  }
}
