import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Random } from '../../../src/algorithms/random.js';
import { endpointsOf } from '../../../src/algorithms/timing/endpoints.js';
import { TableTimer } from '../../../src/algorithms/timing/table-timer.js';
import { read } from '../../formats/reading.js';
import { scratch } from '../../support/circuits.js';
import { cell, check, input, library, output, table } from '../../support/liberty.js';
import { describeWith, shared } from '../../support/requirements.js';

const PERIOD = 100;
const FUNCTIONS = ['!(A*B)', 'A+!B', 'A^B', '!(A+B*C)', '!((A+!B)*C)', 'A*(B^C)'];

/** Gates with any mix of senses, conditions and arcs between outputs; a tie; and a block with buses. */
function randomLibrary(random: Random): string {
  const amount = (most: number) => Number((most * random.float()).toFixed(3));
  // No slew depends on another, since OpenSTA also takes the slews of edges that a tie rules out.
  const timing = (related: string, more = '') =>
    `timing () { ${related} ${more} ${[
      'cell_rise',
      'cell_fall',
      'rise_transition',
      'fall_transition',
    ]
      .map((name) => table(name, amount(0.3), amount(4), name.startsWith('cell') ? amount(0.3) : 0))
      .join(' ')} }`;
  const from = (pin: string, more?: string) => timing(`related_pin : "${pin}";`, more);
  const pin = (name: string) =>
    input(name, `rise_capacitance : ${amount(0.02)}; fall_capacitance : ${amount(0.02)};`);
  const gates = FUNCTIONS.map((logic, at) => {
    const pins = [...new Set(logic.match(/\w/g))];
    const arcs = pins.flatMap((own, place) => {
      const other = pins[(place + 1) % pins.length];
      const conditions = random.int(2) ? [''] : [`when : "${other}";`, `when : "!${other}";`];
      return conditions.map((when) => from(own, when));
    });
    const late = output('Z', `!(${logic})`, from('Y', 'timing_sense : negative_unate;'));
    const own = `capacitance : ${amount(0.01)};`;
    return cell(`G${at}`, 1, ...pins.map(pin), output('Y', logic, own, ...arcs), late);
  });
  const either = 'timing_sense : non_unate;';
  const block = cell(
    'BLOCK',
    1,
    input('CK', 'clock : true;'),
    `bus (D) { bus_type : two; direction : input; capacitance : 0.01; ${check('setup_rising', amount(1))} }`,
    'bus (A) { bus_type : two; direction : input; capacitance : 0.02; }',
    `bus (Q) { bus_type : two; direction : output; ${from('CK', 'timing_type : rising_edge;')}
      ${timing(random.int(2) ? 'related_pin : "A";' : 'related_bus_pins : "A";', either)} }`,
  );
  const two =
    'type (two) { base_type : array; data_type : bit; bit_width : 2; bit_from : 1; bit_to : 0; }';
  return library(two, ...gates, block, cell('TIE', 1, output('H', '1'), output('L', '0')));
}

function randomNetlist(random: Random): string {
  const nets = ['a', 'b', 'c', 'high', 'low'];
  const any = () => nets[random.int(nets.length)];
  const lines = Array.from({ length: 30 }, (_, at) => {
    const type = random.int(FUNCTIONS.length + 1);
    const pins = [...new Set(FUNCTIONS[type]?.match(/\w/g))].map((pin) => `.${pin}(${any()})`);
    const line =
      type < FUNCTIONS.length
        ? `G${type} g${at} (${pins.join(', ')}, .Y(y${at}), .Z(z${at}));`
        : `BLOCK g${at} (.CK(ck), .D({${any()}, ${any()}}), .A({${any()}, ${any()}}), .Q({y${at}, z${at}}));`;
    nets.push(`y${at}`, `z${at}`);
    return line;
  });
  const outputs = nets.slice(5).join(', ');
  return `module m (a, b, c, ck, ${outputs}); input a, b, c, ck; output ${outputs};
    wire high, low; TIE t (.H(high), .L(low));\n${lines.join('\n')}\nendmodule`;
}

describeWith(['shared', 'sta'], 'every endpoint has the slack that OpenSTA gives it', () => {
  const { folder, file } = scratch();

  function compare(verilog: string, liberty: string, clock: string) {
    const { netlist } = read({ 'a.v': verilog, 'a.lib': liberty });
    const timer = new TableTimer(netlist, { inputSlew: 0.1, outputLoad: 0.01 });
    const ours = new Map(
      endpointsOf(timer).map(({ name, net, setup }) => [
        name,
        PERIOD - Math.max(...setup.map((time, edge) => time + timer.edgeArrival(net, edge))),
      ]),
    );
    const script = `read_liberty ${file('a.lib', liberty.replace(/default_wire_load\w* *:.*/g, ''))}
      read_verilog ${file('a.v', verilog)}; link_design ${netlist.name}
      create_clock -name v -period ${PERIOD} [get_ports ${clock}]
      set_input_delay 0 -clock v [all_inputs]; set_output_delay 0 -clock v [all_outputs]
      set_input_transition 0.1 [all_inputs]; set_load 0.01 [all_outputs]
      foreach end [find_timing_paths -path_delay max -path_group v -group_count 9999] {
        puts "slack [get_full_name [[$end vertex] pin]] [expr [$end slack] * 1e9]" }
      exit`;
    const printed = execFileSync('sta', ['-no_splash', file('a.tcl', script)], {
      cwd: folder,
      stdio: 'pipe',
    });
    const theirs = [...String(printed).matchAll(/^slack (\S+) (\S+)/gm)];
    expect(theirs.length).toBeGreaterThan(20);
    const pairs = theirs.map(
      ([, name, slack]) => [name, ours.get(name.replaceAll('\\', '')), Number(slack)] as const,
    );
    expect(pairs.filter(([, a, b]) => !(Math.abs(a - b) < 2e-4)).map(String)).toEqual([]);
    return { timed: [...ours.values()].filter(Number.isFinite).length, found: theirs.length };
  }

  test.each([1, 2, 3, 4, 5, 6])('on random library %i', (seed) => {
    const random = new Random(seed);
    const { timed, found } = compare(randomNetlist(random), randomLibrary(random), 'ck');
    expect(timed).toBe(found);
  });

  test.each([
    ['bf_cpu', 'sky130hd'],
    ['ihp_vga', 'ihp-sg13g2'],
  ])('on %s, as taped out in %s', (design, process) => {
    const text = (name: string) =>
      String(gunzipSync(readFileSync(shared('benchmarks/silicon', name))));
    compare(text(`designs/${design}/${design}.v.gz`), text(`${process}/typical.lib.gz`), 'clk');
  });
});
