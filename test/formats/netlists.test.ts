import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { generateCircuit } from '../../src/algorithms/generate/generate-circuit.js';
import { designOf } from '../../src/domain/design/design-builder.js';
import { areaWeights } from '../../src/domain/design/hypergraph-view.js';
import { writeBench } from '../../src/formats/netlist/write-bench.js';
import { writeBlif } from '../../src/formats/netlist/write-blif.js';
import { writeHgr } from '../../src/formats/partition.js';
import { readCircuit } from '../../src/formats/read-circuit.js';
import { writeVerilog } from '../../src/formats/verilog/write-verilog.js';
import { evaluateNetlist } from '../algorithms/evaluate-netlist.js';
import { describeWith, shared } from '../support/requirements.js';
import { fromDisk, read, readAndWarn } from './reading.js';
import { BLIF, VERILOG } from './sample-netlists.js';
import { OSU035, TINY_LIBRARY } from './tiny-library.js';

const v = (netlist) => writeVerilog(designOf(netlist));
const WRITERS = Object.entries({ bench: writeBench, blif: writeBlif, v });
const outputsOf = (netlist, rows: number) =>
  Array.from({ length: rows }, (_, inputs) => evaluateNetlist(netlist, inputs).outputs);

test('a .bench gives a vertex for each gate, flip-flop and input', () => {
  const { hypergraph } = read({
    x: 'input(a)\nOUTPUT(a)\nOUTPUT (y)\ny=nand(a , q,q) # c\nq = DFF(y)',
  });
  expect(hypergraph.vertexNames).toEqual(['y', 'q', 'a']);
  expect(hypergraph.netNames).toEqual(['a', 'q', 'y']);
  expect(writeHgr(hypergraph)).toBe('3 3\n3 1\n2 1\n1 2\n');
});

test('Verilog with buses and hierarchy computes what it says', () => {
  const { netlist } = read({ upload: VERILOG });
  expect(netlist.cellNames).toContain('high/x.1');
  outputsOf(netlist, 16).forEach((outputs, inputs) => {
    const [a, b] = [inputs & 3, inputs >> 2];
    expect(outputs).toBe((a + b) | ((a === 3 ? b : 2) << 3) | (0b101 << 5));
  });
});

test('a register with a reset and an enable holds, loads and clears', () => {
  const design = `module m(input d, en, rst, ck, output reg q);
    always @(posedge ck) if (rst) q <= 1'h0; else if (en) q <= d; endmodule`;
  const { netlist } = read({ design });
  const nextFrom = (state: number) =>
    [0, 1, 2, 3, 7].map((inputs) => evaluateNetlist(netlist, inputs, state).next);
  expect([nextFrom(0), nextFrom(1)]).toEqual([
    [0, 0, 0, 1, 0],
    [1, 1, 0, 1, 0],
  ]);
});

test('BLIF with a subcircuit computes what it says', () => {
  expect(outputsOf(read({ upload: BLIF }).netlist, 4)).toEqual([0b110, 0b111, 0b101, 0b100]);
});

test.each(WRITERS)('a netlist written as .%s computes the same', (extension, write) => {
  const wide = `${[...'abcdefghi'].map((x) => `INPUT(${x})\n`).join('')}OUTPUT(a)\nOUTPUT(y)\ny=XNOR(a,b,c,d,e,f,g,h,i)`;
  const originals = [VERILOG, BLIF, wide].map((text) => read({ text }).netlist);
  for (const original of [...originals, generateCircuit({ size: 80, flipFlopShare: 0.2 })]) {
    const copy = read({ [`copy.${extension}`]: write(original) }).netlist;
    for (let row = 0; row < 64; row++) {
      const [before, after] = [original, copy].map((netlist) =>
        evaluateNetlist(netlist, row * 37, row * 91),
      );
      expect([after.outputs, after.next]).toEqual([before.outputs, before.next]);
    }
  }
});

test.each(WRITERS.slice(1))('clocks and initial values survive .%s', (extension, write) => {
  const text =
    '.inputs d c\n.outputs t\n.latch d q re c 1\n.latch q r fe c 0\n.latch r s ah c 2\n.latch s t al c 1\n.end\n';
  const original = read({ 'a.blif': text }).netlist;
  expect(writeBlif(read({ [`a.${extension}`]: write(original) }).netlist)).toBe(
    `.model a\n${text}`,
  );
});

