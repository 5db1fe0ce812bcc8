import type { DesignViews } from '../../domain/design/views.js';
import type { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import { GATE_KINDS, type GateKind } from '../../domain/netlist/library.js';
import type { Reading } from '../../domain/reading.js';
import { invalidAt, quote, stemOf, type Place, type TextFile } from '../text/text-file.js';
import { TokenScanner, type Lexicon } from '../text/token-scanner.js';
import { logicOfRows, MAX_LUT_INPUTS, sumOfProducts } from './cover.js';
import { flatten } from './flatten.js';
import { Module } from './module.js';
import { addRegister } from './registers.js';

const LEXICON: Lexicon = { token: /[^\s(),=#]+/y, comments: [['#', '\n']] };

const GATES = new Map<string, GateKind>([
  ...GATE_KINDS.map((kind) => [kind, kind] as const),
  ['buff', 'buf'],
  ['inv', 'not'],
]);

/** The flip-flops that ABC knows, each with the bit that it starts with. */
const FLIP_FLOPS = new Map<string, 0 | 1 | undefined>([
  ['dff', undefined],
  ['dff0', 0],
  ['dff1', 1],
  ['dffrse', 0],
]);

const MULTIPLEXER = sumOfProducts(['11-', '0-1']);

/** Reads an ISCAS `.bench` file: one cell for each gate and flip-flop, named after its output. */
export function readBench(file: TextFile, catalogue: CellCatalogue, reading: Reading): DesignViews {
  const scanner = new BenchScanner(file, LEXICON);
  const module = new Module(stemOf(file.name), scanner.place(), catalogue, reading);
  while (scanner.token !== '') {
    const place = scanner.place();
    const first = scanner.word('INPUT, OUTPUT or a signal');
    const direction = first.toLowerCase();
    if (scanner.token === '(' && (direction === 'input' || direction === 'output')) {
      for (const name of scanner.operands())
        module.addPort({ name, direction, net: module.net(name) });
    } else {
      scanner.expect('=');
      define(module, scanner, module.net(first), place);
    }
  }
  module.inferBuses();
  return flatten(module);
}

class BenchScanner extends TokenScanner {
  word(what: string): string {
    if ('(),='.includes(this.token)) throw this.unexpected(what);
    return this.take();
  }

  operands(mayBeNone = false): string[] {
    this.expect('(');
    const names = mayBeNone && this.token === ')' ? [] : this.list(() => this.word('a signal'));
    this.expect(')');
    return names;
  }
}

function define(module: Module, scanner: BenchScanner, output: number, place: Place): void {
  const kindPlace = scanner.place();
  const written = scanner.word('a gate type');
  const keyword = written.toLowerCase();
  const kind = GATES.get(keyword);
  const nets = (names: readonly string[], count = names.length): number[] => {
    if (names.length === count) return names.map((name) => module.net(name));
    const expected = count === 1 ? 'one input' : `${count} inputs`;
    throw invalidAt(place, `${keyword.toUpperCase()} takes ${expected}, not ${names.length}`);
  };

  if (kind) module.addGate(kind, nets(scanner.operands()), output, place);
  else if (keyword === 'vdd' || keyword === 'gnd')
    module.cells.push({
      type: module.catalogue.constant(keyword === 'vdd'),
      nets: [output],
      place,
    });
  else if (keyword === 'mux')
    module.addLogic(MULTIPLEXER, [...nets(scanner.operands(), 3), output], place);
  else if (keyword === 'lut') {
    const table = scanner.word('a truth table such as 0x8');
    const inputs = nets(scanner.operands(true));
    module.addLogic(logicOfRows(rowsOf(table, inputs.length, place)), [...inputs, output], place);
  } else if (FLIP_FLOPS.has(keyword)) {
    const names = scanner.operands();
    const controls = keyword === 'dffrse' ? names.splice(1) : [];
    if (controls.some((name) => name !== 'gnd'))
      throw invalidAt(
        place,
        'a DFFRSE is read only as ABC writes it, with gnd on all but its data',
      );
    addRegister(module, { trigger: 'implied', data: nets(names, 1)[0], output, place });
    const state = FLIP_FLOPS.get(keyword);
    if (state !== undefined) module.initialStates.set(output, state);
  } else {
    const known = 'AND, NAND, OR, NOR, XOR, XNOR, NOT, BUFF, MUX, LUT or DFF';
    throw invalidAt(kindPlace, `unknown gate type ${quote(written)}; expected ${known}`);
  }
}

/** The lowest bit of the number is the first row. */
function rowsOf(table: string, fanIn: number, place: Place): string {
  if (fanIn > MAX_LUT_INPUTS)
    throw invalidAt(place, `a LUT may have ${MAX_LUT_INPUTS} inputs, not ${fanIn}`);
  const count = 2 ** fanIn;
  const bits = /^0x[\da-f]{1,8192}$/i.test(table) ? BigInt(table).toString(2) : undefined;
  if (bits === undefined || bits.length > Math.max(count, 4))
    throw invalidAt(
      place,
      `expected a hexadecimal truth table of ${count} rows, found ${quote(table)}`,
    );
  return bits.padStart(count, '0').split('').reverse().join('').slice(0, count);
}
