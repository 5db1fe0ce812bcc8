import fc from 'fast-check';
import { analyseActivity } from '../../src/algorithms/activity/analyse-activity.js';
import { NONE } from '../../src/domain/design/design.js';
import { NeedsSynthesis } from '../../src/domain/errors.js';
import { CellCatalogue } from '../../src/domain/netlist/cell-catalogue.js';
import { newReading } from '../../src/domain/reading.js';
import { readVerilog } from '../../src/formats/verilog/read-verilog.js';
import { writeVerilog } from '../../src/formats/verilog/write-verilog.js';
import { evaluateNetlist } from '../algorithms/evaluate-netlist.js';
import { readAndWarn } from './reading.js';
import { TINY_LIBRARY } from './tiny-library.js';

const load = (text: string, more = {}, edition?) =>
  readAndWarn({ 'a.v': text, 'tiny.lib': TINY_LIBRARY, ...more }, edition);
const module = (body: string) => `module m(input a, input b, output y);\n${body}\nendmodule`;
const truthOf = ({ netlist }) =>
  [0, 1, 2, 3].map((row) => evaluateNetlist(netlist, row).outputs).join('');

/** Each instance as `MASTER pin=net ...`. */
function cellsOf({ design }) {
  const described = Array.from(design.instances(), (instance: number) => {
    const { name, pins } = design.masterOf(instance);
    const nets = pins.flatMap((pin, at) => {
      const net = design.netOf(design.firstPin(instance) + at);
      return net === NONE || design.netDetails.get(net)?.isStub
        ? []
        : `${pin.name}=${design.netNames[net]}`;
    });
    return [design.instanceNames[instance], [name, ...nets].join(' ')];
  });
  return Object.fromEntries(described);
}

describe('directives', () => {
  test('a header is read where it is included, or else before all other files', () => {
    const header = { 'inc/defs.vh': '`define JOIN(p, q = b) p & \\\n ~q' };
    expect(truthOf(load('`include "defs.vh"\n' + module('assign y = `JOIN(a);'), header))).toBe(
      '0100',
    );
    expect(truthOf(load(module('assign y = `JOIN({b}, (a));'), header))).toBe('0010');
  });

  test('what only a simulator reads is left out', () => {
    const body = `and (y, a, b); // synopsys translate_off
      initial $display("\`"); /* synthesis translate_on */
      \`ifndef SYNTHESIS
      or (y, a, b);
      \`endif`;
    expect(truthOf(load(module(body)))).toBe('0001');
  });

  test('an error behind a macro or in an included file has its own place', () => {
    const files = { 'body.vh': 'wire w;\n  IMV g(.A(a), .Y(y));' };
    expect(() => load(module('`include "body.vh"'), files)).toThrow('body.vh:2:3: unknown cell');
    expect(() => load('`define LONG wire \\\n w;\n' + module('`LONG IMV g(a);'))).toThrow(
      'a.v:4:7: unknown',
    );
  });

  test.each([
    ['`ifdef A\n', 'a.v:1:1: this `ifdef has no `endif'],
    ['`else\n', 'no `ifdef is open'],
    ['`define A `A\n`A\n', 'nested more than 50 deep'],
    [
      `\`define A0\n${Array.from({ length: 40 }, (_, n) => `\`define A${n + 1} \`A${n} \`A${n}\n`).join('')}\`A40\n`,
      'add more than',
    ],
    ['`include "sizes.vh"\nwire [`WIDTH:0] w;', 'the included "sizes.vh" is not among the files'],
    ['wire [`WIDTH:0] w;', 'a.v:1:7: the macro or directive "`WIDTH" is not defined'],
  ])('a broken one %# is named', (text, message) => {
    expect(() => load(text + module('buf (y, a);'))).toThrow(message);
  });
});

