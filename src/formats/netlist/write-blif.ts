import { triggerOf } from '../../domain/netlist/generic-cells.js';
import { pinNames, type LibraryCell } from '../../domain/netlist/library.js';
import { truthTable, type Logic } from '../../domain/netlist/logic.js';
import { typeOf, type Netlist } from '../../domain/netlist/netlist.js';
import { nameNets, NameSpace } from './name-space.js';
import { LATCH_TYPES } from './read-blif.js';

/** Writes BLIF: library cells as `.gate`, built-in ones as `.names` and `.latch`. */
export function writeBlif(netlist: Netlist): string {
  const illegal = /[\s#=\\]/g;
  const space = new NameSpace(illegal);
  const names = nameNets(netlist, space, true);
  const lines = [
    `.model ${netlist.name.replace(illegal, '_')}`,
    ['.inputs', ...names.inputs].join(' '),
    ['.outputs', ...names.outputs].join(' '),
  ];
  // ABC refuses `.names` beside `.gate` and skips `.conn`, so these take its ties and `.short`.
  const isMapped = netlist.library.cells.some(({ generic }) => !generic);
  for (let cell = 0; cell < netlist.cellCount; cell++) {
    const type = typeOf(netlist, cell);
    const pins = netlist.pinNet.subarray(netlist.cellStart[cell], netlist.cellStart[cell + 1]);
    const nets = Array.from(pins, (net) => names.nets[net]);
    const output = nets[nets.length - 1];
    const logic = type.generic && type.outputs[0].logic;
    if (!logic) {
      lines.push(gateLine(type, nets));
    } else if (type.storage) {
      const code = [...LATCH_TYPES].find(([, trigger]) => trigger === triggerOf(type))?.[0];
      const clock = type.storage.clock ? ` ${code ?? ''} ${nets[1]}` : '';
      lines.push(`.latch ${nets[0]} ${output}${clock} ${netlist.initialState[cell]}`);
    } else if (isMapped && nets.length === 1) {
      lines.push(`.gate _const${truthTable(logic) & 1}_ z=${output}`);
    } else {
      lines.push(covers(logic, nets.slice(0, -1), output, space));
    }
  }
  for (const [port, name] of names.outputs.entries()) {
    const net = names.nets[netlist.outputs.nets[port]];
    if (net === name) continue;
    lines.push(isMapped ? `.short ${net} ${name}` : `.names ${net} ${name}\n1 1`);
  }
  return `${lines.join('\n')}\n.end\n`;
}

function gateLine(type: LibraryCell, nets: readonly string[]): string {
  return [`.gate ${type.name}`, ...pinNames(type).map((pin, at) => `${pin}=${nets[at]}`)].join(' ');
}

/** Parity has a row for half of all patterns, so wider parity is written as a chain. */
const MAX_PARITY_INPUTS = 8;

/** `.names` blocks for a built-in cell, whose function is parity or a sum of products, or the inverse. */
function covers(logic: Logic, inputs: readonly string[], output: string, space: NameSpace): string {
  const plain = logic.op === 'not' ? logic.operand : logic;
  let phase = logic.op === 'not' ? 0 : 1;
  let rows: string[];
  if (plain.op !== 'xor') {
    rows = (plain.op === 'or' ? plain.operands : [plain]).map((cube) =>
      pattern(cube, inputs.length),
    );
  } else if (inputs.length <= MAX_PARITY_INPUTS) {
    rows = Array.from({ length: 2 ** inputs.length }, (_, row) =>
      row.toString(2).padStart(inputs.length, '0'),
    ).filter((row) => row.replaceAll('0', '').length % 2 === 1);
  } else {
    const links = inputs.map((_, at) =>
      at === 0 ? inputs[0] : at === inputs.length - 1 ? output : space.claim(output),
    );
    const link = (at: number): string =>
      covers(
        at === inputs.length - 1 ? logic : plain,
        [links[at - 1], inputs[at]],
        links[at],
        space,
      );
    return inputs
      .slice(1)
      .map((_, at) => link(at + 1))
      .join('\n');
  }
  // With no rows a block is constant 0 in either phase, so the constant is spelt out.
  if (rows.length === 0) [rows, phase] = [['-'.repeat(inputs.length)], 1 - phase];
  return [
    ['.names', ...inputs, output].join(' '),
    ...rows.map((row) => `${row} ${phase}`.trim()),
  ].join('\n');
}

function pattern(cube: Logic, fanIn: number): string {
  const digits = new Array<string>(fanIn).fill('-');
  for (const literal of cube.op === 'and' ? cube.operands : [cube]) {
    if (literal.op === 'variable') digits[literal.index] = '1';
    else if (literal.op === 'not' && literal.operand.op === 'variable')
      digits[literal.operand.index] = '0';
  }
  return digits.join('');
}
