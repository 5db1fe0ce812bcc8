import { analyseActivity } from '../../../src/algorithms/activity/analyse-activity.js';
import { analyseTiming } from '../../../src/algorithms/timing/analyse-timing.js';
import { TableTimer } from '../../../src/algorithms/timing/table-timer.js';
import { Warnings } from '../../../src/domain/warnings.js';
import { activity } from '../../../src/problems/analyses/activity.js';
import { timing } from '../../../src/problems/analyses/timing.js';
import {
  arc,
  buffer,
  cell,
  check,
  clocked,
  input,
  library,
  output,
  readWarned,
  tristate,
} from '../../support/liberty.js';

const CLOCK = input('CK', 'clock : true;');
const CELLS = library(
  buffer('QUICK', 1, 0.1),
  buffer('SLOW', 1, 0.5),
  tristate('TBUF', 1, 1),
  tristate('TBUF4', 4, 0.25).replace('0.02', '0.05'),
  cell('DIODE', 1, input('A')),
  cell('NAND', 1, input('A, B'), output('Y', '!(A B)', arc('A B', 0.1, { perLoad: 1 }))),
  cell('MUX', 1, input('A0, A1, S'), output('Y', 'A0 !S + A1 S', arc('A0 A1 S', 0.2))),
  cell(
    'HALF',
    1,
    input('A, B'),
    output('SN', '!(A ^ B)', arc('A B', 0.1), arc('CN', 0.3)),
    output('CN', '!(A B)', arc('A B', 0.2)),
  ),
  cell(
    'TILE',
    1,
    CLOCK,
    input('D', check('setup_rising', 0.05)),
    input('REQ'),
    output('ACK', '', clocked(0.3), arc('REQ', 0.7)),
  ),
  cell(
    'FF',
    1,
    'ff (IQ, IQN) { clocked_on : CK; next_state : D; }',
    CLOCK,
    input('FAST'),
    input(
      'D',
      check('setup_rising', 0.1, 'when : FAST;') + check('setup_rising', 0.4, 'when : "!FAST";'),
    ),
    output('Q', 'IQ', clocked(0.3)),
  ),
  cell(
    'FF2',
    1,
    'ff_bank (IQ, IQN, 2) { clocked_on : CK; next_state : D; }',
    CLOCK,
    'bundle (D) { members (D0, D1); direction : input; }',
    `bundle (Q) { members (Q0, Q1); direction : output; function : IQ; ${clocked(0.3)} }`,
  ),
);

const circuitOf = (body: string, more = '') =>
  readWarned({
    'a.v': `module m (input a, b, c, ck, output y, z); ${body} endmodule ${more}`,
    'a.lib': CELLS,
  });
const analysed = (analysis, circuit, options = {}) =>
  analysis.analyse(circuit, analysis.options.parse(options), new Warnings());
const delayOf = (body: string) => analyseTiming(circuitOf(body).netlist).delay;
const BUS = `SLOW s (.A(b), .Y(late)); TBUF t1 (.A(a), .EN(c), .Y(bus));
  NAND n (.A(c), .B(c), .Y(cn)); TBUF t2 (.A(late), .EN(cn), .Y(bus));
  QUICK q (.A(bus), .Y(y)); DIODE d (.A(bus));`;

test('a path runs from one output of a cell to another, and is not called false', async () => {
  const circuit = circuitOf('HALF h (.A(a), .B(b), .SN(s)); QUICK q (.A(s), .Y(y));');
  const { delay, sensitisation } = await analysed(timing, circuit, { falsePaths: true });
  expect([delay, sensitisation.trueDelay]).toEqual([0.6, 0.6].map((x) => expect.closeTo(x, 9)));
});

test('an inout port is an input while its driver is off', async () => {
  const circuit = readWarned({
    'a.v':
      "module m (input a, inout p, output y); TBUF t (.A(a), .EN(1'b0), .Y(p)); SLOW s (.A(p), .Y(y)); endmodule",
    'a.lib': CELLS,
  });
  const { paths } = await analysed(timing, circuit);
  expect(paths).toMatchObject([{ startpoint: 'p', endpoint: 'y', arrival: 0.5 }]);
  const { nets } = await analysed(activity, circuit);
  expect(nets.find(({ name }) => name === 'y').activity).toBeCloseTo(0.5, 1);
});

test.each([
  ['posedge', []],
  ['negedge', [expect.stringContaining('falling edge, such as "y"')]],
])('timing tells whether a %s beside a posedge loses half a period', async (edge, expected) => {
  const warnings = new Warnings();
  const circuit = circuitOf(`always @(posedge ck) z <= a; always @(${edge} ck) y <= z;`);
  await timing.analyse(circuit, timing.options.parse({}), warnings);
  expect(warnings.list()).toEqual(expected);
});

test('paths pass through a clocked block, and start at the same output', () => {
  const { netlist } = circuitOf(
    'QUICK q (.A(k), .Y(y)); TILE t (.CK(ck), .D(b), .REQ(r), .ACK(k)); QUICK p (.A(a), .Y(r));',
  );
  const { paths } = analyseTiming(netlist, { paths: 99 });
  const found = paths.map(
    (path) => `${path.startpoint} ${path.endpoint} ${path.arrival.toFixed(2)}`,
  );
  expect([...new Set(found)]).toEqual(['a y 0.90', 't y 0.40', 'b t/D 0.00']);
});