describe('what real netlists hold', () => {
  const CHIP = `(* blackbox *) module RAM(inout VDD, input [0:1] address, output [1:0] data, inout pad); endmodule
    module chip(y, VPWR, a, io, \\s[0] );
      input signed [1:0] a; inout VPWR, io; output [4:2] y; output \\s[0] ;
      supply0 ground;
      (* keep *) wire [1:0] n;
      TAP tap(.VPWR(VPWR), .VGND(ground));
      FILL fill();
      antenna_1 diode(.DIODE(a[0]), .VPWR(VPWR));
      (* dont_touch = "true", src = "x.v:1" *) INV flip[1:0] (.A(a), .Y(n), .VPWR(VPWR));
      RAM #(.DEPTH(4)) ram(.VDD(VPWR), .address({n[0], n[1]}), .data(y[3:2]), .pad(io));
      defparam ram.MODE = "fast";
      HALF half(.A(a[0]), .B(a[1]), .C(\\s[0] ));
      assign y[4] = y[3];
    endmodule`;

  test('physical cells, supplies, black boxes and arrays are kept', () => {
    const circuit = load(CHIP);
    expect(cellsOf(circuit)).toEqual({
      $zero: 'TIE0 Y=ground',
      tap: 'TAP VPWR=VPWR VGND=ground',
      fill: 'FILL',
      diode: 'antenna_1 DIODE=a[0] VPWR=VPWR',
      'flip[0]': 'INV A=a[0] Y=n[0] VPWR=VPWR',
      'flip[1]': 'INV A=a[1] Y=n[1] VPWR=VPWR',
      ram: 'RAM address[1]=n[1] address[0]=n[0] pad=io data[0]=y[2] data[1]=y[3] VDD=VPWR',
      half: 'HALF A=a[0] B=a[1] C=s[0]',
    });
    expect(circuit.logic).toBeDefined();
    expect(circuit.warnings.map((text) => /"(\w+)"/.exec(text)[1])).toEqual([
      'TAP',
      'FILL',
      'antenna_1',
      'RAM',
    ]);
  });

  test('it is written back with its ports, buses, parameters and attributes, and reads the same', () => {
    const written = writeVerilog(load(CHIP).design);
    expect(written.replace(/\s+/g, ' ')).toContain('module chip ( y, VPWR, a, io, \\s[0] );');
    for (const line of [
      'output [4:2] y;',
      'input signed [1:0] a;',
      'inout VPWR;',
      'output \\s[0] ;',
      'supply0 ground;',
      '(* keep *) wire [1:0] n;',
      '(* dont_touch = "true" *) INV \\flip[0]  (.A(a[0]), .Y(n[0]), .VPWR(VPWR));',
      'RAM #(.DEPTH(4), .MODE("fast")) ram (.address({n[0], n[1]}), .pad(io), .data({y[3], y[2]}), .VDD(VPWR));',
      'HALF half (.A(a[0]), .B(a[1]), .C(\\s[0] ));',
      'input [0:1] address;',
    ])
      expect(written).toContain(line);
    expect(writeVerilog(load(written).design)).toBe(written);
  });

  test('any names are written so that they read back', () => {
    const pieces = [
      'a',
      'module',
      'logic',
      'INV',
      'xor',
      '[0]',
      '\\',
      '`x',
      '//',
      '/*',
      '(*',
      '"',
      ';',
      '$',
      'é',
      '1',
    ];
    const name = fc
      .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 })
      .map((list) => list.join(''));
    fc.assert(
      fc.property(fc.uniqueArray(name, { minLength: 6, maxLength: 6 }), (names) => {
        const [top, a, y, n, first, second] = names.map((own) => `\\${own} `);
        fc.pre(names[0] !== 'INV');
        const original = load(`module ${top}(input [1:0] ${a}, output ${y});
          INV ${first}(.A(${a}[1]), .Y(${n})); INV ${second}(.A(${n}), .Y(${y})); endmodule`);
        expect(original.design.instanceNames).toEqual(names.slice(4));
        expect(cellsOf(load(writeVerilog(original.design)))).toEqual(cellsOf(original));
      }),
    );
  });

  test.each(['xor', 'dff', 'INV'])(
    'a design called %s is written so that it is not taken for that cell',
    (name) => {
      const { design } = load(module('xor (n, a, b); INV g(.A(n), .Y(y));'));
      expect(truthOf(load(writeVerilog(Object.assign(design, { name }))))).toBe('1001');
    },
  );

  test("a library cell's own module gives the order of its pins, whatever its body", () => {
    const model =
      'module HALF #(parameter W = 1) (A, C, B, S); input A, B; assign {C, S} = A + B; endmodule\n';
    const circuit = load(model + module('HALF h(a, y, b, );'));
    expect([cellsOf(circuit), circuit.warnings]).toEqual([{ h: 'HALF A=a B=b C=y' }, []]);
  });

  test('a port may be made of several wires', () => {
    const inner =
      'module half(.in({hi, lo}), , o); input hi, lo; output o; assign o = hi & ~lo; endmodule\n';
    expect(truthOf(load(inner + module('half h({b, a}, , y);')))).toBe('0010');
  });

  test('z leaves a net alone, and a choice of z is a three-state driver', () => {
    const circuit = load(`module m(input a, b, inout y, spare);
      assign spare = 'bz, y = a ? b : 1'bz; notif0 (y, b, a); endmodule`);
    const drivers = (name) => circuit.design.pinsOn(circuit.design.netNames.indexOf(name));
    expect(drivers('spare')).toEqual([]);
    expect(
      drivers('y').map((pin) => circuit.design.masterOf(circuit.design.instanceOf(pin)).name),
    ).toEqual(['TBUF', 'TBUF']);
    expect(circuit.warnings).toEqual([]);
    expect(writeVerilog(circuit.design).match(/bufif1 \(y, /g)).toHaveLength(2);
  });

  test.each([
    'wire n; tran (n, b); and (y, a, n);',
    'assign #1.5e-1 n = a; assign #1ns y = n & b;',
    'HALF h(.A(a), .B(b), .C(y),);',
    'and (y, a, b); initial $sdf_annotate("m.sdf", m);',
    'sub s(a, b, y); endmodule module sub(input p, q, output r); endmodule module sub(input p, q, output r); and (r, p, q);',
    'sub s(a, b, y); endmodule module sub(input p, q, output r); and (r, p, q); endmodule module sub(input p, q, output r); and (r, p, q);',
    "\\$lut #(.WIDTH(2), .LUT(4'h8)) g(.A({a, b}), .Y(y));",
  ])('%s is an AND gate, without a word', (body) => {
    const circuit = load(module(body));
    expect([truthOf(circuit), circuit.warnings]).toEqual(['0001', []]);
  });

  test.each([
    ['module bench; reg a; m dut(a, a, y); initial #5 $finish;', '"bench" has no ports'],
    ['module glbl(); tri1 up;', '"glbl" has no ports'],
    [
      'module spare(input p, output q); not (q, p);',
      'taken to be "m", the largest, which leaves out "spare"',
    ],
  ])('%s is left out beside the design', (other, warning) => {
    const circuit = load(`${other} endmodule ${module('nand (n, a, b); not (y, n);')}`);
    expect([truthOf(circuit), circuit.warnings]).toEqual([
      '0001',
      [expect.stringContaining(warning)],
    ]);
  });

  test('designs in two files, and two bodies of one module, are refused', () => {
    const other = (name) => ({ 'b.v': `module ${name}(input p, output q); not (q, p); endmodule` });
    const text = module('nand (n, a, b); not (y, n);');
    expect(() => load(text, other('n'))).toThrow('both "m" and "n" could be the top module');
    expect(() => load(text, other('m'))).toThrow('"m" is defined twice');
  });

  test('of a file of cell models, only those that are used count', () => {
    const models = `\`celldefine
      module both(output y, input a, b); inner i(y, a, b); endmodule
      module inner(output y, input a, b); and (y, a, b); endmodule
      module keeper(inout y); pullup (y); endmodule
      module flop(output q, input d, c); udp_flop (q, d, c); endmodule
      \`endcelldefine`;
    const circuit = load(module('both g(y, a, b);'), { 'cells.v': models });
    expect([truthOf(circuit), circuit.warnings]).toEqual(['0001', []]);
  });

  test('a stub that declares its supplies is still one cell', () => {
    const stub = 'module tap(); supply1 VPWR; supply0 VGND; endmodule ';
    expect(cellsOf(load(stub + module('tap t(); assign y = a;')))).toEqual({ t: 'tap' });
  });

  test('a signal that only tells of a supply is none', () => {
    const box = 'module box(input vdd_ok, VDD, output pwr); endmodule ';
    const { design } = load(box + module('box u(a, b, y);'));
    expect(design.ports.map(({ use }) => use)).toEqual(['signal', 'power', 'signal']);
  });

  test('the body of a black box needs no synthesis', () => {
    const box = '(* blackbox *) module box(input d, output reg q); always @* q = d + 1; endmodule ';
    expect(cellsOf(load(box + module('box u(a, y);')))).toEqual({ u: 'box d=a q=y' });
  });

  test.each([
    ['(input a, output y, z); supply1 VDD, VPB; supply0 VSS; assign z = 0;', 'supply1 VPB;'],
    ['(input a, output y, z); supply1 VDD, VPB; supply0 VSS; assign z = VSS;', 'assign z = VSS;'],
    ['(a, y, VDD, VPB, VSS); input a, VDD, VPB, VSS; output y; supply1 VDD, VPB;', 'supply1 VDD;'],
  ])('supplies stay apart, under their names, in module m%s', (head, line) => {
    const first = load(
      `module m${head} not (y, a); TAP t(.VDD(VDD), .VPB(VPB), .VSS(VSS)); endmodule`,
    );
    const text = writeVerilog(first.design);
    expect(first.warnings).toEqual([expect.stringContaining('physical cell')]);
    expect(text).toContain(line);
    expect(text).not.toMatch(/assign V/);
    for (const circuit of [first, load(text)])
      expect(cellsOf(circuit).t).toBe('TAP VDD=VDD VPB=VPB VSS=VSS');
  });

  test('a supply never switches', () => {
    const { netlist } = load(
      'module m(input a, VDD, VSS, output y); TAP t(.VDD(VDD), .VSS(VSS)); or (y, VDD, VSS, a); endmodule',
    );
    const { probability } = analyseActivity(netlist, { cycles: 8 });
    expect(['VDD', 'VSS', 'y'].map((name) => probability[netlist.netNames.indexOf(name)])).toEqual([
      1, 0, 1,
    ]);
  });

  test('a variable that keeps its first value is a constant, and bit 0 of a wire is that wire', () => {
    expect(truthOf(load(module("reg one = 1'b1; wire w = a; and (y, one, w[0]);")))).toBe('0101');
  });

  test.each([
    ['HALF h(.A(a), .S(y));', 'a.v:2:1: input "B" of a "HALF" is left open, and is tied to 0'],
    ['HALF h(y, , a, b);', 'connected by position, and its ports are taken to be S, C, A, B'],
    ["and (y, a, 1'bx);", 'the value x is read as 0'],
    ['and (strong0, weak1) g(y, a, b);', 'a drive strength is left out'],
    [
      'and g(y, a, b), g(n, a, b), g(k, a, b);',
      'two instances are called "g"; one is written under another name (and 1 more like it)',
    ],
    ['assign y = a, y = b;', 'the inputs "a" and "b" drive one net'],
    ['wire w; not (w[3], a); buf (y, w[3]);', '"w" is declared as one bit'],
    ['wire [1:0] w = {a, b}; assign y = &w[0:1];', 'is read in reverse'],
    ['and (y, a, b);\n`ifdef USE_POWER_PINS\nsupply1 VDD;\n`endif', 'its supplies are left out'],
    ['input c; and (y, a, b);', '"c" is declared input, but'],
    ['`include "gone.vh"\nand (y, a, b);', '"gone.vh" is not among the files'],
    ['`protect all\nand (y, a, b);', '"`protect" is not defined, and its line is left out'],
    [
      'sub s({a, b}, y); endmodule module sub(input p, output q); buf (q, p);',
      'a signal of 2 bits is connected to a port of 1',
    ],
  ])('%s is read with a warning', (body, warning) => {
    expect(load(module(body)).warnings).toEqual([expect.stringContaining(warning)]);
  });

  test.each([
    ['DIODE d(.A(a), .Y(y));', 'unknown cell "DIODE"'],
    ['TAP t(); TAP u(.A(a));', 'a.v:2:10: unknown cell "TAP"'],
    ['INV g[2:0] (.A({a, b}), .Y(y));', 'takes 1 or 3 bits here, not 2'],
    ['nmos (y, a, b);', 'no cell stands for the switch "nmos"'],
    ['tri1 w;', 'no cell stands for a "tri1" net'],
    ['and (y, a, b) or (y, a, b);', 'expected ";", found "or"'],
  ])('%s is refused', (body, message) => {
    expect(() => load(module(body))).toThrow(message);
  });
});

