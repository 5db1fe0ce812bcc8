import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { needsSynthesis } from '../../src/domain/errors.js';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { Warnings } from '../../src/domain/warnings.js';
import { loadCircuit } from '../../src/engine/load-circuit.js';
import { planSynthesis } from '../../src/engine/rtl/plan.js';
import { synthesise } from '../../src/engine/rtl/synthesise.js';
import { source } from '../formats/reading.js';
import { example, scratch } from '../support/circuits.js';
import { describeWith } from '../support/requirements.js';

const { folder, file } = scratch();

const inputOf = (files) => ({
  name: 'rtl',
  files: Object.entries(files).map(([name, content]) => source(name, content as string)),
  limits: DEFAULT_LIMITS,
});

/** Reads files that must need synthesis, as the command line and the server do. */
async function mapped(files, yosys = {}) {
  const input = inputOf(files);
  let need;
  try {
    loadCircuit(input);
  } catch (thrown) {
    need = thrown;
  }
  expect(needsSynthesis(need)).toBe(true);
  const netlist = await synthesise(
    planSynthesis(input),
    { limits: DEFAULT_LIMITS, ...yosys },
    need,
  );
  const warnings = new Warnings();
  const { netlist: view } = loadCircuit({ ...input, files: [...input.files, netlist] }, warnings);
  const cells = [...view.cellType]
    .map((type) => view.library.cells[type])
    .filter(({ generic }) => generic !== 'wire');
  return {
    netlist,
    text: String(netlist.bytes),
    warnings: warnings.list(),
    cells,
    types: new Set(cells.map(({ name }) => name)),
  };
}

function cell(name, area, inputs, output, { more = '', pin = '' } = {}) {
  const table = (kind) => `${kind}(scalar) { values("0.1"); }`;
  const tables = ['cell_rise', 'cell_fall', 'rise_transition', 'fall_transition']
    .map(table)
    .join(' ');
  const pins = inputs.split(' ').filter(Boolean);
  const arcs = more.includes('IQ')
    ? []
    : pins.map((from) => `timing() { related_pin: "${from}"; ${tables} }`);
  return `cell(${name}) { area: ${area}; ${more}
    ${pins.map((own) => `pin(${own}) { direction: input; capacitance: 0.01; }`).join(' ')}
    pin(Z) { direction: output; function: "${output}"; ${pin} ${arcs.join(' ')} } }`;
}
const library = (...cells) => `library(made_up) {\n${cells.join('\n')}\n}`;
const flipFlop = (more) => ({ more: `ff(IQ, IQN) { next_state: "D"; ${more} }` });

const NOR = cell('NOR', 2, 'A B', '!(A+B)');
const GATES = [
  NOR,
  cell('INV', 1, 'A', '!A'),
  cell('MUX', 3, 'A B S', '(A&!S)|(B&S)'),
  cell('XOR', 3, 'A B', 'A^B'),
];
const FORBIDDEN = [
  cell('CHEAP', 0.1, 'A B', '!(A&B)', { more: 'dont_use: true;' }),
  cell('ISOLATE', 0.1, 'A B', 'A&B', { more: 'is_isolation_cell: true;' }),
];
const REGISTERS = [
  cell('FALLING', 8, 'D CK', 'IQ', flipFlop('clocked_on: "!CK";')),
  cell('CLEARED', 9, 'D CK R', 'IQN', flipFlop('clocked_on: "CK"; clear: "R";')),
  cell('PRESET', 9, 'D CK SN', 'IQ', flipFlop('clocked_on: "CK"; preset: "!SN";')),
  cell('HOLD', 5, 'D GN', 'IQ', { more: 'latch(IQ, IQN) { data_in: "D"; enable: "!GN"; }' }),
  cell('ONE', 1, '', '1'),
  cell('ZERO', 1, '', '0'),
];

