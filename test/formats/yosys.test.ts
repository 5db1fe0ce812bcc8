import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { writeVerilog } from '../../src/formats/verilog/write-verilog.js';
import { scratch } from '../support/circuits.js';
import { describeWith } from '../support/requirements.js';
import { randomVerilog } from './random-verilog.js';
import { read } from './reading.js';

describeWith(['yosys', 'berkeley-abc'], 'netlists, judged by Yosys', () => {
  const { folder, file } = scratch();
  const yosys = (script: string) =>
    execFileSync('yosys', ['-q', '-q', '-p', script], { cwd: folder, encoding: 'utf8' });
  const abc = (script: string) => execFileSync('berkeley-abc', ['-c', script], { cwd: folder });

  /** Clocks and resets are inputs like the others, so an edge or a reset of the wrong kind shows. */
  const load = (name: string, source: string) =>
    `read_verilog -icells ${source}; hierarchy -auto-top; proc; flatten; techmap -map +/simcells.v t:$_MUX*;
    rename -top ${name}; splitnets -ports; opt_clean; clk2fflogic; design -stash ${name};`;

  /** What we read from `given`, written again, does what Yosys reads from `reference`. */
  function expectSame(given: string, reference = given) {
    const { design } = read({ [given]: readFileSync(file(given)) });
    const written = writeVerilog(design);
    file('written.v', written);
    const script = `${load('gold', reference)} ${load('gate', 'written.v')}
      design -copy-from gold gold; design -copy-from gate gate; miter -equiv -flatten gold gate miter;
      sat -verify -seq 4 -set-init-zero -prove trigger 0 miter`;
    expect(yosys(script.replaceAll('\n', ' '))).toBe('');
    return written;
  }

  const seeds = Array.from(
    { length: 25 },
    (_, at) => 100 * Number(process.env.PROPERTY_SEED ?? 1) + at,
  );
  test.each(seeds)('random module %i means what Yosys takes it to mean', (seed) => {
    file('random.v', randomVerilog(seed));
    expectSame('random.v');
  });

  describe('every one-bit cell of Yosys', () => {
    beforeAll(() => {
      yosys('read_verilog -icells -lib +/simcells.v; write_json cells.json');
      const { modules } = JSON.parse(readFileSync(file('cells.json'), 'utf8'));
      const types = Object.keys(modules).filter((type) => !/TBUF|_FF_/.test(type));
      expect(types.length).toBeGreaterThan(140);
      const instances = types.map((type, at) => {
        const pins = Object.keys(modules[type].ports).map(
          (pin, place) => `.${pin}(${'QY'.includes(pin) ? `y[${at}]` : `a[${place}]`})`,
        );
        return `\\${type} g${at} (${pins});`;
      });
      const header = `module top(input [20:0] a, output [${types.length - 1}:0] y);`;
      file('cells.v', [header, ...instances, 'endmodule'].join('\n'));
      yosys(
        'read_verilog -icells cells.v; write_json cells.json; write_blif -icells -cname cells.blif',
      );
    });

    test.each(['cells.v', 'cells.json', 'cells.blif'])('is read from %s', (name) => {
      expectSame(name, 'cells.v');
    });
  });

  describe('a synthesised counter', () => {
    beforeAll(() => {
      file(
        'counter.v',
        `module top(input clock, input [0:1] step, input hold, output reg [3:1] count = 3'd5, output odd);
          always @(posedge clock) if (!hold) count <= count + step;
          assign odd = ~^count;
        endmodule`,
      );
      yosys(
        `read_verilog counter.v; synth; write_verilog plain.v; write_verilog -noexpr gates.v; write_json c.json;
        dffunmap; write_blif c.blif; aigmap; delete -port w:clock; write_aiger -symbols c.aig; write_aiger -ascii -symbols c.aag`.replace(
          '\n',
          '',
        ),
      );
    });

    test.each(['plain.v', 'gates.v', 'c.json', 'c.blif'])(
      'keeps its function and first value in %s',
      (name) => {
        expect(expectSame(name, 'counter.v')).toContain('output [3:1] count;');
      },
    );

    test.each(['c.aig', 'c.aag'])('is read from %s as Yosys reads it', (name) => {
      yosys(`read_aiger -clk_name clock -wideports -module_name top ${name}; write_verilog back.v`);
      expectSame(name, 'back.v');
    });
  });

  test.each([
    ['-lut 5', 'write_json', 'tables.json'],
    ['-lut 3', 'write_verilog -noexpr', 'tables.v'],
    ['-lut 4', 'write_blif -icells -param -impltf', 'tables.blif'],
    ['-sop', 'write_json', 'tables.json'],
  ])('the tables of "abc %s" are read from %s', (mapping, command, name) => {
    file(
      'sum.v',
      "module top(input [2:0] a, b, output [4:0] y); assign y = {a * b - a, 1'b1}; endmodule",
    );
    yosys(`read_verilog sum.v; synth; abc ${mapping}; opt_clean; ${command} ${name}`);
    expect(readFileSync(file(name), 'utf8')).toMatch(/\$(lut|sop)/);
    expectSame(name, 'sum.v');
  });

  test("ABC's tables of up to six inputs are read from .bench", () => {
    file('sum.v', 'module top(input [3:0] a, b, output [4:0] y); assign y = a * b + 3; endmodule');
    yosys('read_verilog sum.v; synth; write_blif sum.blif');
    abc('read sum.blif; strash; if -K 6; write_bench sum.bench');
    expect(readFileSync(file('sum.bench'), 'utf8')).toMatch(/LUT 0x\w{16}/);
    expectSame('sum.bench', 'sum.v');
  });
});
