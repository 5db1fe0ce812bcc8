import { readFileSync } from 'node:fs';
import { abcFindsEqual, PORTS, staDelay } from '../../../bench/sign-off.js';
import { Random } from '../../../src/algorithms/random.js';
import { Starts } from '../../../src/algorithms/synthesize/construct/starts.js';
import { analyseTiming } from '../../../src/algorithms/timing/analyse-timing.js';
import { netlistOfMapping } from '../../../src/domain/synthesize/mapping.js';
import { evaluateNetlist } from '../../algorithms/evaluate-netlist.js';
import { read } from '../../formats/reading.js';
import { OSU035 } from '../../formats/tiny-library.js';
import { example, scratch } from '../../support/circuits.js';
import { describeWith, shared } from '../../support/requirements.js';
import { minimising, posed } from '../../support/solving.js';

const BRIEF = { parameters: { starts: 1 } };
const COMPARATOR = { 'c.pla': readFileSync(example('comparator.pla')) };

/** `rows` has the output part of each row, whose lowest bit is the first input. */
function plaOf(rows: string[]) {
  const inputs = Math.log2(rows.length);
  const cube = (row) => Array.from({ length: inputs }, (_, bit) => (row >> bit) & 1).join('');
  return `.i ${inputs}\n.o ${rows[0].length}\n${rows.map((own, row) => `${cube(row)} ${own}`).join('\n')}`;
}

const randomRows = (random, inputs, outputs, symbols = '01') =>
  Array.from({ length: 2 ** inputs }, () =>
    Array.from({ length: outputs }, () => symbols[random.int(symbols.length)]).join(''),
  );

function expectComputes(netlist, rows: string[]) {
  const found = rows.map((wanted, row) => {
    const { outputs } = evaluateNetlist(netlist, row);
    return [...wanted]
      .map((symbol, bit) => (symbol === '-' ? symbol : (outputs >> bit) & 1))
      .join('');
  });
  expect(found).toEqual(rows);
}

/** Each cell is its area and its functions of A, B and C. */
const libraryOf = (cells: Record<string, [number, ...string[]]>) =>
  `library (l) { ${Object.entries(cells)
    .map(([name, [area, ...functions]]) => {
      const pins = [...new Set(functions.join().match(/[A-C]/g))];
      const arc = `timing () { related_pin : "${pins.join(' ')}"; cell_rise (scalar) { values ("1"); } cell_fall (scalar) { values ("1"); } }`;
      return `cell (${name}) { area : ${area}; ${pins.map((pin) => `pin (${pin}) { direction : input; capacitance : 1; }`).join(' ')}
        ${functions.map((own, at) => `pin (Y${at}) { direction : output; function : "${own}"; ${arc} }`).join(' ')} }`;
    })
    .join('\n')} }`;

test('every construction is correct, with and without free rows', () => {
  const random = new Random(1);
  const control = { random, shouldStop: () => false };
  for (const [inputs, symbols] of [
    [0, '01'],
    [1, '01-'],
    [3, '0001'],
    [5, '01'],
    [6, '01--'],
  ]) {
    const rows = randomRows(random, inputs, 3, symbols);
    const { specification, library, reference } = posed('synthesize', {
      'f.pla': plaOf(rows),
    }).instance();
    const starts = new Starts(specification, library);
    const graphs = [0, 1, 2].map((turn) => starts.construct(turn, reference, control));
    for (const mapping of [reference, ...graphs.map((graph) => starts.mapper.map(graph))])
      expectComputes(netlistOfMapping(specification, library, mapping), rows);
  }
});

test.each([
  ['resynthesis', BRIEF],
  ['sime', { parameters: { iterations: 60 } }],
])(
  '%s writes correct Verilog and BLIF, constants and repeated outputs included',
  async (algorithm, settings) => {
    const rows = randomRows(new Random(2), 4, 2, '01-').map(
      (own, row) => `${own}01${row & 1}${own[0]}`,
    );
    const problem = posed('synthesize', { 'f.pla': plaOf(rows) });
    const { legal, text, metrics } = await problem.run({ algorithm, ...settings });
    expect(legal).toBe(true);
    for (const name of ['netlist.v', 'netlist.blif']) {
      expectComputes(read({ [name]: text(name) }).netlist, rows);
      expect(await problem.check(name, text(name))).toMatchObject({ legal: true, metrics });
    }
    expect(analyseTiming(read({ 'n.v': text('netlist.v') }).netlist).delay).toBeCloseTo(
      metrics.delay,
      9,
    );
  },
);

test('Verilog reads back although an output is renamed and a bus regrouped', async () => {
  const pla = '.i 2\n.o 4\n.ilb a b\n.ob a y[0] z y[1]\n1- 1000\n11 0100\n-1 0010\n00 0001';
  const problem = posed('synthesize', { 'f.pla': pla });
  const { text } = await problem.run({ parameters: { generations: 0 } });
  expect((await problem.check('n.v', text('netlist.v'))).violations).toEqual([]);
});