test('Liberty cells have their functions and areas, and clocks are never cut', () => {
  const design = `module m(input a, b, ck, output s, c, q, r);
    HALF h(.A(a), .B(b), .S(s), .C(c)); FF f(.D(a), .CK(ck), .RN(b), .QN(q));
    INV i(.A(q), .Y(r), .VPWR(1'b1)); endmodule`;
  const { netlist, hypergraph } = read({ design, library: TINY_LIBRARY });
  expect(outputsOf(netlist, 4)).toEqual([0b100, 0b101, 0b101, 0b110]);
  expect([0, 1, 2, 3].map((inputs) => evaluateNetlist(netlist, inputs).next)).toEqual([0, 0, 0, 1]);
  expect([...areaWeights(netlist)].filter(Boolean)).toEqual([300, 400, 100]);
  const clock = hypergraph.netNames.indexOf('ck');
  expect(hypergraph.netStart[clock + 1] - hypergraph.netStart[clock]).toBe(1);
});

test('a .bench may have multiplexers, tables and first values', () => {
  const text =
    'INPUT(s)\nINPUT(a)\nOUTPUT(y)\nOUTPUT(z)\ny = MUX(s, a, q)\nz = LUT 0x2 (s, a)\nq = DFF1(y)';
  const { netlist } = read({ text });
  expect([0, 1, 2, 3].map((row) => evaluateNetlist(netlist, row, 1).outputs)).toEqual([1, 2, 1, 1]);
  expect(netlist.initialState[2]).toBe(1);
});

test('a black box of BLIF is one cell, with its name and parameters', () => {
  const text = `.model top\n.inputs a\n.outputs y\n.subckt ram A=a Q=y\n.cname store\n.param INIT 0101\n.end
    .model ram\n.inputs A\n.outputs Q\n.blackbox\n.end`;
  expect(writeVerilog(read({ text }).design)).toContain(
    "ram #(.INIT(4'b0101)) store (.A(a), .Q(y));",
  );
});

test('BLIF may begin with a black box, and lists an inout twice', () => {
  const text = `.model pad\n.inputs P\n.outputs P C\n.blackbox\n.end
    .model top\n.inputs a e io\n.outputs io y\n.subckt $_TBUF_ A=a E=e Y=io\n.subckt pad P=io C=y\n.end`;
  const written = writeVerilog(read({ text }).design);
  expect(written.match(/(in|out)\w+ \w+;/g).join(' ')).toBe(
    'input a; input e; inout io; output y; inout P; output C;',
  );
});

test.each([
  [
    'a.blif',
    '.model part\n.inputs a\n.end\n.model whole\n.subckt part a=b\n.end',
    'so "whole" is left out',
  ],
  ['a.blif', '.inputs a\n.area 5\n.end', 'a.blif:2:1: the timing hint .area is not used'],
  ['a.blif', '.inputs a\n.end\n.names a y', 'a.blif:3:1: this stands after .end'],
  ['a.blif', '.inputs a c\n.latch a q as c', 'an asynchronous latch is read as a flip-flop'],
  ['a.aag', 'aag 1 1 0 0 0 0 1\n2\n3', 'constraints are left out'],
])('what %s %# leaves out is named', (name, text, warning) => {
  expect(readAndWarn({ [name]: text }).warnings).toEqual([expect.stringContaining(warning)]);
});

const module = (body: string) => `module m(a, y);\ninput a; output y;\n${body}\nendmodule`;
const doubling = Array.from(
  { length: 60 },
  (_, n) => `module m${n + 1}(); m${n} a(); m${n} b(); endmodule`,
);

