import { FALL, RISE } from '../../domain/netlist/library.js';
import type { Mapping } from '../../domain/synthesize/mapping.js';
import type { SynthesisInstance } from '../../domain/synthesize/instance.js';
import { inputTables, wordsFor } from '../../domain/synthesize/truth-table.js';
import { countOnes } from '../bits.js';
import { lookUp } from '../timing/look-up.js';
import { transitionsOf, type Transition } from '../timing/transitions.js';
import { programsOf, simulate, type Program } from './program.js';

/**
 * Loads, delay and activity of mappings. A search asks for each mapping that it tries, so these work
 * on the mapping itself, with no netlist or timer to build.
 */
export class Measures {
  private readonly inputs: number;
  private readonly words: number;
  private readonly transitions: (Transition[][] | undefined)[] = [];
  private readonly programs: (Program[] | undefined)[] = [];
  private tables = new Int32Array();
  private readonly operands: Int32Array;

  constructor(private readonly instance: SynthesisInstance) {
    this.inputs = instance.specification.inputNames.length;
    this.words = wordsFor(this.inputs);
    this.operands = new Int32Array(
      Math.max(...instance.library.cells.map(({ inputs }) => inputs.length)),
    );
  }

  signalCount({ gates }: Mapping): number {
    const { cells } = this.instance.library;
    return gates.reduce((sum, { type }) => sum + cells[type].outputs.length, this.inputs);
  }

  /** At `2 * signal + edge`, in pF. */
  loads(mapping: Mapping): number[] {
    const { library, conditions } = this.instance;
    const loads = new Array<number>(2 * this.signalCount(mapping)).fill(0);
    for (const signal of mapping.outputs) {
      loads[2 * signal + RISE] += conditions.outputLoad;
      loads[2 * signal + FALL] += conditions.outputLoad;
    }
    let next = 2 * this.inputs;
    for (const { type, inputs } of mapping.gates) {
      for (const { capacitance } of library.cells[type].outputs) {
        loads[next++] += capacitance?.[RISE] ?? 0;
        loads[next++] += capacitance?.[FALL] ?? 0;
      }
      for (let pin = 0; pin < inputs.length; pin++) {
        const { capacitance } = library.cells[type].inputs[pin];
        loads[2 * inputs[pin] + RISE] += capacitance[RISE];
        loads[2 * inputs[pin] + FALL] += capacitance[FALL];
      }
    }
    return loads;
  }

  /** As `TableTimer` gives it for the mapping's netlist. */
  delay(mapping: Mapping): number {
    const { library, conditions } = this.instance;
    const loads = this.loads(mapping);
    let next = this.inputs;
    const arrival = loads
      .slice()
      .fill(0)
      .fill(-Infinity, 2 * next);
    const slew = loads
      .slice()
      .fill(conditions.inputSlew)
      .fill(0, 2 * next);
    for (const { type, inputs } of mapping.gates) {
      const byPin = (this.transitions[type] ??= transitionsOf(library.cells[type]));
      const outputs = byPin.length - inputs.length;
      // An arc between outputs may start at one that comes later.
      const steps = library.cells[type].extraArcs ? outputs * outputs : outputs;
      for (let step = 0; step < steps; step++) {
        for (const transition of byPin[inputs.length + (step % outputs)]) {
          const { input, inputEdge, outputEdge } = transition;
          const source = input < inputs.length ? inputs[input] : next + input - inputs.length;
          const from = 2 * source + inputEdge;
          const to = 2 * (next + (step % outputs)) + outputEdge;
          if (arrival[from] === -Infinity) continue;
          arrival[to] = Math.max(
            arrival[to],
            arrival[from] + lookUp(transition.delay, slew[from], loads[to]),
          );
          slew[to] = Math.max(slew[to], lookUp(transition.slew, slew[from], loads[to]));
        }
      }
      next += outputs;
    }
    return mapping.outputs.reduce(
      (latest, signal) => Math.max(latest, arrival[2 * signal + RISE], arrival[2 * signal + FALL]),
      0,
    );
  }

  power(mapping: Mapping): number {
    const loads = this.loads(mapping);
    return this.activities(mapping).reduce(
      (sum, activity, signal) =>
        sum + (activity * (loads[2 * signal + RISE] + loads[2 * signal + FALL])) / 2,
      0,
    );
  }

  /** Each signal's changes a cycle under independent random inputs: 2p(1 - p), with p exact. */
  activities(mapping: Mapping): number[] {
    const { words, operands } = this;
    const signals = this.signalCount(mapping);
    if (this.tables.length < signals * words) {
      this.tables = new Int32Array(2 * signals * words);
      inputTables(this.inputs).forEach((table, input) => this.tables.set(table, input * words));
    }
    let next = this.inputs;
    for (const { type, inputs } of mapping.gates) {
      for (let pin = 0; pin < inputs.length; pin++) operands[pin] = inputs[pin] * words;
      for (const program of (this.programs[type] ??= programsOf(this.instance.library.cells[type])))
        simulate(program, this.tables, operands, next++ * words, words);
    }
    const activities: number[] = [];
    for (let signal = 0; signal < signals; signal++) {
      let ones = 0;
      for (let at = signal * words; at < (signal + 1) * words; at++)
        ones += countOnes(this.tables[at]);
      const probability = ones / (32 * words);
      activities.push(2 * probability * (1 - probability));
    }
    return activities;
  }
}
