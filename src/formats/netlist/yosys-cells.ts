import { NONE } from '../../domain/design/design.js';
import { gateLogic, type Level } from '../../domain/netlist/generic-cells.js';
import { not, type Logic } from '../../domain/netlist/logic.js';
import { invalidAt, quote, type Place } from '../text/text-file.js';
import { logicOfRows, sumOfProducts } from './cover.js';
import type { Leaf } from './leaf.js';
import type { Module } from './module.js';
import { addRegister, type Override } from './registers.js';

/** Builds a cell from the nets at its pins. */
type Build = (module: Module, net: (pin: string) => number, place: Place, name?: string) => void;

/** The data inputs, of which the selects that follow them pick one, the first select as the lowest bit. */
function multiplexer(selects: number): Logic {
  const count = 2 ** selects;
  const cubes = Array.from({ length: count }, (_, picked) => {
    const address = Array.from({ length: selects }, (_, bit) => (picked >> bit) & 1);
    return '1'.padStart(picked + 1, '-').padEnd(count, '-') + address.join('');
  });
  return sumOfProducts(cubes);
}

/** Each gate `$_NAME_`, with its inputs. Its output is Y. */
const GATES = new Map<string, readonly [inputs: string, logic: Logic]>([
  ['BUF', ['A', gateLogic('buf', 1)]],
  ['NOT', ['A', gateLogic('not', 1)]],
  ...(['and', 'nand', 'or', 'nor', 'xor', 'xnor'] as const).map(
    (kind) => [kind.toUpperCase(), ['AB', gateLogic(kind, 2)]] as const,
  ),
  ['ANDNOT', ['AB', sumOfProducts(['10'])]],
  ['ORNOT', ['AB', sumOfProducts(['1-', '-0'])]],
  ['AOI3', ['ABC', not(sumOfProducts(['11-', '--1']))]],
  ['OAI3', ['ABC', sumOfProducts(['00-', '--0'])]],
  ['AOI4', ['ABCD', not(sumOfProducts(['11--', '--11']))]],
  ['OAI4', ['ABCD', sumOfProducts(['00--', '--00'])]],
  ['MUX', ['ABS', multiplexer(1)]],
  ['NMUX', ['ABS', not(multiplexer(1))]],
  ['MUX4', ['ABCDST', multiplexer(2)]],
  ['MUX8', ['ABCDEFGHSTU', multiplexer(3)]],
  ['MUX16', ['ABCDEFGHIJKLMNOPSTUV', multiplexer(4)]],
]);

/**
 * What each letter of a register `$_FAMILY_LETTERS_` is about: N or P for the polarity of that pin, and
 * 0 or 1 for V, the value that R resets to.
 */
const REGISTERS = new Map([
  ['DFF', ['C', 'CRV']],
  ['DFFE', ['CE', 'CRVE']],
  ['DFFSR', ['CSR']],
  ['DFFSRE', ['CSRE']],
  ['ALDFF', ['CL']],
  ['ALDFFE', ['CLE']],
  ['SDFF', ['CRV']],
  ['SDFFE', ['CRVE']],
  ['SDFFCE', ['CRVE']],
  ['DLATCH', ['E', 'ERV']],
  ['DLATCHSR', ['ESR']],
  ['SR', ['SR']],
]);