describe('known optima', () => {
  const FULL_ADDER = plaOf(['00', '10', '10', '01', '10', '01', '01', '11']);
  const areaIn = async (cells, pla, parameters = {}) =>
    (await posed('synthesize', { 'f.pla': pla, 'l.lib': libraryOf(cells) }).run({ parameters }))
      .metrics.area;

  test('a full adder takes nine NAND gates', async () => {
    expect(await areaIn({ NAND: [1, '!(A B)'] }, FULL_ADDER, { sweeps: 30 })).toBe(9);
  });

  test('an adder cell is used where it pays, unless that is turned off', async () => {
    const cells = { INV: [1, '!A'], NOR: [2, '!(A + B)'], ADD: [7, 'A^B^C', 'A B + B C + A C'] };
    expect(await areaIn(cells, FULL_ADDER)).toBe(7);
    expect(await areaIn(cells, FULL_ADDER, { multiOutput: false })).toBeGreaterThan(7);
  });

  test("don't-cares make a wire of a gate", async () => {
    expect(await areaIn({ NAND: [1, '!(A B)'] }, plaOf(['0', '-', '0', '1']))).toBe(0);
  });

  test('constant outputs stay tied through the search', async () => {
    const pla = plaOf(['0001', '1001', '1001', '0101', '1001', '0101', '0101', '1101']);
    const { text } = await posed('synthesize', { 'f.pla': pla }).run({ effort: 'fast' });
    expect(text('netlist.v')).toContain("assign z2 = 1'b0;");
    expect(text('netlist.v')).toContain("assign z3 = 1'b1;");
  });

  test('an output that is a wire costs nothing in mapped BLIF either', async () => {
    const library = libraryOf({ NAND: [1, '!(A B)'], BUF: [1, 'A'] });
    const problem = posed('synthesize', {
      'f.pla': plaOf(['110', '111', '110', '001']),
      'l.lib': library,
    });
    const { text } = await problem.run({ effort: 'fast' });
    expect((await problem.check('n.blif', text('netlist.blif'))).metrics.area).toBe(1);
  });

  test('a library that cannot invert is refused', async () => {
    await expect(areaIn({ AND: [1, 'A B'] }, FULL_ADDER)).rejects.toThrow(
      /cannot build every function/,
    );
  });
});

test('each objective wins on its own measure', async () => {
  const problem = posed('synthesize', COMPARATOR);
  const ids = ['area', 'delay', 'power', 'fanOut > 1 ? 1 : 0'];
  const results = [];
  for (const id of ids) results.push(await problem.run({ ...BRIEF, ...minimising(id) }));
  const [small, fast, cool] = results.map(({ metrics }) => metrics);
  expect(small.area).toBeLessThan(fast.area);
  expect(fast.delay).toBeLessThan(small.delay);
  expect(cool.power).toBeLessThan(fast.power);
  expect(results[3].metrics[ids[3]]).toBeLessThanOrEqual(4);
});

test('the checker names a wrong row, and power is load times activity', async () => {
  const problem = posed('synthesize', { 'f.pla': '.i 2\n.o 1\n.ilb a b\n.ob y\n11 1' });
  const mapping = (gate) =>
    `module f (y, b, a); input b, a; output y; ${gate} (y, a, b); endmodule`;
  expect((await problem.check('f.v', mapping('or'))).violations).toEqual([
    'output y is wrong in 2 of 4 rows, first for a=1 b=0',
  ]);
  // Two pins of 4/3 inverter inputs each, which change every other cycle.
  expect((await problem.check('f.v', mapping('and'))).metrics.power).toBeCloseTo(
    (4 / 3) * 0.004,
    12,
  );
});

test('the budget ends a search that has no other end, at the same place each time', async () => {
  const problem = posed('synthesize', { 'f.pla': plaOf(randomRows(new Random(4), 7, 1)) });
  const within = (budget) => problem.run({ parameters: { generations: 1e9, budget } });
  const [little, more, again] = [await within(0.001), await within(1), await within(1)];
  expect(more.metrics.area).toBeLessThan(little.metrics.area);
  expect(again.data).toEqual(more.data);
});

test('twelve inputs work, and a stop gives a correct circuit', async () => {
  const pla = '.i 12\n.o 1\n111--------- 1\n--0----10--- 1\n------1--011 1';
  const rows = Array.from({ length: 4096 }, (_, row) =>
    String(Number((row & 0x7) === 0x7 || (row & 0x184) === 0x80 || (row & 0xe40) === 0xc40)),
  );
  const { text } = await posed('synthesize', { 'f.pla': pla }).run({
    effort: 'best',
    timeLimitSeconds: 0.5,
  });
  expectComputes(read({ 'n.v': text('netlist.v') }).netlist, rows);
});

test.each([
  ['INPUT(a)\nOUTPUT(q)\nq = DFF(a)', /takes combinational logic, and cell q is a DFF/],
  [
    [...Array(17).keys()].map((at) => `INPUT(${at})`).join('\n'),
    /17 inputs, and synthesis takes at most 16/,
  ],
])('%#: what cannot be synthesised is refused', (text, reason) => {
  expect(() => posed('synthesize', { 'f.bench': text }).instance()).toThrow(reason);
});

describeWith(['shared', 'sta', 'berkeley-abc', OSU035], 'before outside judges', () => {
  const { file } = scratch();

  test.each([
    ['b1.blif', 668],
    ['cm82a.blif', 1240],
    ['xor5.pla', 752],
  ])("%s is no larger than ABC's best, %d", async (name, best) => {
    const given = shared('benchmarks/logic', name);
    const files = { [name]: readFileSync(given), 'osu.lib': readFileSync(OSU035) };
    const { text, metrics } = await posed('synthesize', files, PORTS).run();
    const verilog = file('n.v', text('netlist.v'));
    expect(metrics.area).toBeLessThanOrEqual(best);
    expect(abcFindsEqual(verilog, given, [verilog])).toBe(true);
    expect(abcFindsEqual(file('n.blif', text('netlist.blif')), given)).toBe(true);
    expect(staDelay(verilog, /module (\S+)/.exec(text('netlist.v'))[1])).toBeCloseTo(
      metrics.delay,
      3,
    );
  });
});
