import type { DesignViews } from '../../domain/design/views.js';
import { checkLimit } from '../../domain/limits.js';
import type { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import type { Reading } from '../../domain/reading.js';
import { invalidAt, quote, stemOf, warnAt, type Place, type TextFile } from '../text/text-file.js';
import { sumOfProducts } from './cover.js';
import { flatten } from './flatten.js';
import { Module } from './module.js';
import { addRegister } from './registers.js';

/** The numbers of one line or binary gate. A literal is twice a variable, plus 1 if it is inverted. */
interface Entry {
  readonly literals: readonly number[];
  readonly place: Place;
}

/** By the inversions of its inputs, the first as the lower bit. */
const AND = ['11', '01', '10', '00'].map((cube) => sumOfProducts([cube]));

/** Reads an and-inverter graph by AIGER 1.9, as text or binary. Each node is one cell. */
export function readAiger(file: TextFile, catalogue: CellCatalogue, reading: Reading): DesignViews {
  const scanner = new AigerScanner(file);
  const start = scanner.place();
  const { inputs, latches, outputs, badStates, gates, hasProperties } = scanner.graph(reading);
  const symbols = scanner.symbols();
  if (hasProperties)
    warnAt(reading, start, 'invariant, justice and fairness constraints are left out');

  const module = new Module(stemOf(file.name), start, catalogue, reading);
  const nets = new Map<number, number>();
  const nameOf = (key: string): string => symbols.get(key) ?? key;
  const declare = ({ literals: [literal], place }: Entry, name: string): number => {
    if (literal < 2 || literal % 2 === 1 || nets.has(literal))
      throw invalidAt(place, `expected an even literal that is not yet defined, found ${literal}`);
    const net = module.addNet(name);
    nets.set(literal, net);
    return net;
  };
  const netOf = (literal: number, place: Place): number => {
    if (literal < 2) return module.constant(literal === 1, place);
    let net = nets.get(literal);
    if (net === undefined && literal % 2 === 0)
      throw invalidAt(place, `literal ${literal} is not defined`);
    if (net === undefined)
      nets.set(literal, (net = module.gate('not', [netOf(literal - 1, place)], place)));
    return net;
  };

  for (const [at, input] of inputs.entries()) {
    const name = nameOf(`i${at}`);
    module.addPort({ name, direction: 'input', net: declare(input, name) });
  }
  // Yosys lists every name of a wire.
  const stored = latches.map((latch, at) => declare(latch, nameOf(`l${at}`).split(' ')[0]));
  const computed = gates.map((gate) => declare(gate, `n${gate.literals[0] / 2}`));
  for (const [at, { literals, place }] of latches.entries()) {
    const [own, next, first = 0] = literals;
    addRegister(module, {
      trigger: 'implied',
      data: netOf(next, place),
      output: stored[at],
      place,
    });
    if (first === 0 || first === 1) module.initialStates.set(stored[at], first);
    else if (first !== own)
      throw invalidAt(place, `a latch starts at 0, 1 or ${own}, not ${first}`);
  }
  for (const [
    at,
    {
      literals: [, a, b],
      place,
    },
  ] of gates.entries()) {
    const sources = [a, b].map((literal) => netOf(literal - (literal % 2), place));
    module.addLogic(AND[(a % 2) + 2 * (b % 2)], [...sources, computed[at]], place);
  }
  for (const [prefix, list] of [
    ['o', outputs],
    ['b', badStates],
  ] as const) {
    for (const [at, { literals, place }] of list.entries())
      module.addPort({
        name: nameOf(prefix + String(at)),
        direction: 'output',
        net: netOf(literals[0], place),
      });
  }
  module.inferBuses();
  return flatten(module);
}

interface Graph extends Record<'inputs' | 'latches' | 'outputs' | 'badStates' | 'gates', Entry[]> {
  readonly hasProperties: boolean;
}

class AigerScanner {
  private offset = 0;

  constructor(private readonly file: TextFile) {}

  place(): Place {
    return { file: this.file, offset: this.offset };
  }

  /** The binary form leaves out the literals that it defines, which follow from their order. */
  graph({ limits }: Reading): Graph {
    const kind = /\s*a([ai])g\b/iy.exec(this.file.text);
    if (!kind) throw invalidAt(this.place(), 'expected "aag" or "aig"');
    this.offset = kind[0].length;
    const isBinary = kind[1].toLowerCase() === 'i';
    const [, inputs, latches, outputs, gates, bad = 0, constraints = 0, justice = 0, fairness = 0] =
      this.line(5, 9, 'the counts M I L O A').literals;
    checkLimit(limits, 'vertices', inputs + latches + gates, { file: this.file.name, line: 1 });

    let defined = 0;
    const times = (count: number, read: () => Entry): Entry[] => {
      const entries: Entry[] = [];
      while (entries.length < count) entries.push(read());
      return entries;
    };
    const defining = (read: () => Entry): Entry => {
      const { literals, place } = read();
      return { literals: [2 * ++defined, ...literals], place };
    };
    const single = (): Entry => this.line(1, 1, 'a literal');
    const graph = {
      inputs: times(
        inputs,
        isBinary ? () => defining(() => ({ literals: [], place: this.place() })) : single,
      ),
      latches: times(latches, () =>
        isBinary ? defining(() => this.line(1, 2, 'a latch')) : this.line(2, 3, 'a latch'),
      ),
      outputs: times(outputs, single),
      badStates: times(bad, single),
      hasProperties: constraints + justice + fairness > 0,
    };
    times(constraints, single);
    times(
      times(justice, single).reduce((sum, { literals }) => sum + literals[0], fairness),
      single,
    );
    const gate = (): Entry =>
      isBinary ? this.binaryGate(2 * ++defined) : this.line(3, 3, 'an AND gate');
    return { ...graph, gates: times(gates, gate) };
  }

  /** By keys such as `i0`. They end at the comments. */
  symbols(): Map<string, string> {
    const names = new Map<string, string>();
    while (this.offset < this.file.text.length) {
      const place = this.place();
      const text = this.rest().trim();
      if (/^c(?!\d+\s)/.test(text)) break;
      const [, key, name] = /^([ilobcjf]\d+)\s+(.+)$/.exec(text) ?? [];
      if (key) names.set(key, name);
      else if (text !== '')
        throw invalidAt(place, `expected a symbol such as "i0 name", found ${quote(text)}`);
    }
    return names;
  }

  private line(least: number, most: number, what: string): Entry {
    const { text } = this.file;
    while (text[this.offset] === '\n' || text[this.offset] === ' ' || text[this.offset] === '\t')
      this.offset++;
    const place = this.place();
    const line = this.rest().trim();
    const words = line.split(/\s+/, most + 1);
    if (
      words.length >= least &&
      words.length <= most &&
      words.every((word) => /^\d{1,9}$/.test(word))
    )
      return { literals: words.map(Number), place };
    throw invalidAt(
      place,
      `expected ${what}, found ${line === '' ? 'the end of the file' : quote(line)}`,
    );
  }

  private rest(): string {
    const { text } = this.file;
    const [start, end] = [this.offset, text.indexOf('\n', this.offset)];
    this.offset = end < 0 ? text.length : end + 1;
    return text.slice(start, this.offset);
  }

  /** Two differences, each in groups of seven bits, the lowest first. */
  private binaryGate(literal: number): Entry {
    const place = this.place();
    const difference = (most: number): number => {
      for (
        let value = 0, scale = 1;
        this.offset < this.file.text.length && scale < 2 ** 35;
        scale *= 128
      ) {
        const byte = this.file.text.charCodeAt(this.offset++);
        value += (byte & 127) * scale;
        if (value > most) break;
        if (byte < 128) return value;
      }
      throw invalidAt(place, `the binary gate ${literal} is damaged or cut short`);
    };
    const first = literal - difference(literal);
    return { literals: [literal, first, first - difference(first)], place };
  }
}
