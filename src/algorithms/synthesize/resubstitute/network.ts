import type { Mapping, Gate } from '../../../domain/synthesize/mapping.js';
import { MAX_INPUTS } from '../families.js';
import { simulate } from '../program.js';
import type { Workshop } from './workshop.js';

/** Room to grow into: a multiple of the first mapping, and some more. */
const SLOTS = { perGate: 1.5, spare: 96 };
/** Tables for callers to work in. */
const SCRATCH_TABLES = 64;

/**
 * A mapping under change, with the truth table of every signal. A slot holds an input or a gate, and
 * signal `2 * slot + pin` is one of its outputs. Changes are journalled until `commit` or `undo`.
 */
export class Network {
  readonly slots: number;
  readonly type: Int32Array;
  /** The signals that slot s reads start at `s * MAX_INPUTS`. The function's outputs follow them all. */
  readonly fanin: Int32Array;
  readonly firstOutput: number;
  /** The table of each signal, then a second for each, then the scratch tables. */
  readonly memory: Int32Array;
  readonly shadow: number;
  readonly scratch: number;
  /** The gates that the outputs need, each after those that it reads, and their number and area. */
  order: Int32Array;
  count = 0;
  area = 0;
  /** How many pins and outputs read each signal, as of the last commit. */
  readonly readers: Int32Array;

  private committed: { order: Int32Array; count: number; area: number };
  /** Pairs of an index into `fanin` and what it held. */
  private readonly journal: number[] = [];
  private readonly added: number[] = [];
  private nextSlot = 0;
  private readonly visited: Int32Array;
  private visit = 0;
  private readonly stack: Int32Array;
  private readonly isStale: Uint8Array;
  private readonly operands = new Int32Array(MAX_INPUTS);

  constructor(
    readonly workshop: Workshop,
    mapping: Mapping,
  ) {
    const { inputs, words, outputs } = workshop;
    const slots = (this.slots =
      inputs + Math.ceil(SLOTS.perGate * mapping.gates.length) + SLOTS.spare);
    this.type = new Int32Array(slots);
    this.firstOutput = slots * MAX_INPUTS;
    this.fanin = new Int32Array(this.firstOutput + outputs);
    this.shadow = 2 * slots * words;
    this.scratch = 2 * this.shadow;
    this.memory = new Int32Array(this.scratch + SCRATCH_TABLES * words);
    this.order = new Int32Array(slots);
    this.committed = { order: new Int32Array(slots), count: 0, area: 0 };
    this.readers = new Int32Array(2 * slots);
    this.visited = new Int32Array(slots);
    this.stack = new Int32Array(slots);
    this.isStale = new Uint8Array(slots);

    const signals = workshop.inputTables.map((table, input) => {
      this.memory.set(table, 2 * input * words);
      return 2 * input;
    });
    for (const { type, inputs: sources } of mapping.gates) {
      const slot = this.add(
        type,
        sources.map((source) => signals[source]),
      );
      signals.push(...workshop.programs[type].map((_, pin) => 2 * slot + pin));
    }
    this.fanin.set(
      mapping.outputs.map((signal) => signals[signal]),
      this.firstOutput,
    );
    this.sort();
    this.commit();
  }

  fanInOf(slot: number): number {
    return this.workshop.fanIn[this.type[slot]];
  }

  get hasRoom(): boolean {
    return this.workshop.inputs + this.count + SLOTS.spare / 2 < this.slots;
  }

  dependsOn(slot: number, other: number): boolean {
    const cone = new Set([slot]);
    for (const own of cone) {
      const fanIn = own < this.workshop.inputs ? 0 : this.fanInOf(own);
      for (let pin = 0; pin < fanIn; pin++) cone.add(this.fanin[own * MAX_INPUTS + pin] >> 1);
    }
    return cone.has(other);
  }

  /** A gate that nothing reads yet, with its tables. */
  add(type: number, sources: ArrayLike<number>): number {
    const { readers, workshop } = this;
    let slot: number;
    do {
      slot = this.nextSlot;
      this.nextSlot = (slot + 1) % this.slots;
    } while (
      slot < workshop.inputs ||
      readers[2 * slot] + readers[2 * slot + 1] > 0 ||
      this.isStale[slot]
    );
    this.isStale[slot] = 1;
    this.added.push(slot);
    this.type[slot] = type;
    for (let pin = 0; pin < workshop.fanIn[type]; pin++)
      this.fanin[slot * MAX_INPUTS + pin] = sources[pin];
    this.resimulate(slot);
    return slot;
  }

  /** Makes one entry of `fanin` read another signal. */
  connect(entry: number, signal: number): void {
    this.journal.push(entry, this.fanin[entry]);
    this.fanin[entry] = signal;
  }

