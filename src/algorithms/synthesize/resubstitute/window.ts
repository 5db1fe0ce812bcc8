import type { Random } from '../../random.js';
import { MAX_INPUTS } from '../families.js';
import { simulate } from '../program.js';
import type { Network } from './network.js';

/** In place of an entry of `fanin`: every reader of the signal. */
export const ALL_READERS = -1;
/** How many gates back from a signal its neighbours lie. */
const NEAR_DEPTH = 3;

/** What a replacement for one signal must compute, and what it may be built from. */
export class Window {
  /** Where the tables of the rows that want 1, and 0, lie in the network's memory. */
  readonly on: number;
  readonly off: number;
  /**
   * The signals that do not depend on the one replaced. The first `nearCount` lie close to it. In
   * each part the inputs come first, and then the gates, from a random one on.
   */
  readonly divisors: Int32Array;
  count = 0;
  nearCount = 0;
  /** The area of the gates that only the replaced signal needs. */
  freedArea = 0;

  private readonly isReached: Uint8Array;
  /** For each slot, how many more gates back count as near, plus one. */
  private readonly nearness: Uint8Array;
  private readonly lost: Int32Array;
  private readonly operands = new Int32Array(MAX_INPUTS);

  constructor(
    private readonly network: Network,
    private readonly random: Random,
  ) {
    this.on = network.scratch;
    this.off = network.scratch + network.workshop.words;
    this.divisors = new Int32Array(2 * network.slots);
    this.isReached = new Uint8Array(network.slots);
    this.nearness = new Uint8Array(network.slots);
    this.lost = new Int32Array(network.slots);
  }

  /** `reader` is one entry of `fanin`, or `ALL_READERS`. The signal is a divisor only if `keepsSignal`. */
  open(signal: number, reader: number, keepsSignal: boolean): void {
    this.findCare(signal, reader);
    this.findNeighbours(signal, reader);
    const { network, nearness } = this;
    const { inputs } = network.workshop;
    this.count = 0;
    const first = this.random.int(network.count);
    for (let isNear = 1; isNear >= 0; isNear--) {
      for (let at = -inputs; at < network.count; at++) {
        const slot = at < 0 ? at + inputs : network.order[(first + at) % network.count];
        if (this.isReached[slot] || Math.min(nearness[slot], 1) !== isNear) continue;
        const end = 2 * slot + (at < 0 ? 1 : network.workshop.programs[network.type[slot]].length);
        for (let own = 2 * slot; own < end; own++)
          if (own !== signal || keepsSignal) this.divisors[this.count++] = own;
      }
      if (isNear) this.nearCount = this.count;
    }
  }

  /** Inverts the signal, simulates what that reaches, and sees in which rows an output minds. */
  private findCare(signal: number, reader: number): void {
    const { network, isReached, operands, on, off } = this;
    const { memory, fanin, order, shadow, workshop } = network;
    const { words } = workshop;
    const table = signal * words;
    const isInverted = (entry: number): boolean =>
      isReached[fanin[entry] >> 1] === 1 ||
      (reader === ALL_READERS ? fanin[entry] === signal : entry === reader);
    for (let at = table; at < table + words; at++) memory[shadow + at] = ~memory[at];
    isReached.fill(0);
    for (let at = 0; at < network.count; at++) {
      const slot = order[at];
      const fanIn = network.fanInOf(slot);
      for (let pin = 0; pin < fanIn; pin++) {
        const entry = slot * MAX_INPUTS + pin;
        operands[pin] = fanin[entry] * words;
        if (!isInverted(entry)) continue;
        operands[pin] += shadow;
        isReached[slot] = 1;
      }
      if (!isReached[slot]) continue;
      const programs = workshop.programs[network.type[slot]];
      for (let pin = 0; pin < programs.length; pin++)
        simulate(programs[pin], memory, operands, shadow + (2 * slot + pin) * words, words);
    }
    for (let word = 0; word < words; word++) memory[off + word] = 0;
    for (let output = 0; output < workshop.outputs; output++) {
      if (!isInverted(network.firstOutput + output)) continue;
      const own = fanin[network.firstOutput + output] * words;
      const care = workshop.care[output];
      for (let word = 0; word < words; word++)
        memory[off + word] |= (memory[own + word] ^ memory[shadow + own + word]) & care[word];
    }
    for (let word = 0; word < words; word++) {
      memory[on + word] = memory[off + word] & memory[table + word];
      memory[off + word] &= ~memory[table + word];
    }
  }

  /** Walks back from the signal, to mark its neighbours and to add up what would fall away. */
  private findNeighbours(signal: number, reader: number): void {
    const { network, nearness, lost } = this;
    const { fanin, order, readers, workshop } = network;
    nearness.fill(0);
    lost.fill(0);
    nearness[signal >> 1] = NEAR_DEPTH + 1;
    lost[signal >> 1] = reader === ALL_READERS ? readers[signal] : 1;
    this.freedArea = 0;
    for (let at = network.count - 1; at >= 0; at--) {
      const slot = order[at];
      if (nearness[slot] === 0 && lost[slot] === 0) continue;
      const falls = lost[slot] === readers[2 * slot] + readers[2 * slot + 1];
      if (falls) this.freedArea += workshop.area[network.type[slot]];
      const end = slot * MAX_INPUTS + network.fanInOf(slot);
      for (let entry = slot * MAX_INPUTS; entry < end; entry++) {
        const source = fanin[entry] >> 1;
        if (falls) lost[source]++;
        nearness[source] = Math.max(nearness[source], nearness[slot] - 1);
      }
    }
  }
}
