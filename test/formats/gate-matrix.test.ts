import { readCircuit } from '../../src/formats/read-circuit.js';
import { gateMatrixInstance } from '../../src/problems/gate-matrix/instance.js';

const read = (text, name = 'm.txt') => readCircuit([{ name, bytes: Buffer.from(text) }]);
const rowsOf = (text, transposed) =>
  gateMatrixInstance(read(text), { transposed }).netsOf.map((nets) => [...nets]);

test('a row for each net is told by its shape, or by the caller for a square', () => {
  expect(rowsOf('2 3\r\n1 0 1\r\n0 1 1\r\n', false)).toEqual([
    [0, 2],
    [1, 2],
  ]);
  for (const transposed of [false, true])
    expect(rowsOf('2 3\n1,0\n0,1\n1,1', transposed)).toEqual([
      [0, 2],
      [1, 2],
    ]);
  expect(rowsOf('2 2\n1 1\n0 1', true)).toEqual([[0], [0, 1]]);
});

test('a hypergraph that looks like one is still a hypergraph by its name', () => {
  expect(read('1 1\n1', 'h.hgr').hypergraph.netCount).toBe(1);
});

test.each(['m.gm', 'm.txt'])('%s may have rows longer than what tells a format', (name) => {
  const row = '0 1 '.repeat(400);
  expect(read(`2 800\n${row}\n${row}\n`, name).gateMatrix.gatesOf).toHaveLength(800);
});

test('a bad matrix is refused as a matrix, although it looks like a hypergraph', () => {
  expect(() => read('2 3\n101\n011', 'm.gm')).toThrow('m.gm:2:1: expected 0 or 1');
});

test.each([
  ['2 3\n1 0 1\n0 2 1', 'm.txt:3:3: expected 0 or 1'],
  ['2 3\n1 0 1\n0 1', 'm.txt:3:4: this row has 2 entries, not 3'],
  ['2 3\n1 0 1', 'ends after 1 of 2 rows'],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
