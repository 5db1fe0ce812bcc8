import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Random } from '../../src/algorithms/random.js';
import { lookUp } from '../../src/algorithms/timing/look-up.js';
import { pinNames } from '../../src/domain/netlist/library.js';
import { truthTable } from '../../src/domain/netlist/logic.js';
import { readCircuit } from '../../src/formats/read-circuit.js';
import { Warnings } from '../../src/domain/warnings.js';
import {
  arc,
  buffer,
  cell,
  check,
  input,
  library,
  output,
  readWarned,
} from '../support/liberty.js';
import { describeWith, root, shared } from '../support/requirements.js';
import { fromDisk, source } from './reading.js';

const DESIGN = { 'a.bench': 'INPUT(a)\nOUTPUT(a)' };
const BLOCKS = readFileSync(path.join(root, 'bench/fuzz/samples/blocks.lib'), 'utf8');

function cellsOf(files: string | Record<string, string>, edition?: number) {
  const given = typeof files === 'string' ? { 'a.lib': files } : files;
  const { library: read, warnings } = readWarned({ ...DESIGN, ...given }, edition);
  return { ...Object.fromEntries(read.cells.map((own) => [own.name, own])), warnings };
}

/** The truth tables of the first five variables. */
const [V0, V1, V2, V3, V4] = [0, 1, 2, 3, 4].map((index) => truthTable({ op: 'variable', index }));
const arcsOf = (type, arcs = type.arcs) =>
  arcs.map((own) => `${pinNames(type)[own.input]}>${type.outputs[own.output].name}`);

describe('cells of more than plain pins', () => {
  const { RAM, FF2, GATE, TBUF, warnings } = cellsOf(BLOCKS);

  test('need no warning', () => expect(warnings).toEqual([]));

  test('the bits of a bus follow the plain pins, and a bit may overrule its bus', () => {
    expect(pinNames(RAM)).toEqual(['CK', 'addr[1]', 'addr[0]', 'dout[1]', 'dout[0]']);
    expect(RAM.buses).toEqual(['addr', 'dout'].map((name) => ({ name, left: 1, right: 0 })));
    expect(RAM.inputs.map(({ capacitance }) => capacitance[0])).toEqual([0, 0.004, 0.006]);
    expect(RAM.inputs.map(({ checks }) => checks.map(({ kind }) => kind))).toEqual([
      ['pulse-width'],
      ['setup'],
      ['setup'],
    ]);
    expect(RAM.outputs[1]).toMatchObject({ maxCapacitance: 0.1, maxTransition: 0.5 });
    expect(RAM.supplies).toEqual([
      { name: 'VDD', type: 'primary_power', rail: 'VDD', voltage: 1.8 },
    ]);
  });

  test('related_bus_pins joins every bit to every bit, and related_pin each to its own', () => {
    expect(arcsOf(RAM, RAM.extraArcs)).toHaveLength(4);
    const paired = cellsOf(BLOCKS.replace('related_bus_pins', 'related_pin')).RAM;
    expect(arcsOf(paired, paired.extraArcs)).toEqual(['addr[1]>dout[1]', 'addr[0]>dout[0]']);
  });

  test('each bit of a bank has its own member of a bundle, and clear stands apart', () => {
    expect(pinNames(FF2)).toEqual(['CK', 'RN', 'D0', 'D1', 'Q0', 'Q1']);
    expect(
      FF2.bank.bits.map(({ data, clear, next }) => [data, clear, next].map(truthTable)),
    ).toEqual([
      [V2, ~V1, V2 & V1],
      [V3, ~V1, V3 & V1],
    ]);
    expect(FF2.bank.functions).toEqual([
      { op: 'variable', index: 4 },
      { op: 'not', operand: { op: 'variable', index: 5 } },
    ]);
    expect(FF2.outputs.map(({ logic }) => logic && truthTable(logic))).toEqual([V4, undefined]);
    expect(FF2.extraArcs.map(({ role }) => role)).toEqual(['clear', 'clear']);
    expect(truthTable(FF2.inputs[2].checks[1].when)).toBe(V1);
  });

  test('a state table gives the next state, and a state function the output', () => {
    expect(truthTable(GATE.storage.next)).toBe((~V0 & V1) | (V0 & V2));
    expect(truthTable(GATE.outputs[0].logic)).toBe(V0 & V2);
    expect(GATE).toMatchObject({ purpose: 'clock-gate', extraArcs: [{ role: 'through' }] });
    expect(GATE.inputs[0].isClock).toBe(true);
  });

  test('a three-state pin has its condition, and the linear model a plane', () => {
    expect(truthTable(TBUF.outputs[0].threeState)).toBe(~V1);
    expect(lookUp(TBUF.arcs[0].delay[0], 0, 0.5)).toBeCloseTo(0.1 + 2 * 0.5, 12);
    expect(TBUF.arcs[1]).toMatchObject({ sense: 'either', inputEdge: 0 });
  });

  test('the first edition has only the plain pins', () => {
    expect(pinNames(cellsOf(BLOCKS, 1).RAM)).toEqual(['CK']);
  });
});

