import type { DesignViews } from '../../domain/design/views.js';
import type { InputLimits } from '../../domain/limits.js';
import type { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import { GATE_KINDS, type GateKind } from '../../domain/netlist/library.js';
import { invalidAt, quote, stemOf, type Place, type TextFile } from '../text/text-file.js';
import { TokenScanner, type Lexicon } from '../text/token-scanner.js';
import { flatten } from './flatten.js';
import { Module } from './module.js';

const LEXICON: Lexicon = { token: /[^\s(),=#]+/y, comments: [['#', '\n']] };

const GATES = new Map<string, GateKind>([
  ...GATE_KINDS.map((kind) => [kind, kind] as const),
  ['buff', 'buf'],
  ['inv', 'not'],
]);

/** Reads an ISCAS `.bench` file: one cell for each gate and flip-flop, named after its output. */
export function readBench(
  file: TextFile,
  catalogue: CellCatalogue,
  limits: InputLimits,
): DesignViews {
  const scanner = new TokenScanner(file, LEXICON);
  const module = new Module(stemOf(file.name), scanner.place(), catalogue);
  const word = (what: string): string => {
    if ('(),='.includes(scanner.token)) throw scanner.unexpected(what);
    return scanner.take();
  };
  const operands = (): string[] => {
    scanner.expect('(');
    const names = scanner.list(() => word('a signal'));
    scanner.expect(')');
    return names;
  };

  const define = (output: number, place: Place): void => {
    const kindPlace = scanner.place();
    const written = word('a gate type');
    const keyword = written.toLowerCase();
    if (keyword === 'vdd' || keyword === 'gnd') {
      module.cells.push({ type: catalogue.constant(keyword === 'vdd'), nets: [output], place });
      return;
    }
    const kind = GATES.get(keyword);
    if (!kind && keyword !== 'dff') {
      const known = 'AND, NAND, OR, NOR, XOR, XNOR, NOT, BUFF or DFF';
      throw invalidAt(kindPlace, `unknown gate type ${quote(written)}; expected ${known}`);
    }
    const inputs = operands().map((name) => module.net(name));
    if (kind) module.addGate(kind, inputs, output, place);
    else if (inputs.length > 1) throw invalidAt(place, `DFF takes one input, not ${inputs.length}`);
    else
      module.cells.push({ type: catalogue.storage('implied'), nets: [inputs[0], output], place });
  };

  while (scanner.token !== '') {
    const place = scanner.place();
    const first = word('INPUT, OUTPUT or a signal');
    const direction = first.toLowerCase();
    if (scanner.token === '(' && (direction === 'input' || direction === 'output')) {
      for (const name of operands())
        module.addPort({ name, direction, net: module.net(name), place });
    } else {
      scanner.expect('=');
      define(module.net(first), place);
    }
  }
  return flatten(module, limits);
}