test.each([
  'parameter P = 1; assign y = a & P;',
  'localparam N = 1; wire [N:0] w;',
  'always @(posedge a) begin t = b; y = t; end',
  'always @(posedge a) begin y <= 0; if (b) y <= 1; end',
  'wire [1:0] g = {a, b}; always @* if (g) y = a;',
  'always @(posedge a or posedge b) y <= 1;',
  'wand w; assign w = a, w = b;',
  'reg [1:0] memory [0:3];',
  'assign y = a == b;',
  '\\$add g(.A(a), .B(b), .Y(y));',
])('%s is left to synthesis, and not misread', (body) => {
  const file = { name: 'a.v', text: module(body) };
  expect(() => readVerilog([file], new CellCatalogue(), newReading())).toThrow(NeedsSynthesis);
});

test('a run of the first edition still gets the cells that it was made on', () => {
  const text = `module box(input p); endmodule
    module m(input signed [1:0] a, output [2:0] y, output z, inout io);
      assign y = a, io = 1'bz; box b(a[0]);
      and (z, a[0],
      \`ifdef NEVER
        a[1],
      \`endif
        a[0]);
    endmodule`;
  expect(cellsOf(load(text, {}, 1))).toEqual({
    $zero: 'TIE0 Y=y[2]',
    z: 'AND3 A1=a[0] A2=a[1] A3=a[0] Y=z',
  });
  expect(Object.keys(cellsOf(load(text)))).toEqual(['b', 'z']);
});