/** One of the one-bit cells of Yosys' own library, built of built-in cells. */
export function yosysLeaf(written: string): Leaf | undefined {
  // Yosys keeps the backslash of a cell that it has read from Verilog.
  const type = written.replace(/^\\/, '');
  const [, family = '', letters = ''] = /^\$_([A-Z\d]+)_(?:([NP01]+)_)?$/.exec(type) ?? [];
  const gate = letters === '' ? GATES.get(family) : undefined;
  if (gate) {
    const pins = [...gate[0].split(''), 'Y'];
    return leafOf(type, pins, (module, net, ...rest) =>
      module.addLogic(gate[1], pins.map(net), ...rest),
    );
  }
  if (type === '$_TBUF_') {
    return leafOf(type, ['A', 'E', 'Y'], (module, net, ...rest) =>
      module.addThreeState(net('A'), net('E'), net('Y'), ...rest),
    );
  }
  if (type === '$_FF_') {
    return leafOf(type, ['D', 'Q'], (module, net, place, name) =>
      addRegister(module, { name, trigger: 'implied', data: net('D'), output: net('Q'), place }),
    );
  }
  // It only records where a flattened module was.
  if (type === '$scopeinfo') return leafOf(type, [], () => undefined);
  const shape = letters.replace(/[NP]/g, 'P').replace(/[01]/g, 'V');
  const roles = REGISTERS.get(family)?.find((own) => own.replace(/[^V]/g, 'P') === shape);
  if (!roles) return undefined;
  const letterOf = new Map(roles.split('').map((role, at) => [role, letters[at]]));
  const data = family === 'SR' ? [] : roles.includes('L') ? ['D', 'AD'] : ['D'];
  return leafOf(
    type,
    [...data, ...roles.replace('V', '').split(''), 'Q'],
    register(family, letterOf),
  );
}

function register(family: string, letterOf: ReadonlyMap<string, string>): Build {
  const levelOf = (pin: string): Level => (letterOf.get(pin) === 'N' ? 'low' : 'high');
  const resetValue = letterOf.get('V') === '1';
  const isFlipFlop = letterOf.has('C');
  const isSynchronous = family.startsWith('SDFF');
  const hasEnable = isFlipFlop && letterOf.has('E');

  // One gate before the data pin serves an enable and a synchronous reset.
  const steering = ['D', ...(hasEnable ? ['E', 'Q'] : []), ...(isSynchronous ? ['R'] : [])];
  const rows = Array.from({ length: 2 ** steering.length }, (_, row) => {
    const isHigh = (pin: string): boolean => ((row >> steering.indexOf(pin)) & 1) === 1;
    const acts = (pin: string): boolean => isHigh(pin) === (levelOf(pin) === 'high');
    const holds = hasEnable && !acts('E');
    if (isSynchronous && acts('R') && !(holds && family === 'SDFFCE')) return Number(resetValue);
    return Number(isHigh(holds ? 'Q' : 'D'));
  });

  return (module, net, place, name) => {
    const override = (pin: string, value: Override['value']): Override[] =>
      letterOf.has(pin) && !isSynchronous ? [{ net: net(pin), level: levelOf(pin), value }] : [];
    const overrides = letterOf.has('L')
      ? override('L', net('AD'))
      : [...override('R', resetValue), ...override('S', true)];
    const shut = family === 'SR' ? module.constant(false, place) : undefined;
    let data = shut ?? net('D');
    if (steering.length > 1) {
      data = module.addNet();
      module.addLogic(logicOfRows(rows.join('')), [...steering.map(net), data], place);
    }
    const edge = levelOf('C') === 'high' ? 'rising' : 'falling';
    const [trigger, clock] = isFlipFlop
      ? ([edge, net('C')] as const)
      : ([levelOf('E'), shut ?? net('E')] as const);
    addRegister(module, { name, trigger, clock, data, output: net('Q'), overrides, place });
  };
}

/** The last of `pins` is the output. */
export function leafOf(type: string, pins: readonly string[], build: Build): Leaf {
  return {
    usualOrder: () => pins,
    bitsOf: () => undefined,
    isInput: (pin) => pin !== pins.at(-1),
    add(module, { name, pins: connected, place }) {
      const nets = new Map(connected.filter(([, net]) => net !== NONE));
      const stranger = connected.find(([pin]) => !pins.includes(pin));
      if (stranger)
        throw invalidAt(
          place,
          `cell ${quote(type)} has no pin ${quote(stranger[0])}, only ${quote(pins.join(', '))}`,
        );
      for (const pin of pins.filter((own) => !nets.has(own)))
        nets.set(pin, pin === pins.at(-1) ? module.addNet() : module.openInput(type, pin, place));
      build(module, (pin) => nets.get(pin) ?? NONE, place, name);
    },
  };
}