test("a loop through a block is broken at the block's arc, and a warning says so", () => {
  const { netlist, warnings } = circuitOf(
    'TILE t (.CK(ck), .D(b), .REQ(y), .ACK(k)); SLOW s (.A(k), .Y(y)); assign z = a;',
  );
  expect(analyseTiming(netlist).delay).toBeCloseTo(0.3 + 0.5, 9);
  expect(warnings).toEqual([
    expect.stringMatching(/"k" -> "y" -> "k": timing breaks it at "t\/REQ"/),
  ]);
});

test.each([
  ['a', 0.4],
  ["1'b1", 0.1],
])('with the mode %s, the longest set-up time that can apply counts', (mode, setup) => {
  const { netlist } = circuitOf(`FF f (.CK(ck), .FAST(${mode}), .D(y), .Q(y));`);
  expect(analyseTiming(netlist).minimumPeriod).toBeCloseTo(0.3 + setup, 9);
});

test('a constant, also behind a gate, blocks the paths that it cuts off', () => {
  const mux = (select) => `QUICK q (.A(a), .Y(e)); SLOW s (.A(a), .Y(l));
    MUX m (.A0(e), .A1(l), .S(s1), .Y(y)); NAND n (.A(${select}), .B(b), .Y(s0)); NAND i (.A(s0), .B(s0), .Y(s1));`;
  expect(delayOf(mux('c'))).toBeCloseTo(0.7, 9);
  expect(delayOf(mux("1'b0"))).toBeCloseTo(0.3, 9);
});

describe('a net with several drivers', () => {
  const circuit = circuitOf(BUS);
  const { netlist } = circuit;
  const load = 2 * 0.02 + 2 * 0.01;

  test('loads each with all its pins and its one wire, and shows as one net', async () => {
    const options = { wireMean: [0.1], nets: 99, falsePaths: true };
    const { paths, nets, sensitisation } = await analysed(timing, circuit, options);
    expect(paths[0].steps.map(({ net, cell: name }) => `${name} ${net}`)).toEqual([
      'undefined b',
      's late',
      't2 bus',
      'q y',
    ]);
    expect(paths[0].steps[2].delay).toBeCloseTo(0.1 + load + 0.2, 9);
    expect(sensitisation.trueDelay).toBeCloseTo(paths[0].arrival, 9);
    expect(nets.filter(({ name }) => name.startsWith('bus'))).toHaveLength(1);
  });

  test('follows a change of its wire or of another driver, and takes it back', () => {
    const timer = new TableTimer(netlist);
    const strong = netlist.library.cells.findIndex(({ name }) => name === 'TBUF4');
    timer.setWireCapacitance(netlist.netNames.indexOf('bus'), 1);
    timer.setCellType(netlist.cellNames.indexOf('t1'), strong);
    expect(timer.worstDelay()).toBeCloseTo(0.7 + load + 1 + 0.03, 9);
    timer.undo();
    expect(timer.worstDelay()).toBeCloseTo(0.7 + load, 9);
  });

  test('carries the value of the driver that is on', async () => {
    const { nets } = await analysed(activity, circuit, { inputProbability: 0.25 });
    const bus = nets.filter(({ name }) => name.startsWith('bus'));
    expect(bus.map(({ probability }) => probability)).toEqual([expect.closeTo(0.25, 1.7)]);
  });
});

test('a net keeps its value while no driver is on', () => {
  const { netlist } = circuitOf('TBUF t (.A(a), .EN(b), .Y(y));');
  expect(analyseActivity(netlist).activity[netlist.outputs.nets[0]]).toBeCloseTo(0.25, 1.7);
});

test('each bit of a bank stores its own input', () => {
  const { netlist } = circuitOf(
    'NAND n (.A(a), .B(b), .Y(d)); FF2 f (.CK(ck), .D0(a), .D1(d), .Q0(y), .Q1(z));',
  );
  const { probability } = analyseActivity(netlist);
  expect(Array.from(netlist.outputs.nets, (net) => probability[net])).toEqual(
    [0.5, 0.75].map((share) => expect.closeTo(share, 1.7)),
  );
});

test('the pin at which a loop is cut still loads its net, and sees its signal', () => {
  const { netlist } = circuitOf('NAND n (.A(a), .B(y), .Y(y));');
  expect(analyseTiming(netlist).delay).toBeCloseTo(0.1 + 0.01, 9);
  const { activity: changes } = analyseActivity(netlist, { inputProbability: 1 });
  expect(changes[netlist.outputs.nets[0]]).toBe(1);
});

test('paths end at a black box, and none leaves it', () => {
  const { netlist } = circuitOf(
    'SLOW s (.A(a), .Y(n)); pll p (.i(n), .o(k)); SLOW t (.A(k), .Y(l)); SLOW u (.A(l), .Y(y));',
    '(* blackbox *) module pll (input i, output o); endmodule',
  );
  expect(analyseTiming(netlist).paths).toMatchObject([{ endpoint: 'p/i', arrival: 0.5 }]);
});