test.each([
  ['a.bench', 'INPUT(a)\ny = MAJ(a)', 'a.bench:2:5: unknown gate type "MAJ"'],
  [
    'a.bench',
    'INPUT(a)\ny = LUT 0x62 (a)',
    'a.bench:2:1: expected a hexadecimal truth table of 2 rows',
  ],
  ['a.aag', 'aag 2 1 0 1 0\n2\n4', 'a.aag:3:1: literal 4 is not defined'],
  ['a.aig', 'aig 2 1 0 0 1\n\x02', 'the binary gate 4 is damaged or cut short'],
  ['a.aig', 'aig 1 99999999 0 0 0\n\x02', 'the limit "vertices"'],
  ['a.json', '{"modules": {"m": {"ports": {"a": {"bits": [2]}}}}}', 'modules.m.ports.a.direction'],
  ['a.blif', '.inputs a\n.names a y\n11 1', 'a.blif:3:1: expected 1 of'],
  ['a.blif', '.model m\n.subckt m', 'a.blif:2:1: "m" contains itself'],
  ['a.v', module('IMV g(.A(a), .Y(y));'), 'a.v:3:1: unknown cell "IMV"; did you mean "INV"?'],
  ['a.v', module('INV g(.B(a), .Y(y));'), 'cell "INV" has no pin "B"'],
  ['a.v', module('wire [1:0] w; assign y = w[2];'), 'no bit 2'],
  ['a.v', module('assign y = a + a;'), 'a.v:3:14: expected ";", found "+"'],
  ['a.v', module(`assign y = ${'('.repeat(1e5)}`), 'nested more than'],
  ['a.v', module('/* open'), 'never closed'],
  [
    'a.v',
    `module m0(); wire a, b; not (a, b); endmodule ${doubling.join('\n')}`,
    'the limit "vertices"',
  ],
])('a broken netlist %# is named', (name, text, message) => {
  expect(() => read({ [name]: text, 'tiny.lib': TINY_LIBRARY })).toThrow(message);
});

describeWith(['shared', 'berkeley-abc', OSU035], 'real netlists, judged by ABC', () => {
  const original = (name: string) => shared('benchmarks/netlist', name);
  let folder: string;
  beforeAll(() => (folder = mkdtempSync(path.join(tmpdir(), 'netkiln-cec-'))));
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each([
    ['c432.v', 'blif'],
    ['c432.assign.v', 'bench'],
    ['c432.blif', 'v'],
    ['c432.osu035.v', 'blif'],
    ['c880.genus.v', 'v'],
    ['c880.osu035.blif', 'v'],
    ['c880.osu035.v', 'bench'],
    ['s298.blif', 'bench'],
    ['s400.bench', 'blif'],
  ])('%s, written as .%s, is equivalent to the .bench file', (name, extension) => {
    const isMapped = name.includes('osu035');
    const { netlist } = readCircuit([original(name), ...(isMapped ? [OSU035] : [])].map(fromDisk));
    const copy = path.join(folder, `copy.${extension}`);
    writeFileSync(copy, Object.fromEntries(WRITERS)[extension](netlist));
    const load = isMapped && extension !== 'bench' ? `read_lib ${OSU035}; read -m` : 'read';
    const script = `${load} ${copy}; strash; cec -n ${original(name.replace(/\..*/, '.bench'))}`;
    expect(execFileSync('berkeley-abc', ['-c', script], { encoding: 'utf8' })).toContain(
      'are equivalent',
    );
  });

  test('every .bench file has the counts of its README', () => {
    const rows = [
      ...readFileSync(original('README.md'), 'utf8').matchAll(/^\| (\S+\.bench\S*) \|(.*)/gm),
    ];
    expect(rows.length).toBeGreaterThan(20);
    for (const [, name, figures] of rows) {
      const [, inputs, outputs, flipFlops, gates] = figures.split('|').map(Number);
      const { netlist } = readCircuit([fromDisk(original(name))]);
      expect([netlist.inputs.nets.length, netlist.outputs.nets.length, netlist.cellCount]).toEqual([
        inputs,
        outputs,
        flipFlops + gates,
      ]);
    }
  });

  test.each(['s27', 's298'])('%s.v has the cells of its .bench file', (name) => {
    const [verilog, bench] = ['v', 'bench'].map((extension) => {
      const { netlist } = readCircuit([fromDisk(original(`${name}.${extension}`))]);
      return Array.from(netlist.cellType, (type) => netlist.library.cells[type].generic).sort();
    });
    expect(verilog).toEqual(bench);
  });
});
