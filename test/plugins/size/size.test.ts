import { readFileSync } from 'node:fs';
import { abcFindsEqual, PORTS, staDelay } from '../../../bench/sign-off.js';
import { Random } from '../../../src/algorithms/random.js';
import { analyseTiming } from '../../../src/algorithms/timing/analyse-timing.js';
import { typeOf } from '../../../src/domain/netlist/netlist.js';
import { evaluateNetlist } from '../../algorithms/evaluate-netlist.js';
import { read } from '../../formats/reading.js';
import { OSU035 } from '../../formats/tiny-library.js';
import { randomBench, TWO_MUXES } from '../../support/benches.js';
import { example, scratch } from '../../support/circuits.js';
import { describeWith, shared } from '../../support/requirements.js';
import { minimising, posed } from '../../support/solving.js';

const SHORT = { parameters: { iterations: 45 } };
const SMALL = { 'r.bench': randomBench(new Random(3), 3, 10) };
const MULTIPLIER = { 'm.v': readFileSync(example('multiplier4.v')) };

function leastDelay({ netlist, choices }, allowance: number) {
  const capacitanceOf = (sized) =>
    [...sized.cellType.keys()]
      .flatMap((cell) => typeOf(sized, cell).inputs)
      .reduce((sum, pin) => sum + pin.capacitance[0], 0);
  let least = Infinity;
  for (let bits = 0; bits < 2 ** netlist.cellCount; bits++) {
    const sized = {
      ...netlist,
      cellType: Int32Array.from(choices, (own, cell) => own[(bits >> cell) & 1]),
    };
    if (capacitanceOf(sized) <= allowance * capacitanceOf(netlist))
      least = Math.min(least, analyseTiming(sized).delay);
  }
  return least;
}

test.each(['tabu', 'evolutionary-tabu'])(
  '%s finds the optimum under a tight budget',
  async (algorithm) => {
    const problem = posed('size', SMALL, { capacitanceBudget: 6 });
    const { legal, metrics, findings } = await problem.run({ ...SHORT, algorithm, paranoid: true });
    expect(legal).toBe(true);
    expect(metrics.delay).toBeLessThan(findings.startDelayNs);
    expect(metrics.delay).toBeCloseTo(leastDelay(problem.instance(), 1.06), 9);
  },
);

test('a budget of area binds, and a sizing beyond it is illegal', async () => {
  const free = await posed('size', MULTIPLIER).run({ algorithm: 'greedy' });
  const tight = posed('size', MULTIPLIER, { areaBudget: 2 });
  const { metrics, findings } = await tight.run({ algorithm: 'greedy' }, free.data);
  expect(metrics.area).toBeLessThanOrEqual(1.02 * findings.startArea);
  expect(metrics.delay).toBeLessThan(findings.startDelayNs);
  expect((await tight.check('s.v', free.text('sized.v'))).violations).toEqual([
    expect.stringMatching(/^the area is \d+, above the budget of/),
  ]);
  await expect(posed('size', MULTIPLIER, { areaBudget: -5 }).run(SHORT)).rejects.toThrow(
    /but the smallest cells need/,
  );
});

test('least area under a limit on delay spends less than least delay', async () => {
  const problem = posed('size', MULTIPLIER);
  const fastest = await problem.run(SHORT);
  const limit = (fastest.metrics.delay + fastest.findings.startDelayNs) / 2;
  const thrifty = await problem.run({
    ...SHORT,
    ...minimising('area', { costModel: 'delay', weight: 0, limit }),
  });
  expect(thrifty.legal).toBe(true);
  expect(thrifty.metrics.area).toBeLessThan(fastest.metrics.area);
});

