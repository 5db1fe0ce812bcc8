import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { generateArithmetic, multiplier } from '../../../src/algorithms/generate/arithmetic.js';
import { generateCircuit } from '../../../src/algorithms/generate/generate-circuit.js';
import { Random } from '../../../src/algorithms/random.js';
import { analyseTiming, reportTiming } from '../../../src/algorithms/timing/analyse-timing.js';
import { PathTimer } from '../../../src/algorithms/timing/path-timer.js';
import { TableTimer } from '../../../src/algorithms/timing/table-timer.js';
import { readCircuit } from '../../../src/formats/read-circuit.js';
import { fromDisk, read } from '../../formats/reading.js';
import { OSU035, TINY_LIBRARY } from '../../formats/tiny-library.js';
import { describeWith, shared } from '../../support/requirements.js';

const tiny = (body: string) =>
  read({ 'a.v': `module m(input a, output y); ${body} endmodule`, 'a.lib': TINY_LIBRARY }).netlist;

test('tables are scaled, transposed and extrapolated', () => {
  const report = analyseTiming(tiny('not (y, a);'), {
    inputSlew: 0.3,
    outputLoad: 0.02,
    clockPeriod: 0.05,
  });
  expect(report.delay).toBeCloseTo((10 + 2 * 20 + 300 / 10) / 1000, 9);
  expect(report.worstSlack).toBeCloseTo(-0.03, 9);
  expect(report.required[0]).toBeCloseTo(-0.03, 9);
  expect(report.driveResistance[1]).toBeCloseTo(2, 9);
});

test('a report follows the wires that a search has set', () => {
  const timer = new TableTimer(tiny('not (y, a);'));
  timer.setWireCapacitance(1, 0.02);
  timer.setWireDelay(0, 1);
  expect(reportTiming(timer).paths[0].steps.map(({ delay }) => delay)).toEqual([
    expect.closeTo(1, 9),
    expect.closeTo(0.05, 9),
  ]);
});

test('a path runs from clock to set-up, edge by edge', () => {
  const report = analyseTiming(
    tiny("FF f(.D(y), .CK(a), .RN(1'b1), .QN(q)); INV i(.A(q), .Y(y));"),
  );
  expect(report.delay).toBeCloseTo(0.1 + 0.01, 9);
  expect(report.minimumPeriod).toBeCloseTo(0.11, 9);
  const { paths } = analyseTiming(
    tiny("FF f(.D(y), .CK(a), .RN(1'b1), .QN(q)); INV i(.A(q), .Y(y));"),
    { paths: 9 },
  );
  expect(paths.map(({ slack }) => Math.round(slack * 1000) + 0)).toEqual([0, 0, 3, 10]);
  expect(paths[2]).toMatchObject({
    startpoint: 'f',
    endpoint: 'f/D',
    steps: [{ edge: 'fall' }, { edge: 'rise' }],
  });
});

test('the worst paths and the slacks are those found by listing every path', () => {
  const netlist = generateArithmetic(multiplier, 3);
  const timer = new TableTimer(netlist);
  const lengths: number[] = [];
  const through = Array(netlist.netCount).fill(0);
  const walk = (nets: number[], edge: number, length: number) => {
    const transitions = timer
      .transitionsTo(nets[0])
      .filter(({ outputEdge }) => outputEdge === edge);
    for (const step of transitions) {
      walk(
        [timer.sourceOf(nets[0], step), ...nets],
        step.inputEdge,
        length + timer.delayOf(nets[0], step),
      );
    }
    if (transitions.length > 0) return;
    lengths.push(length);
    for (const net of nets) through[net] = Math.max(through[net], length);
  };
  for (const net of netlist.outputs.nets) for (const edge of [0, 1]) walk([net], edge, 0);
  lengths.sort((a, b) => b - a);

  const { paths, slack, criticality } = analyseTiming(netlist, { paths: 100 });
  expect(paths.map(({ arrival }) => arrival)).toEqual(
    lengths.slice(0, 100).map((x) => expect.closeTo(x, 9)),
  );
  expect([...slack]).toEqual(through.map((x) => expect.closeTo(lengths[0] - x, 9)));
  expect([...criticality]).toEqual(through.map((x) => expect.closeTo(x / lengths[0], 9)));
});

