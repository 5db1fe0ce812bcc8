import { execFileSync } from 'node:child_process';
import path from 'node:path';

export const OSU035 = '/usr/share/qflow/tech/osu035/osu035_stdcells.lib';

/** The conditions of the recorded timing figures. */
export const PORTS = { inputSlew: 0.1, outputLoad: 0.01 };
export const PORT_FLAGS = [
  '--input-slew',
  String(PORTS.inputSlew),
  '--output-load',
  String(PORTS.outputLoad),
];

/**
 * Whether ABC proves a written netlist equal to a reference, with ports paired by name. Files in
 * Verilog that hold cells of the library are named in `mapped`.
 */
export function abcFindsEqual(
  file: string,
  reference: string,
  mapped: readonly string[] = [],
): boolean {
  const read = (name: string): string =>
    `read ${mapped.includes(name) ? '-m ' : ''}${name}; strash`;
  const script = `read_lib ${OSU035}; ${read(reference)}; write_blif ${file}.spec.blif; ${read(file)}; cec ${file}.spec.blif`;
  return execFileSync('berkeley-abc', ['-c', script], { encoding: 'utf8' }).includes(
    'Networks are equivalent',
  );
}

/** OpenSTA's worst arrival for a combinational netlist of osu035 cells under `PORTS`, in ns. */
export function staDelay(file: string, top: string): number {
  const { inputSlew, outputLoad } = PORTS;
  const input = `read_liberty ${OSU035}; read_verilog ${file}; link_design ${top}
    create_clock -name v -period 100
    set_input_delay 0 -clock v [all_inputs]; set_output_delay 0 -clock v [all_outputs]
    set_input_transition ${inputSlew} [all_inputs]; set_load ${outputLoad} [all_outputs]
    report_checks -path_delay max -digits 4; exit\n`;
  // It leaves a history file where it runs.
  const cwd = path.dirname(file);
  const printed = execFileSync('sta', ['-no_splash'], { input, cwd, encoding: 'utf8' });
  return Number(/(\S+) +data arrival time/.exec(printed)?.[1]);
}