const STATEFUL = `module machine #(parameter N = 2) (input clk, rst_n, we, input [N-1:0] at, d,
    output reg [N:0] sum, output [N-1:0] stored, output reg held, output [1:0] fixed);
  reg [N-1:0] words [0:3];
  always @(posedge clk) if (we) words[at] <= d;
  always @(posedge clk or negedge rst_n) if (!rst_n) sum <= 5; else sum <= sum + stored;
  always @* if (we) held = d[0];
  assign stored = words[at];
  assign fixed = 2;
endmodule`;

/** By Yosys, from any inputs once the reset has been low. The sources go into no mapping here. */
function expectEquivalent(gold, text, liberty = undefined) {
  file('gold.v', gold);
  file('gate.v', text);
  if (liberty) file('cells.lib', liberty);
  const load = (name, first) =>
    `${first} read_verilog -icells ${name}.v; hierarchy -check -auto-top; proc; flatten; memory; rename -top ${name}; rename -hide w:*; opt_clean; clk2fflogic; design -stash ${name};`;
  const script = `${load('gold', '')} ${load('gate', liberty ? 'read_liberty cells.lib;' : '')}
    design -copy-from gold gold; design -copy-from gate gate; miter -equiv -flatten gold gate miter;
    sat -verify -seq 9 -set-init-zero ${gold.includes('rst_n') ? '-set-at 1 in_rst_n 0' : ''} -prove trigger 0 miter`;
  const { status, stderr } = spawnSync('yosys', ['-q', '-q', '-p', script.replaceAll('\n', ' ')], {
    cwd: folder,
  });
  expect([String(stderr), status]).toEqual(['', 0]);
}