  /** Makes every reader of one signal read another, except the gates added since the last commit. */
  replace(signal: number, substitute: number): void {
    const { fanin, order } = this;
    for (let at = 0; at < this.count; at++) {
      const first = order[at] * MAX_INPUTS;
      const end = first + this.fanInOf(order[at]);
      for (let entry = first; entry < end; entry++)
        if (fanin[entry] === signal) this.connect(entry, substitute);
    }
    for (let entry = this.firstOutput; entry < fanin.length; entry++)
      if (fanin[entry] === signal) this.connect(entry, substitute);
  }

  /** Brings `order`, `count` and `area` up to date. Call it once, after all of a move's changes. */
  sort(): void {
    const { fanin, visited, stack, workshop } = this;
    const order = this.committed.order;
    this.committed = { order: this.order, count: this.count, area: this.area };
    const visit = ++this.visit;
    visited.fill(visit, 0, workshop.inputs);
    let [count, area] = [0, 0];
    for (let output = this.firstOutput; output < fanin.length; output++) {
      let depth = 0;
      if (visited[fanin[output] >> 1] !== visit) stack[depth++] = fanin[output] >> 1;
      while (depth > 0) {
        const slot = stack[depth - 1];
        const end = slot * MAX_INPUTS + this.fanInOf(slot);
        let entry = slot * MAX_INPUTS;
        while (entry < end && visited[fanin[entry] >> 1] === visit) entry++;
        if (entry < end) stack[depth++] = fanin[entry] >> 1;
        else {
          depth--;
          visited[slot] = visit;
          order[count++] = slot;
          area += workshop.area[this.type[slot]];
        }
      }
    }
    this.order = order;
    this.count = count;
    this.area = area;
  }

  /** Keeps the changes, and simulates what they reach. */
  commit(): void {
    const { fanin, order, readers, isStale, journal } = this;
    isStale.fill(0);
    readers.fill(0);
    for (let at = 0; at < journal.length; at += 2)
      if (journal[at] < this.firstOutput) isStale[Math.floor(journal[at] / MAX_INPUTS)] = 1;
    for (let at = 0; at < this.count; at++) {
      const slot = order[at];
      const end = slot * MAX_INPUTS + this.fanInOf(slot);
      for (let entry = slot * MAX_INPUTS; entry < end; entry++) {
        readers[fanin[entry]]++;
        isStale[slot] |= isStale[fanin[entry] >> 1];
      }
      if (isStale[slot] && !this.resimulate(slot)) isStale[slot] = 0;
    }
    for (let entry = this.firstOutput; entry < fanin.length; entry++) readers[fanin[entry]]++;
    isStale.fill(0);
    journal.length = this.added.length = 0;
  }

  undo(): void {
    const { journal, committed } = this;
    if (journal.length > 0) {
      [this.order, committed.order] = [committed.order, this.order];
      this.count = committed.count;
      this.area = committed.area;
    }
    for (let at = journal.length - 2; at >= 0; at -= 2) this.fanin[journal[at]] = journal[at + 1];
    for (const slot of this.added) this.isStale[slot] = 0;
    journal.length = this.added.length = 0;
  }

  mapping(): Mapping {
    const { fanin, order, workshop } = this;
    // The stack is free between sorts.
    const firstSignal = this.stack;
    for (let input = 0; input < workshop.inputs; input++) firstSignal[input] = input;
    const numbered = (from: number, to: number): number[] => {
      const signals = [];
      for (let entry = from; entry < to; entry++)
        signals.push(firstSignal[fanin[entry] >> 1] + (fanin[entry] & 1));
      return signals;
    };
    const gates: Gate[] = [];
    for (let at = 0, next = workshop.inputs; at < this.count; at++) {
      const slot = order[at];
      const type = this.type[slot];
      gates.push({
        type,
        inputs: numbered(slot * MAX_INPUTS, slot * MAX_INPUTS + workshop.fanIn[type]),
      });
      firstSignal[slot] = next;
      next += workshop.programs[type].length;
    }
    return { gates, outputs: numbered(this.firstOutput, fanin.length) };
  }

  /** Says whether a table of the slot changed. */
  private resimulate(slot: number): boolean {
    const { memory, operands, workshop } = this;
    const { words } = workshop;
    const programs = workshop.programs[this.type[slot]];
    for (let pin = 0; pin < this.fanInOf(slot); pin++)
      operands[pin] = this.fanin[slot * MAX_INPUTS + pin] * words;
    let difference = 0;
    for (let pin = 0; pin < programs.length; pin++) {
      const table = (2 * slot + pin) * words;
      simulate(programs[pin], memory, operands, this.shadow + table, words);
      for (let at = table; at < table + words; at++) {
        difference |= memory[at] ^ memory[this.shadow + at];
        memory[at] = memory[this.shadow + at];
      }
    }
    return difference !== 0;
  }
}
