import { Random } from '../../../src/algorithms/random.js';
import { pinNames } from '../../../src/domain/netlist/library.js';
import { typeOf } from '../../../src/domain/netlist/netlist.js';
import { matchesGlob } from '../../../src/domain/netlist/restrictions.js';
import { Warnings } from '../../../src/domain/warnings.js';
import { instanceOf } from '../../../src/engine/load-circuit.js';
import { sizeProblem } from '../../../src/problems/size/problem.js';
import { evaluateNetlist } from '../../algorithms/evaluate-netlist.js';
import { read } from '../../formats/reading.js';
import {
  arc,
  buffer,
  cell,
  check,
  clocked,
  filesOf,
  input,
  library,
  output,
  readWarned,
  tristate,
} from '../../support/liberty.js';
import { minimising, posed } from '../../support/solving.js';

const SHORT = { parameters: { iterations: 30 } };
const AREA = { ...SHORT, ...minimising('area') };
const HEAVY = { outputLoad: 1, areaBudget: 1000 };
const BUFFERS = [buffer('BUF1', 1, 0.1, 4), buffer('BUF4', 4, 0.1, 1)];
const DRIVER = 'BUF1 u (.A(a), .Y(y));';

const typesIn = (verilog: string) =>
  Object.fromEntries(
    [...verilog.matchAll(/^ +(\w+) (\w+) \(/gm)].map(([, type, name]) => [name, type]),
  );

/** The written netlist, which `check` must accept as the same sizing. */
async function sized(files, options = {}, request: object = SHORT) {
  const problem = posed('size', files, options);
  const { legal, text, data } = await problem.run(request);
  const verilog = text('sized.v');
  expect([legal, await problem.check('s.v', verilog)]).toMatchObject([true, { legal: true, data }]);
  const warnings = [...sizeProblem.warningsOf(problem.instance(), data)];
  return { ...typesIn(verilog), verilog, warnings, problem };
}

function choicesOf(files, name = 'u') {
  const { netlist, choices } = posed('size', files).instance();
  return choices[netlist.cellNames.indexOf(name)].map((type) => netlist.library.cells[type].name);
}

describe('only cells that behave alike are swapped', () => {
  const PLAIN = 'clocked_on : CK; next_state : D; clear : R; preset : S; clear_preset_var1 : L;';
  const register = (name, state, pins = 'CK, D, R, S', group = 'ff (IQ, IQN)') =>
    cell(name, 1, `${group} { ${state} }`, input(pins), output('Q', 'IQ', clocked(0.1)));
  const REGISTER = 'OWN u (.CK(ck), .D(a), .R(b), .S(c), .Q(y));';

  test.each([
    ['a synchronous reset', 'clocked_on : CK; next_state : "(D + S) !R";'],
    ['the other edge', PLAIN.replace(': CK', ': "!CK"')],
    ['another value under clear and preset', PLAIN.replace('var1 : L', 'var1 : N')],
    ['a second clock', `${PLAIN} clocked_on_also : S;`],
    ['a clear that is not understood', PLAIN.replace(': R', ': SLEEP')],
  ])('not a flip-flop with %s', (_, state) => {
    const cells = [
      register('OWN', PLAIN),
      register('OTHER', state),
      register('TWIN', PLAIN, 'S, R, D, CK'),
    ];
    expect(choicesOf(filesOf(REGISTER, cells))).toEqual(['OWN', 'TWIN']);
  });

  test('state tables must have the same edges', () => {
    const tabled = (name, edge) =>
      cell(
        name,
        1,
        `statetable ("CK D", IQ) { table : "${edge} L/H : - : L/H, ~${edge} - : - : N"; }`,
        input('CK, D'),
        output('Q', '', 'internal_node : IQ;', clocked(0.1)),
      );
    const cells = [tabled('OWN', 'R'), tabled('OTHER', 'F'), tabled('TWIN', 'R')];
    expect(choicesOf(filesOf('OWN u (.CK(ck), .D(a), .Q(y));', cells))).toEqual(['OWN', 'TWIN']);
  });

  test('banks must be alike in every bit', () => {
    const bank = (name, members) =>
      cell(
        name,
        1,
        'ff_bank (IQ, IQN, 3) { clocked_on : CK; next_state : D; }',
        input('CK'),
        `bundle (D) { members (${members}); direction : input; }`,
        `bundle (Q) { members (Q0, Q1, Q2); direction : output; function : IQ; ${clocked(0.1)} }`,
      );
    const cells = [
      bank('OWN', 'D0, D1, D2'),
      bank('OTHER', 'D0, D2, D1'),
      bank('TWIN', 'D0, D1, D2'),
    ];
    expect(choicesOf(filesOf('OWN u (.CK(ck), .D0(a), .D1(b), .D2(c), .Q0(y));', cells))).toEqual([
      'OWN',
      'TWIN',
    ]);
  });

  test('three-state cells are sized among themselves, on a net that they share', async () => {
    const cells = [tristate('T1', 1, 4), tristate('T4', 4, 1), tristate('LOW', 1, 0.1, 'EN')];
    const body = 'T1 u (.A(a), .EN(b), .Y(y)); T1 v (.A(c), .EN(ck), .Y(y));';
    expect(await sized(filesOf(body, cells), HEAVY)).toMatchObject({ u: 'T4', v: 'T4' });
  });

  test('pins of other names are paired by their function', async () => {
    const gate = (name, pins, logic, out, perLoad) =>
      cell(name, 1, input(pins), output(out, logic, arc(pins.replaceAll(',', ''), 0, { perLoad })));
    const files = filesOf('WEAK u (.A0(a), .A1(b), .S(c), .Y(y));', [
      gate('WEAK', 'A0, A1, S', 'A0 !S + A1 S', 'Y', 4),
      gate('FAST', 'SEL, I1, I0', 'I0 !SEL + I1 SEL', 'Z', 1),
    ]);
    expect((await sized(files, HEAVY)).verilog).toContain(
      'FAST u (.SEL(c), .I1(b), .I0(a), .Z(y));',
    );
  });
});

describe('special cells', () => {
  const supply = (name, type = 'primary_power', rail = name) =>
    `pg_pin (${name}) { pg_type : ${type}; voltage_name : ${rail}; }`;
  const powered = BUFFERS.map((own) => own.replace('{', `{ ${supply('VDD')}`));

  test.each([
    ['BEST', 'always_on : true;'],
    ['BEST', 'is_isolation_cell : true;'],
    ['BEST', 'is_level_shifter : true;'],
    ['BEST', 'retention_cell : save;'],
    ['BEST', supply('VDD') + supply('VKEEP', 'backup_power')],
    ['BEST', supply('VDD', 'primary_power', 'VHIGH')],
    ['lib__probe_8', ''],
    ['BEST', 'cell_footprint : lib__sparecell;'],
  ])('%s { %s } is never chosen, and never replaced', async (name, more) => {
    const cells = [buffer(name, 0.5, 0, 0, more), ...powered];
    expect(choicesOf(filesOf(DRIVER, cells))).toEqual(['BUF1', 'BUF4']);
    expect(choicesOf(filesOf(DRIVER.replace('BUF1', name), cells))).toEqual([name]);
    expect(typeOf(read(filesOf('buf (y, a);', cells)).netlist, 0).name).toBe('BUF1');
  });

  test('an instance of a dont_touch cell stays', () => {
    const cells = [buffer('BUF1', 1, 0.1, 4, 'dont_touch : true;'), BUFFERS[1]];
    expect(choicesOf(filesOf(DRIVER, cells))).toEqual(['BUF1']);
  });

  test.each([
    ['dont_touch', 1],
    ['DONT_TOUCH = "true"', 1],
    ["dont_touch = 32'd0", 2],
  ])('an instance with the attribute %s has %i choices', (attribute, count) => {
    expect(choicesOf(filesOf(`(* ${attribute} *) ${DRIVER}`, BUFFERS))).toHaveLength(count);
  });

  test('with LEF, a cell needs a macro on the same site', () => {
    const macro = (name, site) =>
      `MACRO ${name}\nCLASS CORE ;\nSIZE 1 BY 1 ;\nSITE ${site} ;\nEND ${name}\n`;
    const lef = macro('BUF1', 'low') + macro('BUF4', 'low') + macro('TALL', 'high');
    const cells = [buffer('TALL', 0.5, 0), buffer('NONE', 0.5, 0), ...BUFFERS];
    expect(choicesOf(filesOf(DRIVER, cells, { 'a.lef': lef }))).toEqual(['BUF1', 'BUF4']);
    expect(typeOf(read(filesOf('buf (y, a);', cells, { 'a.lef': lef })).netlist, 0).name).toBe(
      'BUF1',
    );
  });

  test('a supply that only the LEF tells of counts too', () => {
    const macro = (name, pin) =>
      `MACRO ${name}\nCLASS CORE ;\nSIZE 1 BY 1 ;\nPIN ${pin}\nUSE POWER ;\nEND ${pin}\nEND ${name}\n`;
    const lef = macro('BUF1', 'VDD') + macro('BUF4', 'VKEEP');
    expect(choicesOf(filesOf(DRIVER, BUFFERS, { 'a.lef': lef }))).toEqual(['BUF1']);
  });

  test('supplies, physical cells and loops are kept, and check asks for them', async () => {
    const body = `BUF1 u (.A(a), .Y(y), .VDD(VDD)); TAP tap (.VDD(VDD), .VSS(VSS));
      BUF1 ring (.A(z), .Y(z), .VDD(VDD));`;
    const { verilog, problem, ...types } = await sized(filesOf(body, powered), HEAVY);
    expect(types).toMatchObject({ u: 'BUF4', tap: 'TAP', ring: 'BUF1' });
    const without = (text) => problem.check('s.v', verilog.replace(text, ''));
    await expect(without(', .VDD(VDD)')).rejects.toThrow(
      /"u" does not have its pin "VDD" on "VDD"/,
    );
    await expect(without(/TAP tap.*/)).rejects.toThrow(/lacks cell "tap"/);
  });
});

describe('dontUse', () => {
  const cells = [...BUFFERS, buffer('BUF8', 8, 0.1, 0.5)];

  test('patterns mean what they do as regular expressions', () => {
    const random = new Random(1);
    const text = (marks) =>
      Array.from({ length: random.int(6) }, () => marks[random.int(marks.length)]).join('');
    for (let trial = 0; trial < 3000; trial++) {
      const [name, glob] = [text('ab'), text('ab*?')];
      const pattern = new RegExp(`^${glob.replaceAll('?', '.').replaceAll('*', '.*')}$`);
      expect([name, glob, matchesGlob(name, glob)]).toEqual([name, glob, pattern.test(name)]);
    }
  });

  test.each([
    [{ dontUse: ['*8'] }, {}],
    [{}, { 'process.json': '{ "taps": null, "dontUse": ["BU?8"] }' }],
  ])('%j %j leaves the best of the rest', async (options, more) => {
    const { u, verilog, problem } = await sized(filesOf(DRIVER, cells, more), {
      ...HEAVY,
      ...options,
    });
    expect(u).toBe('BUF4');
    expect((await problem.check('s.v', verilog.replace('BUF4', 'BUF8'))).legal).toBe(false);
  });

  test('a forbidden cell of the netlist is replaced, or else named', async () => {
    const files = filesOf('buf u (y, a);', cells);
    expect(await sized(files, { ...HEAVY, dontUse: ['BUF1'] }, AREA)).toMatchObject({ u: 'BUF4' });
    expect((await sized(files, { dontUse: ['*'] })).warnings).toEqual([
      expect.stringContaining('cell u stays a BUF1'),
    ]);
  });

  test.each(['size', 'synthesize'])('%s names a pattern that matches nothing', (problem) => {
    const warnings = new Warnings();
    const circuit = read({ 'a.bench': 'INPUT(a)\nOUTPUT(y)\ny = BUFF(a)' });
    instanceOf(circuit, { problem, options: { dontUse: ['BUFF*'] } }, warnings);
    expect(warnings.list()).toEqual([expect.stringContaining('matches "BUFF*"')]);
  });

  test('synthesis builds without the cell', async () => {
    const nand = (name, area) =>
      cell(name, area, input('A, B'), output('Y', '!(A B)', arc('A B', 0.1)));
    const files = {
      'a.bench': 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = NAND(a, b)',
      'a.lib': library(nand('SMALL', 1), nand('LARGE', 2)),
    };
    const { library: target, reference } = posed('synthesize', files, {
      dontUse: ['SM*'],
    }).instance();
    expect(reference.gates.map(({ type }) => target.cells[type].name)).toEqual(['LARGE']);
  });

  test('process.json names what it does not know', () => {
    const more = { 'process.json': '{ "dontUse": [],\n "dontuse": [] }' };
    expect(readWarned(filesOf('assign y = a, z = a;', cells, more)).warnings).toEqual([
      'process.json:2:2: "dontuse" is not read',
    ]);
  });
});

describe.each([
  ['max_capacitance', 'max_capacitance : 0.015;'],
  ['max_transition', 'max_transition : 0.06;'],
  ['max_fanout', 'max_fanout : 1;'],
])('%s', (rule, limit) => {
  const limited = (name, area, perLoad) => buffer(name, area, 0.1, perLoad, '', limit);
  const cells = ['default_fanout_load : 1;', limited('BUF1', 1, 4), BUFFERS[1]];
  const body = (type) =>
    `${type} u (.A(a), .Y(n)); ${type} v (.A(n), .Y(y)); BUF1 w (.A(n), .Y(z));`;

  test.each(['BUF1', 'BUF4'])('is kept or mended under least area, from %s', async (type) => {
    const { verilog, problem, ...rest } = await sized(filesOf(body(type), cells), {}, AREA);
    expect(rest).toMatchObject({ u: 'BUF4', v: 'BUF1', warnings: [] });
    expect((await problem.check('s.v', verilog.replace('BUF4', 'BUF1'))).violations).toEqual([
      expect.stringContaining(`net n exceeds its ${rule} by`),
    ]);
  });

  test('that no choice can mend is named, and the run succeeds', async () => {
    const { warnings } = await sized(filesOf(body('BUF1'), cells.slice(0, 2)), {}, AREA);
    expect(warnings).toEqual([expect.stringContaining(`net n exceeds its ${rule} by`)]);
  });
});

test('a broken limit is never made worse, and a start that breaks one is put right', async () => {
  const heavy = cell('HEAVY', 4, input('A', '', 0.02), output('Y', 'A', arc('A', 0)));
  const inverter = cell(
    'INV',
    1,
    input('A'),
    output('Y', '!A', 'max_capacitance : 0.001;', arc('A', 0)),
  );
  const files = filesOf('INV i (.A(a), .Y(n)); BUF1 u (.A(n), .Y(y));', [
    BUFFERS[0],
    heavy,
    inverter,
  ]);
  const { u, verilog, problem } = await sized(files, HEAVY);
  expect(u).toBe('BUF1');
  const worse = await problem.check('s.v', verilog.replace('BUF1', 'HEAVY'));
  expect(worse.violations).toEqual([expect.stringContaining('more than in the given netlist')]);
  expect((await problem.run(SHORT, worse.data)).legal).toBe(true);
});

describe('with flip-flops', () => {
  const flipFlop = (hold: number) =>
    cell(
      'FF',
      9,
      'ff (IQ, IQN) { clocked_on : CK; next_state : D; }',
      input('CK'),
      input('D', check('setup_rising', 0) + check('hold_rising', hold)),
      output('Q', 'IQ', clocked(0.1)),
    );
  const cells = [
    buffer('DLY', 3, 0.9),
    buffer('SLOW', 1, 0.4),
    buffer('MID', 2, 0.3),
    buffer('FAST', 3, 0.25),
  ];
  const loop = (type) => `FF f (.CK(ck), .D(y), .Q(q)); ${type} u (.A(q), .Y(y));`;

  test.each([
    [0, 'FAST'],
    [0.38, 'MID'],
    [0.7, 'SLOW'],
  ])('a hold time of %f lets a buffer become %s', async (hold, type) => {
    expect((await sized(filesOf(loop('SLOW'), [flipFlop(hold), ...cells]))).u).toBe(type);
  });

  test('a delay cell stays before a hold check, and not elsewhere', async () => {
    const body = `${loop('DLY')} DLY v (.A(y), .Y(z));`;
    expect(await sized(filesOf(body, [flipFlop(0), ...cells]))).toMatchObject({
      u: 'DLY',
      v: 'FAST',
    });
  });

  test('the cells that make a clock stay, whatever else it feeds', async () => {
    const body = 'FAST u (.A(ck), .Y(z)); FF f (.CK(z), .D(a), .Q(q)); FAST v (.A(z), .Y(y));';
    expect(await sized(filesOf(body, [flipFlop(0), ...cells]), {}, AREA)).toMatchObject({
      u: 'FAST',
      v: 'SLOW',
    });
  });
});

test("built-in flip-flops with clear or preset become the library's, with inverters and ties", async () => {
  const both = cell(
    'FFRS',
    9,
    'ff (IQ, IQN) { clocked_on : CK; next_state : D; clear : "!RN"; preset : "!SN"; }',
    input('SN, RN, D, CK'),
    output('Q', 'IQ', clocked(0.1)),
  );
  const files = {
    'a.v': `module m (input a, b, ck, output reg y, z);
      always @(posedge ck or posedge b) if (b) y <= 0; else y <= a;
      always @(posedge ck or negedge b) if (!b) z <= 1; else z <= y; endmodule`,
    'a.lib': library(both, cell('INV', 1, input('A'), output('Y', '!A', arc('A', 0.1)))),
  };
  const { verilog, warnings } = await sized(files);
  expect([verilog.match(/FFRS|always/g), warnings]).toEqual([['FFRS', 'FFRS'], []]);
  const [given, bound] = [files, { ...files, 'a.v': verilog }].map((own) => read(own).netlist);
  for (let row = 0; row < 16; row++) {
    const { next, outputs } = evaluateNetlist(given, row & 3, row >> 2);
    expect(evaluateNetlist(bound, row & 3, row >> 2)).toMatchObject({ next, outputs });
  }
});

test('a run of the first edition still counts the cells that only that edition would swap', () => {
  const register = (name, state, pins) =>
    cell(
      name,
      1,
      `ff (IQ, IQN) { clocked_on : CK; ${state} }`,
      input(pins),
      output('Q', 'IQ', clocked(0.1)),
    );
  const files = filesOf('OWN u (.CK(ck), .D(a), .R(b), .Q(y));', [
    register('OWN', 'next_state : D; clear : R;', 'CK, D, R'),
    register('SYNC', 'next_state : "D !R";', 'R, D, CK'),
    register('TWIN', 'next_state : D; clear : R;', 'D, R, CK'),
  ]);
  const appended = (edition) =>
    instanceOf(readWarned(files, edition), { problem: 'size', options: {}, edition })
      .netlist.library.cells.slice(3)
      .map((own) => `${own.name} ${pinNames(own).join('')}`);
  expect([appended(1), appended(2)]).toEqual([['SYNC CKDRQ', 'TWIN CKDRQ'], ['TWIN CKDRQ']]);
});
