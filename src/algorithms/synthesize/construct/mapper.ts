import { NetkilnError } from '../../../domain/errors.js';
import type { Mapping, Gate } from '../../../domain/synthesize/mapping.js';
import type { TargetLibrary } from '../../../domain/synthesize/target-library.js';
import { familiesOf, type Family } from '../families.js';
import type { AndGraph } from './and-graph.js';
import { ALL_ROWS, LEAF_TRUTH, matchesOf, MAX_LEAVES, type Match } from './matches.js';

/** The cuts kept for each node, smallest first. */
const MAX_CUTS = 8;

/** A node as a function of a few earlier ones, which are in ascending order. */
interface Cut {
  readonly leaves: readonly number[];
  readonly truth: number;
}

/** How to make a literal: a cell, and the literal on each of its pins. */
interface Choice {
  readonly type: number;
  readonly inputs: readonly number[];
  /** Its area, and its share of the area of all that it reads. */
  readonly flow: number;
}

/** Covers and-inverter graphs with cells: cut enumeration, and the least area flow in each phase. */
export class Mapper {
  readonly families: readonly Family[];
  /** About the area of one plain gate. */
  readonly gateArea: number;
  private readonly matches: ReadonlyMap<number, readonly Match[]>;
  private readonly inverter: Match | undefined;
  private readonly conjunctions: readonly Match[];

  constructor(
    private readonly library: TargetLibrary,
    maxFanIn = Infinity,
  ) {
    this.families = familiesOf(library).filter(({ fanIn }) => fanIn <= maxFanIn);
    this.matches = matchesOf(this.families);
    this.inverter = this.plainMatch(LEAF_TRUTH[0] ^ ALL_ROWS);
    const and = LEAF_TRUTH[0] & LEAF_TRUTH[1];
    this.conjunctions = [and, and ^ ALL_ROWS].flatMap((truth) => this.matches.get(truth) ?? []);
    this.gateArea = Math.min(...this.conjunctions.map(({ area }) => area));
  }

  /** Whether the library can build every function. */
  get isComplete(): boolean {
    return this.inverter !== undefined && this.conjunctions.length > 0;
  }

  /** The smallest cell that has a truth table with no help from inverters. */
  plainMatch(truth: number): Match | undefined {
    return this.matches.get(truth)?.find(({ complements }) => complements === 0);
  }

  map(graph: AndGraph): Mapping {
    const { inverter } = this;
    if (!inverter || !this.isComplete) {
      const reason = `library ${this.library.name} cannot build every function: it needs a NAND or a NOR, or an inverter and an AND or an OR, with functions and timing`;
      throw new NetkilnError('UNSUPPORTED', reason);
    }
    const readers = new Int32Array(graph.fanins.length);
    for (const literal of [...graph.fanins.flat(), ...graph.outputs]) readers[literal >> 1]++;
    const choices: Choice[] = this.library.ties.map((type) => ({ type, inputs: [], flow: 0 }));
    const cuts: Cut[][] = [[]];
    for (let node = 1; node < graph.fanins.length; node++) {
      const isInput = node <= graph.inputs;
      const own = isInput ? [] : cutsOf(graph.fanins[node], cuts);
      cuts.push([{ leaves: [node], truth: LEAF_TRUTH[0] }, ...own]);
      const phases = [0, ALL_ROWS].map((flip) => this.cheapest(own, flip, choices, readers));
      if (isInput) phases[0] = { type: -1, inputs: [], flow: 0 };
      const better = phases[0].flow <= phases[1].flow ? 0 : 1;
      const flow = phases[better].flow + inverter.area;
      if (flow < phases[1 - better].flow)
        phases[1 - better] = {
          type: inverter.type,
          inputs: inverter.pins.map(() => 2 * node + better),
          flow,
        };
      choices.push(...phases);
    }
    return cover(graph, choices);
  }

  private cheapest(
    cuts: readonly Cut[],
    flip: number,
    choices: readonly Choice[],
    readers: Int32Array,
  ): Choice {
    let best: Choice = { type: -1, inputs: [], flow: Infinity };
    for (const { leaves, truth } of cuts) {
      for (const { type, area, pins, complements } of this.matches.get(truth ^ flip) ?? []) {
        let flow = area;
        for (const [leaf, node] of leaves.entries())
          flow += choices[2 * node + ((complements >> leaf) & 1)].flow / readers[node];
        if (flow < best.flow)
          best = { type, inputs: pins.map((pin) => 2 * leaves[pin >> 1] + (pin & 1)), flow };
      }
    }
    return best;
  }
}

/** The first is the node's own two inputs, which some cell always matches. */
function cutsOf([a, b]: readonly [number, number], cuts: readonly Cut[][]): Cut[] {
  const merged = new Map<string, Cut>();
  for (const left of cuts[a >> 1]) {
    for (const right of cuts[b >> 1]) {
      const leaves = left.leaves.concat(right.leaves.filter((leaf) => !left.leaves.includes(leaf)));
      if (leaves.length > MAX_LEAVES) continue;
      const key = leaves.sort((x, y) => x - y).join();
      if (!merged.has(key))
        merged.set(key, {
          leaves,
          truth: truthOver(leaves, left, a) & truthOver(leaves, right, b),
        });
    }
  }
  const [own, ...others] = merged.values();
  return [own, ...others.sort((x, y) => x.leaves.length - y.leaves.length).slice(0, MAX_CUTS - 1)];
}

/** The table of a literal over more leaves than its cut has. */
function truthOver(leaves: readonly number[], cut: Cut, literal: number): number {
  const columns = cut.leaves.map((leaf) => LEAF_TRUTH[leaves.indexOf(leaf)]);
  let truth = 0;
  for (let row = 0; row < 1 << columns.length; row++) {
    let rows = -((cut.truth >> row) & 1);
    for (let at = 0; at < columns.length; at++)
      rows &= (row >> at) & 1 ? columns[at] : ~columns[at];
    truth |= rows;
  }
  return (literal & 1 ? ~truth : truth) & ALL_ROWS;
}

/** The gates that the outputs need, each after those that it reads. */
function cover(graph: AndGraph, choices: readonly Choice[]): Mapping {
  const signalOf = new Int32Array(choices.length).fill(-1);
  for (let input = 0; input < graph.inputs; input++) signalOf[graph.input(input)] = input;
  const gates: Gate[] = [];
  const stack = [...graph.outputs];
  for (let literal = stack.pop(); literal !== undefined; literal = stack.pop()) {
    if (signalOf[literal] >= 0) continue;
    const { type, inputs } = choices[literal];
    const missing = inputs.find((input) => signalOf[input] < 0);
    if (missing !== undefined) stack.push(literal, missing);
    else
      signalOf[literal] =
        graph.inputs + gates.push({ type, inputs: inputs.map((input) => signalOf[input]) }) - 1;
  }
  return { gates, outputs: graph.outputs.map((literal) => signalOf[literal]) };
}