test.each([
  ['bit_from : 0; bit_to : 2;', '', 'D[1:2]', ['D[0]', 'D[1]', 'D[2]']],
  ['bit_width : 3; downto : true;', '', '"D[1:0]"', ['D[2]', 'D[1]', 'D[0]']],
  ['bit_width : 3;', 'bus_naming_style : "%s<%d>";', '"D<1:2>"', ['D[0]', 'D[1]', 'D[2]']],
])('the type { %s } %s with the range %s', (type, style, range, names) => {
  const bus = `type (w) { ${type} } bus (D) { bus_type : w; direction : input; capacitance : 1;
    pin (${range}) { capacitance : 2; } }`;
  const { C, warnings } = cellsOf(library(style, cell('C', 1, bus)));
  expect(C.inputs.map(({ name, capacitance }) => [name, capacitance[0]])).toEqual(
    names.map((name, at) => [name, at === 0 ? 1 : 2]),
  );
  expect(warnings).toEqual([]);
});

test('a sense that is left out follows from the function', () => {
  const { C } = cellsOf(
    library(cell('C', 1, input('A, B, S'), output('Y', "A S' + !B S", arc('A B S', 1)))),
  );
  expect(C.arcs.map(({ sense }) => sense)).toEqual(['positive', 'negative', 'either']);
});

test('a function may name another output, and a second flip-flop the first', () => {
  const { HALF, SYNC } = cellsOf(
    library(
      cell('HALF', 1, input('A, B'), output('C', 'A B'), output('S', '!C (A + B)')),
      cell(
        'SYNC',
        1,
        'ff (M, MN) { clocked_on : CK; next_state : D; } ff (S, SN) { clocked_on : CK; next_state : M; }',
        input('CK, D'),
        output('Q', 'S'),
      ),
    ),
  );
  expect(truthTable(HALF.outputs[1].logic)).toBe(V0 ^ V1);
  expect(SYNC.bank.bits.map(({ next }) => truthTable(next))).toEqual([V1, V2]);
  expect(SYNC.bank.functions.map(truthTable)).toEqual([V3]);
});

test('numbers are read to the last bit, and may be expressions', () => {
  const random = new Random(1);
  const words = Array.from({ length: 300 }, (_, at) =>
    at % 3 === 0
      ? (random.float() - 0.5).toExponential(5)
      : (1000 ** random.float() / 100).toFixed(random.int(19)),
  );
  const wide = `lu_table_template (w) { variable_1 : input_net_transition; index_1 ("${words.map((_, at) => at)}"); }`;
  const timing = `timing () { related_pin : A; cell_rise (w) { values ("${words.join(', ')}"); } }`;
  const { C } = cellsOf(
    library(
      wide,
      'SIDE = 3;',
      cell('C', '(SIDE + 1) * SIDE / 2 - 1' as never, input('A'), output('Y', 'A', timing)),
    ),
  );
  expect([...C.arcs[0].delay[0].values]).toEqual(words.map(Number));
  expect(C.area).toBe(5);
});

test('the slews of a smaller library are converted to the thresholds of the largest', () => {
  const { SMALL } = cellsOf({
    'small.lib': library('slew_derate_from_library : 0.5;', buffer('SMALL', 1, 0, 1)),
    'main.lib': library(buffer('A', 1, 0), buffer('B', 1, 0)),
  });
  expect(lookUp(SMALL.arcs[0].slew[0], 0, 1)).toBeCloseTo(0.5, 12);
  expect([...SMALL.arcs[0].delay[0].slews]).toEqual([0, 0.5]);
});

test('an included file stands where it is named', () => {
  const { warnings, ...cells } = cellsOf({
    'more/b.lib': buffer('B', 1, 0),
    'a.lib': library(buffer('A', 1, 0), 'include_file (../b.lib);', buffer('C', 1, 0)),
  });
  expect([Object.keys(cells), warnings]).toEqual([['A', 'B', 'C'], []]);
});

test('of two corners the first counts, with one warning', () => {
  const corner = (area) => library(buffer('A', area, 0), buffer('B', area, 0));
  const { B, warnings } = cellsOf({ 'slow.lib': corner(1), 'fast.lib': corner(2) });
  expect(B.area).toBe(1);
  expect(warnings).toEqual([
    expect.stringMatching(/^fast.lib:\d+:\d+: cell "A" is defined again.*1 more/),
  ]);
});