test('without false paths, no budget goes to the gates that lie only on one', async () => {
  const slowSide = `${TWO_MUXES}${[1, 2, 3, 4].map((at) => `OUTPUT(k${at})\nk${at} = NOT(p2)`).join('\n')}`;
  const bicmosAt = async (falsePaths) =>
    (await posed('size', { 'm.bench': slowSide }, { falsePaths }).run(SHORT))
      .text('sized.v')
      .match(/(?<=\.Y\()\w+/g) ?? [];
  expect(await bicmosAt(false)).toContain('p2');
  expect(await bicmosAt(true)).not.toContain('p2');
});

test.each(['multiplier4.v', 'adder8.blif', 'soc.bench'])(
  'the Verilog for %s reads back',
  async (name) => {
    const problem = posed('size', { [name]: readFileSync(example(name)) });
    const { text, data, metrics, findings } = await problem.run({ algorithm: 'greedy' });
    expect(findings.changedGates).toBeGreaterThan(0);
    expect((await problem.check('s.v', text('sized.v'))).data).toEqual(data);
    expect(analyseTiming(read({ 's.v': text('sized.v') }).netlist).delay).toBeCloseTo(
      metrics.delay,
      9,
    );
  },
);

describe('a solution must be the same circuit', () => {
  const problem = posed('size', {
    'm.blif': `.model m\n.inputs a b c k\n.outputs y[0] z y[1] one q\n.names one\n1
      .names a b c t\n11- 1\n0-1 1\n.names t one y[0]\n11 0\n.names a b z\n00 1\n.conn z y[1]
      .names a b same\n1- 1\n.names a b never\n.names same never idle\n10 1
      .latch t q re k 0\n.end`,
  });
  let written;
  beforeAll(async () => {
    written = (await problem.run({ algorithm: 'greedy', ...minimising('area') })).text('sized.v');
  });

  test('as written, it is', async () => {
    expect((await problem.check('s.v', written)).legal).toBe(true);
  });

  test.each([
    ['nor (z, a, b)', "nor (z, 1'b0, b)", /is not fed by "a"/],
    ["one = 1'b1", "one = 1'b0", /is not fed by "one"/],
    ['~a & c', 'a & c', /has another function/],
    ['~a & c', '~a & k', /has another function/],
    ['y[1] = z', 'y[1] = a', /output "y\[1\]" is missing or on another net/],
    ['q <= t', 'q <= a', /is not fed by "t"/],
    ['posedge', 'negedge', /is a "DFF_FALLING"/],
    ['endmodule', 'not (spare, t); endmodule', /a further cell/],
  ])('%s may not become %s', async (from, to, reason) => {
    await expect(problem.check('s.v', written.replace(from, to))).rejects.toThrow(reason);
  });
});

describe('with a Liberty file', () => {
  const cell = (name, pins, capacitance, slope, extra = '') => `cell (${name}) { area : 1; ${extra}
    ${pins.map((pin) => `pin (${pin}) { direction : input; capacitance : ${capacitance}; }`).join(' ')}
    pin (Y) { direction : output; function : "${name.startsWith('OR') ? 'A + B' : 'A * !B'}";
      timing () { related_pin : "A B"; cell_rise (t) { values ("0, ${slope}"); } } } }`;
  const library = `library (l) { capacitive_load_unit (1, pf);
    lu_table_template (t) { variable_1 : total_output_net_capacitance; index_1 ("0, 1"); }
    ${cell('WEAK', ['A', 'B'], 1, 4)} ${cell('STRONG', ['B', 'A'], 2, 2)}
    ${cell('BANNED', ['A', 'B'], 1, 1, 'dont_use : true;')} ${cell('OR', ['A', 'B'], 1, 1)} }`;
  const design = (type, pins = '.A(a), .B(b)') =>
    `module m (a, b, y); input a, b; output y; ${type} g (${pins}, .Y(y)); endmodule`;
  const problem = posed(
    'size',
    { 'm.v': design('WEAK'), 'l.lib': library },
    { outputLoad: 1, capacitanceBudget: 100 },
  );

  test('a stronger cell is wired by pin name, and dont_use is honoured', async () => {
    const { text, metrics } = await problem.run(SHORT);
    expect(text('sized.v')).toMatch(/STRONG +g \(.B\(b\), .A\(a\), .Y\(y\)\);/);
    expect(metrics.delay).toBe(2);
    expect((await problem.check('s.v', text('sized.v'))).metrics.delay).toBe(2);
  });

  test('another function is illegal, and other wiring is refused', async () => {
    expect((await problem.check('s.v', design('OR'))).violations).toEqual([
      'cell g is a OR, which may not take the place of its WEAK',
    ]);
    await expect(problem.check('s.v', design('WEAK', '.A(b), .B(a)'))).rejects.toThrow(
      /cell "g" is not fed by "a"/,
    );
  });
});

describeWith(['shared', 'sta', 'berkeley-abc', OSU035], 'before outside judges', () => {
  const { file } = scratch();
  const netlist = (name) => shared('benchmarks/netlist', name);

  test('BiCMOS cuts the delay of c432 by 15%, and ABC finds it unchanged', async () => {
    const { findings, text } = await posed('size', {
      'c432.bench': readFileSync(netlist('c432.bench')),
    }).run(SHORT);
    expect(findings.delayCutPercent).toBeGreaterThan(15);
    expect(abcFindsEqual(file('b.v', text('sized.v')), netlist('c432.bench'))).toBe(true);
  });

  test('a sequential .bench file gets library flip-flops and a clock', () => {
    const files = {
      's.bench': readFileSync(netlist('s298.bench')),
      'osu.lib': readFileSync(OSU035),
    };
    const bound = posed('size', files).instance().netlist;
    const given = read(files).netlist;
    expect(bound.inputs.names).toEqual([...given.inputs.names, 'clock']);
    expect([...bound.cellType.keys()].filter((cell) => typeOf(bound, cell).generic)).toEqual([]);
    const random = new Random(1);
    for (let trial = 0; trial < 20; trial++) {
      const [inputs, state] = [random.int(8), random.int(2 ** 14)];
      const { outputs, next } = evaluateNetlist(given, inputs, state);
      expect(evaluateNetlist(bound, inputs, state)).toMatchObject({ outputs, next });
    }
  });

  test.each(['c432.osu035.v', 'c432.bench'])(
    'OpenSTA and ABC confirm %s in osu035',
    async (name) => {
      const files = { [name]: readFileSync(netlist(name)), 'osu.lib': readFileSync(OSU035) };
      const { metrics, findings, text } = await posed('size', files, PORTS).run(SHORT);
      const sized = file('o.v', text('sized.v'));
      expect(metrics.delay).toBeLessThan(findings.startDelayNs);
      expect(staDelay(sized, 'c432')).toBeCloseTo(metrics.delay, 3);
      expect(
        abcFindsEqual(sized, netlist(name), name.endsWith('.v') ? [sized, netlist(name)] : [sized]),
      ).toBe(true);
    },
  );
});
