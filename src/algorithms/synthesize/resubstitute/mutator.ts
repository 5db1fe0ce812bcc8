import type { Random } from '../../random.js';
import { MAX_INPUTS } from '../families.js';
import { Fitter, NO_SIGNAL } from './fitter.js';
import type { Network } from './network.js';
import { ALL_READERS, Window } from './window.js';

/** The shares of moves that rewire one pin and not a whole signal, and that may build on the old signal. */
const CHANCE_OF_ONE_PIN = 0.25;
const CHANCE_OF_KEEPING = 0.1;
/** The chance of taking an existing signal, where there is one, in place of new gates. */
const CHANCE_OF_EXISTING = 0.8;
/** The share of moves that only change a gate's strength, where that matters. */
const CHANCE_OF_RETYPING = 0.15;

/** Random changes to a network that keep its outputs right. */
export class Mutator {
  private readonly window: Window;
  private readonly fitter: Fitter;

  constructor(
    private readonly network: Network,
    private readonly random: Random,
    private readonly variesTypes: boolean,
  ) {
    this.window = new Window(network, random);
    this.fitter = new Fitter(network, this.window, random, variesTypes);
  }

  /** Changes the network at a gate, with new gates of up to `extraArea` more than those that go. */
  mutate(slot: number, extraArea: number): boolean {
    const { network, window, fitter, random } = this;
    const { fanin, readers, workshop } = network;
    if (
      this.variesTypes &&
      network.hasRoom &&
      random.float() < CHANCE_OF_RETYPING &&
      this.retype(slot)
    )
      return true;

    const fanIn = network.fanInOf(slot);
    // No move makes a tie cell, so one that was given up would be lost for good.
    if (fanIn === 0) return false;
    const isOnePin = random.float() < CHANCE_OF_ONE_PIN;
    const reader = isOnePin ? slot * MAX_INPUTS + random.int(fanIn) : ALL_READERS;
    let signal = isOnePin
      ? fanin[reader]
      : 2 * slot + random.int(workshop.programs[network.type[slot]].length);
    if (readers[signal] === 0) signal ^= 1;
    window.open(signal, reader, random.float() < CHANCE_OF_KEEPING);

    let substitute =
      random.float() < CHANCE_OF_EXISTING
        ? fitter.existing(window.on, window.off, signal)
        : NO_SIGNAL;
    const isNew = substitute === NO_SIGNAL;
    if (isNew && network.hasRoom) substitute = fitter.build(window.freedArea + extraArea);
    if (substitute === NO_SIGNAL) return false;
    if (isOnePin) network.connect(reader, substitute);
    else network.replace(signal, substitute);
    if (isNew && workshop.programs[network.type[substitute >> 1]].length > 1)
      this.useTwin(substitute ^ 1);
    return true;
  }

  private retype(slot: number): boolean {
    const { network } = this;
    const { types, functions } = network.workshop.familyOf[network.type[slot]];
    const type = types[this.random.int(types.length)];
    if (type === network.type[slot]) return false;
    const other = network.add(type, network.fanin.subarray(slot * MAX_INPUTS));
    for (let pin = 0; pin < functions.length; pin++)
      network.replace(2 * slot + pin, 2 * other + pin);
    return true;
  }

  /** An adder pays only once both its outputs are used, so the other takes over from its equal at once. */
  private useTwin(twin: number): void {
    const { network, window } = this;
    const { memory, workshop } = network;
    const table = twin * workshop.words;
    for (let word = 0; word < workshop.words; word++)
      memory[window.off + word] = ~memory[table + word];
    const equal = this.fitter.existing(table, window.off, NO_SIGNAL);
    if (
      equal !== NO_SIGNAL &&
      network.readers[equal] > 0 &&
      !network.dependsOn(twin >> 1, equal >> 1)
    )
      network.replace(equal, twin);
  }
}