test('braces in the texts and comments of a skipped group do not end it', () => {
  const power = 'leakage_power () { when : "}"; /* } */ inner () { } // {\n }';
  expect(cellsOf(library(buffer('A', 1, 0, 0, power))).A.arcs).toHaveLength(1);
  expect(() => cellsOf('library (l) { leakage_power () { a () { }')).toThrow(
    /a.lib:1:32: .*never closed/,
  );
});

const gate = (more: string, pin = '') =>
  cell('C', 1, input('CK'), input('A', pin), output('Y', 'A', more));

test.each([
  ['scaled_cell (C, slow) { area : 2; }', /"scaled_cell" is not read/],
  ['cell (C) { vendor_magic : 1; }', /"vendor_magic" is not read/],
  ['include_file (gone.lib);', /"gone.lib" was not given/],
  [gate('timing () { related_pin : A; rise_propagation (t) { } }'), /"rise_propagation"/],
  [gate(arc('A', 1, { more: 'timing_type : sideways;' })), /"sideways" is not read/],
  [gate(arc('NOWHERE', 1)), /relates to "NOWHERE" is left out/],
  [gate(arc('A', 1, { more: 'when : "B";' })), /"B" is no pin or state/],
  [gate('max_capacitance : lots;'), /max_capacitance is left out: expected a number/],
  [gate('', check('hold_rising', 'soon' as never)), /timing check is left out: expected a number/],
  ['cell (C) { bus (D) { bus_type : none; } }', /"D" has no known bus_type/],
  ['cell (C) { ff_bank (Q, QN, 1e9) { } }', /expected a number of bits/],
  ['cell (C) { pin (A) { } statetable (A, Q) { table : "Z : - : N"; } }', /cannot read the row/],
  [
    `nom_voltage : 1; k_volt_cell_rise : 0.3; default_operating_conditions : low;
    operating_conditions (low) { voltage : 0.9; }`,
    /"k_volt_cell_rise" is not applied/,
  ],
])('what is left out of %s is named', (part, warning) => {
  const { warnings } = cellsOf(library(part));
  expect(warnings).toEqual([expect.stringMatching(warning)]);
  expect(warnings[0]).toMatch(/^a.lib:\d+:\d+: /);
});

test('a quote may stand within a text, and a text may end in a backslash', () => {
  const notes = String.raw`comment : "a \"{\" b"; comment : "C:\cells\"; leakage_power () { when : "\"}\""; }`;
  const { A, warnings } = cellsOf(
    library(cell('A', 1, notes, input('1A'), output('Y', String.raw`!(\"1A\")`, arc('1A', 0.1)))),
  );
  expect([A.outputs[0].logic, warnings]).toEqual([
    { op: 'not', operand: { op: 'variable', index: 0 } },
    [],
  ]);
});

test('an empty function or an arc from nowhere does not cost the library', () => {
  const { B, warnings } = cellsOf(
    library(cell('A', 1, output('Y', ' ', 'timing () { }')), buffer('B', 1, 0)),
  );
  expect([B.arcs.length, warnings]).toEqual([1, [expect.stringContaining('has no related_pin')]]);
});

test('statements on one line need no semicolons between them', () => {
  const pin = 'pin (A) { fanout_load : 1 capacitance : 0.01 * 2 direction : input }';
  const { B } = cellsOf(
    library(`cell (B) { cell_footprint : b area : 3 ${pin} ${output('Y', 'A')} }`),
  );
  expect([B.area, B.inputs[0].capacitance[0]]).toEqual([3, 0.02]);
});

test('a delay model that is not read is named', () => {
  expect(cellsOf(library().replace('table_lookup', 'polynomial')).warnings).toEqual([
    expect.stringContaining('"polynomial"'),
  ]);
});

test('a few buses cannot stand for millions of arcs', () => {
  const buses = `type (w) { bit_width : 8000; } bus (A) { bus_type : w; direction : input; }
    bus (Y) { bus_type : w; direction : output; timing () { related_bus_pins : A; } }`;
  expect(() => cellsOf(library(cell('C', 1, buses)))).toThrow(/too many pins and arcs/);
});

describeWith(['shared'], 'real libraries', () => {
  test.each([
    ['sky130hd', 428],
    ['ihp-sg13g2', 84],
  ])('%s reads without a warning', (process, count) => {
    const warnings = new Warnings();
    const files = ['typical.lib.gz', 'process.json'].map((name) =>
      fromDisk(shared('benchmarks/silicon', process, name)),
    );
    const circuit = readCircuit([source('a.bench', DESIGN['a.bench']), ...files], { warnings });
    expect([circuit.library.cells.length, warnings.list()]).toEqual([count, []]);
  });
});
