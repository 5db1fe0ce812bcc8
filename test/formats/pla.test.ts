import { Random } from '../../src/algorithms/random.js';
import { NetkilnError } from '../../src/domain/errors.js';
import {
  specificationOfNetlist,
  specificationOfPla,
} from '../../src/domain/synthesize/specification.js';
import { bitAt } from '../../src/domain/synthesize/truth-table.js';
import { damaged, read } from './reading.js';

/** Each output's rows as text, with the first input as the lowest bit. */
const rowsOf = ({ inputNames, on, off }) =>
  on.map((ones, output) =>
    Array.from({ length: 2 ** inputNames.length }, (_, row) =>
      bitAt(ones, row) ? 1 : bitAt(off[output], row) ? 0 : '-',
    ).join(''),
  );
const rowsOfPla = (text) => rowsOf(specificationOfPla(read({ 'f.pla': text }).pla));

test.each([
  ['f', '0001'],
  ['fd', '00-1'],
  ['fr', '0--1'],
  ['fdr', '0--1'],
  ['r', '0111'],
  ['dr', '01-1'],
])('type %s gives the rows %s', (type, rows) => {
  expect(rowsOfPla(`.type ${type}\n.i 2\n.o 1\n00 0\n01 -\n11 1\n10 ~\n.e`)).toEqual([rows]);
});

test('cubes overlap, and may hold blanks, bars, digits and line ends', () => {
  expect(rowsOfPla('\n.o 2 # two\r\n.I 2\r\n1-|4 0\r\n12 0 3\r\n-1\n 2 1\n')).toEqual([
    '01-1',
    '0011',
  ]);
});

test('a cube on the inputs beyond the fifth covers the right words', () => {
  const [rows] = rowsOfPla('.i 8\n.o 1\n1----0-1 1');
  expect([...rows].map(Number)).toEqual(
    [...rows].map((_, row) => Number((row & 0b10100001) === 0b10000001)),
  );
});

test("ports without names get ABC's, and the content tells the format", () => {
  const { inputNames, outputNames } = read({ table: `.i 11\n.o 2\n${'-'.repeat(11)} 11` }).pla;
  expect([inputNames[0], inputNames[10], ...outputNames]).toEqual(['x00', 'x10', 'z0', 'z1']);
});

test.each([
  ['.i 2\n11 1', /f.pla:2:1: expected .i and .o/],
  ['.i 2\n.o 1\n1 1\n11 1', /f.pla:3:1: expected 2 of .* found "11"/],
  ['.i 2\n.o 1\n1x 1', /f.pla:3:1: expected 2 of/],
  ['.i 2\n.o 1\n.p 2\n11 1', /ends after 1 of 2 cubes/],
  ['.i 2\n.o 1\n.ilb a a\n', /two inputs are named "a"/],
  ['.i 2\n.o 1\n.ob y z\n', /names 2 of its 1 outputs/],
  ['.i 2\n.o 1\n.mv 3 1', /f.pla:3:1: .* found ".mv"/],
  ['.i 2\n.o 1\n.type fr\n1- 1\n-1 0', /z0 both 1 and 0 for x0=1 x1=1/],
  [`.i 17\n.o 1\n`, /has 17 inputs, and synthesis takes at most 16/],
])('%j is refused', (text, reason) => {
  expect(() => rowsOfPla(text)).toThrow(reason);
});

test('damage never gives anything but a clear refusal', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 300; trial++) {
    try {
      rowsOfPla(damaged('.i 3\n.o 2\n.ilb a b c\n.type fr\n.p 2\n1-0 10\n011 ~1\n.e\n', random));
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(NetkilnError);
    }
  }
});

test.each(['', '.inputs a b\n.outputs y\n'])(
  "a BLIF's .exdc frees rows, with ports declared as %j",
  (ports) => {
    const { netlist, dontCares } = read({
      'f.blif': `.model f\n.inputs a b\n.outputs x y\n.names a b x\n11 1\n.names x y\n0 1\n.exdc\n${ports}.names b t\n1 1\n.names t y\n1 1\n.end`,
    });
    expect(rowsOf(specificationOfNetlist(netlist, dontCares))).toEqual(['0001', '11--']);
  },
);
