import { bitNames } from '../../domain/design/ports.js';
import type { Logic } from '../../domain/netlist/logic.js';
import { invalidAt, type Place } from '../text/text-file.js';
import { parseConstant } from '../verilog/parse-expression.js';
import { digitOf } from '../verilog/syntax.js';
import { logicOfRows, MAX_LUT_INPUTS, sumOfProducts } from './cover.js';
import type { Leaf } from './leaf.js';
import { leafOf } from './yosys-cells.js';

/**
 * Yosys' `$lut` or `$sop` as one cell. Their functions lie in their `parameters`, which are spelt
 * as in Verilog.
 */
export function tableLeaf(type: string, parameters: string, place: Place): Leaf | undefined {
  if (type !== '$lut' && type !== '$sop') return undefined;
  /** The least significant first. */
  const digitsOf = (name: string): string => {
    const text = new RegExp(`\\.\\\\?${name} ?\\(([^)]*)\\)`).exec(parameters)?.[1];
    if (text === undefined) throw invalidAt(place, `a ${type} needs its parameter ${name}`);
    const value = parseConstant(text, place);
    return Array.from({ length: value.width }, (_, bit) =>
      Number(digitOf(value, bit, false) === '1'),
    ).join('');
  };
  const count = (name: string): number =>
    parseInt(Array.from(digitsOf(name)).reverse().join(''), 2);
  const width = count('WIDTH');
  const table = digitsOf(type === '$lut' ? 'LUT' : 'TABLE');
  if (width < 1 || width > (type === '$lut' ? MAX_LUT_INPUTS : table.length))
    throw invalidAt(place, `this ${type} cannot have ${width} inputs`);
  const logic =
    type === '$lut'
      ? logicOfRows(table.padEnd(2 ** width, '0').slice(0, 2 ** width))
      : logicOfProducts(table.slice(0, 2 * width * count('DEPTH')), width);

  const inputs = width === 1 ? ['A'] : bitNames({ name: 'A', left: width - 1, right: 0 });
  const pins = [...inputs, 'Y'];
  return {
    ...leafOf(type, pins, (module, net, ...rest) => module.addLogic(logic, pins.map(net), ...rest)),
    usualOrder: () => ['A', 'Y'],
    bitsOf: (port) => (port === 'A' ? inputs : undefined),
  };
}

/** Two digits for each input of each product: whether it must be 0, and whether it must be 1. */
function logicOfProducts(table: string, width: number): Logic {
  const literals = (table.match(/../g) ?? []).map((pair) => '-10?'[parseInt(pair, 2)]).join('');
  const cubes = literals.match(new RegExp(`.{${width}}`, 'g')) ?? [];
  return sumOfProducts(cubes.filter((cube) => !cube.includes('?')));
}