describe('incremental timing', () => {
  const netlist = generateCircuit({ size: 300 });
  const twoInputs = (type: number) => netlist.library.cells[type].inputs.length === 2;
  const types = [...netlist.library.cells.keys()].filter(twoInputs);
  const cells = [...netlist.cellType.keys()].filter((cell) => twoInputs(netlist.cellType[cell]));
  const random = new Random(1);
  const amount = () => random.int(3) * random.float();
  const pick = (items: number[]) => items[random.int(items.length)];

  test('fixed gate delays reproduce the full analysis', () => {
    expect(new PathTimer(new TableTimer(netlist)).worstDelay()).toBeCloseTo(
      analyseTiming(netlist).delay,
      9,
    );
  });

  test('a net delay lengthens the longest path by what exceeds its slack', () => {
    const { netlist: fork } = read({
      'a.bench': 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NOT(a)\ny = AND(n, b)',
    });
    const { delay, slack } = analyseTiming(fork);
    const timer = new PathTimer(new TableTimer(fork));
    timer.setNetDelay(1, 1);
    expect(timer.worstDelay()).toBeCloseTo(delay + 1 - slack[1], 1);
  });

  test.each([
    [
      'PathTimer',
      () => new PathTimer(new TableTimer(netlist)),
      [() => ['setNetDelay', random.int(300), amount()]],
    ],
    [
      'TableTimer',
      () => new TableTimer(netlist),
      [
        () => ['setWireDelay', random.int(300), amount()],
        () => ['setWireCapacitance', random.int(300), amount() / 10],
        () => ['setCellType', pick(cells), pick(types)],
      ],
    ],
  ])('%s agrees with a fresh one after any commits and undos', (_, create, moves) => {
    const timer = create();
    const kept = [];
    const expectFresh = (changes) => {
      const fresh = create();
      for (const [method, ...values] of changes) fresh[method](...values);
      fresh.worstDelay();
      expect(timer.worstDelay()).toBe(
        Math.max(...Array.from(fresh.graph.endNets, (net) => fresh.arrival(net))),
      );
      expect(timer.graph.order.every((net) => timer.arrival(net) === fresh.arrival(net))).toBe(
        true,
      );
    };
    for (let round = 0; round < 150; round++) {
      const changes = Array.from({ length: 3 }, () => moves[random.int(moves.length)]());
      for (const [method, ...values] of changes) timer[method](...values);
      if (random.int(2)) expectFresh([...kept, ...changes]);
      if (random.int(2)) timer.undo();
      else {
        timer.commit();
        kept.push(...changes);
      }
      expectFresh(kept);
    }
  });
});

describeWith(['shared', 'sta', OSU035], 'against OpenSTA', () => {
  test.each([
    ['netlist/c432.osu035.v', 0.1, 0.01, ''],
    ['netlist/c880.osu035.v', 0.1, 0.01, ''],
    ['netlist/c880.osu035.v', 0, 0, ''],
    ['place/mac12/mac12.gates.v', 0.1, 0.01, '[get_ports clk]'],
  ])('%s with slew %f and load %f', (name, inputSlew, outputLoad, clockPort) => {
    const file = shared('benchmarks', name);
    const { netlist } = readCircuit([file, OSU035].map(fromDisk));
    const input = `read_liberty ${OSU035}; read_verilog ${file}; link_design ${netlist.name}
      create_clock -name v -period 100 ${clockPort}
      set_input_delay 0 -clock v [all_inputs]; set_output_delay 0 -clock v [all_outputs]
      set_input_transition ${inputSlew} [all_inputs]; set_load ${outputLoad} [all_outputs]
      report_checks -path_delay max -digits 4; exit\n`;
    const printed = execFileSync('sta', ['-no_splash'], { input, cwd: tmpdir(), encoding: 'utf8' });
    const [path] = analyseTiming(netlist, { inputSlew, outputLoad, clockPeriod: 100 }).paths;
    expect(path.arrival).toBeCloseTo(Number(/(\S+) +data arrival time/.exec(printed)[1]), 3);
    expect(path.slack).toBeCloseTo(Number(/(\S+) +slack/.exec(printed)[1]), 3);
  });
});