describeWith(['yosys'], 'RTL', () => {
  test('is mapped to built-in cells, the same each time', async () => {
    const { text, cells, warnings } = await mapped({ 'm.v': STATEFUL });
    expect([cells.filter(({ storage }) => storage).length, warnings]).toEqual([8 + 3 + 1, []]);
    expectEquivalent(STATEFUL, text);
    expect((await mapped({ 'm.v': STATEFUL })).text).toBe(text);
  });

  test('is mapped to the usable cells of several libraries, whatever their polarities', async () => {
    const { text, types, warnings } = await mapped({
      'm.v': STATEFUL,
      'gates.lib.gz': gzipSync(library(...GATES, ...FORBIDDEN)),
      'registers.lib': library(...REGISTERS),
    });
    expect([...types].sort()).toEqual([
      'CLEARED',
      'FALLING',
      'HOLD',
      'INV',
      'MUX',
      'NOR',
      'ONE',
      'PRESET',
      'XOR',
      'ZERO',
    ]);
    expect(warnings.filter((warning) => !/set-up|timing|clock/.test(warning))).toEqual([]);
    expectEquivalent(STATEFUL, text, library(...GATES, ...REGISTERS));
  });

  test('needs only one kind of gate, and names what a library lacks or cannot hold', async () => {
    const rtl =
      'module m(input c, input [1:0] a, output reg [1:0] q = 1); always @(posedge c) q <= q + a; endmodule';
    const { cells, warnings } = await mapped({ 'm.v': rtl, 'nor.lib': library(NOR) });
    expect(new Set(cells.map(({ name, generic }) => generic ?? name))).toEqual(
      new Set(['NOR', 'storage']),
    );
    expect(warnings).toEqual([
      expect.stringMatching(/no initial value, so those of q /),
      expect.stringMatching(/no usable flip-flop,/),
    ]);
  });

  test('keeps its own instances of cells, macros and black boxes, and its three-state drivers', async () => {
    const { cells } = await mapped({
      'm.v': `module m(input [1:0] a, b, input oe, inout [1:0] pad, output y, output [1:0] q, output t);
        assign pad = oe ? a + b : 2'bz;
        CHEAP chosen(.A(a[0]), .B(oe), .Z(y));
        RAM ram(.addr(a - b), .data(q));
        DIODE guard(.A(oe));
        secret box(.i(oe), .o(t));
      endmodule
      module secret(input i, output o); endmodule
      module CHEAP(output Z, input A, B); assign Z = A + B; endmodule`,
      'cells.lib': library(
        ...GATES,
        ...FORBIDDEN,
        cell('DRIVE', 4, 'A EN', '!A', { pin: 'three_state: "EN";' }),
        'cell(DIODE) { area: 1; pin(A) { direction: input; } }',
      ),
      'ram.lib': `library(ram) { type(two) { base_type: array; data_type: bit; bit_width: 2; bit_from: 1; bit_to: 0; }
        cell(RAM) { area: 900; bus(addr) { bus_type: two; direction: input; } bus(data) { bus_type: two; direction: output; } } }`,
    });
    const kept = cells.map(({ name }) => name).filter((name) => !/NOR|INV|MUX|XOR/.test(name));
    expect(kept.sort()).toEqual(['CHEAP', 'DIODE', 'DRIVE', 'DRIVE', 'RAM', 'secret']);
  });

  test('finds given headers and memory contents, whatever the names and the order', async () => {
    const rom = (read) => `module m(input [1:0] a, output [3:0] y); reg [3:0] rom [0:3];
      ${read} wire logic = a[0]; assign y = rom[a] + \`STEP * logic; endmodule`;
    const files = {
      'my rtl; v2/-top.v': `\`include "../inc/step.h"\n${rom('parameter F = "data/rom.hex"; initial $readmemh(F, rom);')}`,
      'rom.hex': '3 1\n4 f',
      'inc/step.h': '`define STEP `BASE',
      'base.vh': '`define BASE 2',
    };
    const values = 'initial begin rom[0] = 3; rom[1] = 1; rom[2] = 4; rom[3] = 15; end';
    expectEquivalent(`\`define STEP 2\n${rom(values)}`, (await mapped(files)).text);
  });

  const ADDER = 'module m(input [1:0] a, output [1:0] y);\nassign y = a + 1;\n';

  test.each([
    ['a syntax error', `${ADDER}wire w = a +;\nendmodule`, 3, /syntax error/],
    ['a missing module', `${ADDER}\nabsent u(a);\nendmodule`, 4, /absent.* not part of the design/],
    [
      'a file that is not given',
      `${ADDER}\`include "${file('here.vh', 'wire w;')}"\nendmodule`,
      3,
      /here\.vh.*Give it/,
    ],
    [
      'a test bench',
      'module bench; reg [1:0] n; always #1 n = n + 1; endmodule',
      undefined,
      /no ports/,
    ],
  ])('with %s is refused at its place', async (_, text, line, message) => {
    await expect(mapped({ 'dir/my.v': text })).rejects.toMatchObject({
      code: 'INVALID_FILE',
      location: { file: 'dir/my.v', ...(line && { line }) },
      message: expect.stringMatching(message),
    });
  });

  test("has Yosys' warnings under its own names, and one for a module that is left out", async () => {
    const { warnings } = await mapped({
      'my.v': `${ADDER}sub u(a[0], mistyped);\nendmodule\nmodule sub(input i, output o); assign o = i; endmodule`,
      'spare.v': 'module spare(input i, output o); assign o = i; endmodule',
    });
    expect(warnings).toEqual([
      'the top module is taken to be m, which leaves out spare',
      expect.stringMatching(/^my\.v:3: Yosys: .*mistyped.* implicitly declared/),
    ]);
  });

  test('leaves out test benches and what it tells a simulator', async () => {
    const counter = (more) => `module m(input c, output reg [1:0] q);
      always @(posedge c) begin q <= q + 1; ${more} end endmodule`;
    const { text, warnings } = await mapped({
      'm.v': counter(
        'if (q == 3) $finish; else $display("q (%0t", (q),\n $time); assert (q != 2) else $error("two");',
      ),
      'bench.v':
        '(* keep *) module bench(); reg c; m dut(c, q); initial repeat (2) @(posedge c); endmodule',
    });
    expect(warnings).toEqual([expect.stringContaining('"bench" has no ports')]);
    expectEquivalent(counter(''), text);
  });

  test('may use the macros and packages of later files', async () => {
    const { cells } = await mapped({
      'm.sv':
        'module m(input c, output reg [derived::W:0] q); part p(c, d); always @(posedge c) q <= q + `STEP + d; endmodule',
      'derived.sv': 'package derived; localparam W = 2 + `STEP; endpackage',
      'defines.v': '`define STEP 1',
      'part.v': 'module part(input a, output y); assign y = `INVERSE a; endmodule',
      'other.v': '`define INVERSE ~\nmodule bench; endmodule',
    });
    expect(cells.filter(({ storage }) => storage)).toHaveLength(4);
  });

  test('still checks its parameters', async () => {
    const rtl =
      'module m #(parameter W = 0) (input a, output y); if (W < 1) $error("too narrow"); endmodule';
    await expect(mapped({ 'm.sv': rtl })).rejects.toThrow('too narrow');
  });

  test.each([
    ['write_json', 'words.json'],
    ['write_verilog -noexpr', 'words.v'],
  ])('may be the word-level cells of %s', async (command, name) => {
    const rtl = `module m(input c, input signed [1:0] a, output reg signed [2:0] q);
      always @(posedge c) q <= q * a + 1; endmodule`;
    file('rtl.v', rtl);
    spawnSync('yosys', ['-q', '-p', `read_verilog rtl.v; prep; ${command} ${name}`], {
      cwd: folder,
    });
    expectEquivalent(rtl, (await mapped({ [name]: readFileSync(file(name)) })).text);
  });

  test("may hold Yosys' own cells", async () => {
    const { cells } = await mapped({
      'm.v': 'module m(input a, b, e, output y); \\$_TBUF_ t(.A(a + b), .E(e), .Y(y)); endmodule',
    });
    expect(cells.map(({ generic }) => generic).sort()).toEqual(['three-state', 'xor']);
  });

  test('is not read through a netlist that was mapped from other text', async () => {
    const { netlist } = await mapped({ 'm.v': `${ADDER}endmodule` });
    const changed = inputOf({
      'm.v': `${ADDER.replace('1;', '2;')}endmodule`,
      [netlist.name]: netlist.bytes,
    });
    expect(() => loadCircuit(changed)).toThrow(/^m\.v: .*has changed/);
  });

  test('of the example has the flip-flops that it declares', async () => {
    const files = readdirSync(example('uart')).map((name) => [
      name,
      readFileSync(example(`uart/${name}`)),
    ]);
    const { cells, warnings } = await mapped(Object.fromEntries(files));
    const [queue, transmitter, receiver] = [4 * 8 + 2 * 3, 9 + 4 + 7, 8 + 2 + 4 + 7];
    expect([cells.filter(({ storage }) => storage).length, warnings]).toEqual([
      queue + transmitter + receiver,
      [],
    ]);
  });

  test('is stopped at the limit of memory', async () => {
    const huge = 'module m(input [2047:0] a, b, output [4095:0] y); assign y = a * b; endmodule';
    await expect(
      mapped({ 'm.v': huge }, { limits: { ...DEFAULT_LIMITS, synthesisMemoryBytes: 2 ** 26 } }),
    ).rejects.toMatchObject({
      location: { limit: 'synthesisMemoryBytes' },
    });
  });
});

describe('a Yosys', () => {
  const RTL = { 'm.v': 'module m(input [1:0] a, output [1:0] y); assign y = a + 1; endmodule' };

  test('that does not end is stopped at the limit of time, and leaves no folder', async () => {
    const command = `sh -c 'pwd > "${file('folder')}"; sleep 100'`;
    const limits = { ...DEFAULT_LIMITS, synthesisSeconds: 1 };
    await expect(mapped(RTL, { command, limits })).rejects.toMatchObject({
      location: { limit: 'synthesisSeconds' },
    });
    const own = readFileSync(file('folder'), 'utf8').trim();
    expect(() => readdirSync(own)).toThrow(/ENOENT.*netkiln-yosys/);
  });

  test('that is missing is named beside the place that needs it', async () => {
    await expect(mapped(RTL, { command: 'no-such-program' })).rejects.toThrow(
      /^m\.v:1:\d+: .* Yosys/,
    );
  });
});
