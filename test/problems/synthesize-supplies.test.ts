import { Warnings } from '../../src/domain/warnings.js';
import { instanceOf } from '../../src/engine/load-circuit.js';
import { read } from '../formats/reading.js';

test.each([
  ['', []],
  ['TAP t(.VDD(VDD));', [expect.stringContaining('supply pins are not connected')]],
])('synthesis of a netlist with "%s" tells whether it drops supplies', (tap, expected) => {
  const circuit = read({ 'a.v': `module m(input a, VDD, output y); not (y, a); ${tap} endmodule` });
  const warnings = new Warnings();
  instanceOf(circuit, { problem: 'synthesize', options: {} }, warnings);
  expect(warnings.list()).toEqual(expected);
});
