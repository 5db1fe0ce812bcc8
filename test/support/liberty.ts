import { Warnings } from '../../src/domain/warnings.js';
import { readCircuit } from '../../src/formats/read-circuit.js';
import { source } from '../formats/reading.js';

/** Made-up libraries in ns and pF, whose tables are planes over `SLEWS` and `LOADS`. */
export const library = (...parts: string[]) => `library (made_up) {
  delay_model : table_lookup; time_unit : "1ns"; capacitive_load_unit (1, pf);
  ${['input', 'output'].flatMap((side) => ['rise', 'fall'].map((edge) => `${side}_threshold_pct_${edge} : 50;`)).join(' ')}
  ${['rise', 'fall'].map((edge) => `slew_lower_threshold_pct_${edge} : 20; slew_upper_threshold_pct_${edge} : 80;`).join(' ')}
  lu_table_template (t) { variable_1 : input_net_transition; index_1 ("0, 1");
    variable_2 : total_output_net_capacitance; index_2 ("0, 1"); }
  ${parts.join('\n')}
}`;

export const table = (name: string, base: number, perLoad = 0, perSlew = 0) =>
  `${name} (t) { values ("${base}, ${base + perLoad}", "${base + perSlew}, ${base + perLoad + perSlew}"); }`;

/** An arc whose delay is `base + perLoad * load`, and whose slew is the second of these. */
export const arc = (from: string, base: number, { perLoad = 0, more = '' } = {}) =>
  `timing () { related_pin : "${from}"; ${more}
    ${table('cell_rise', base, perLoad)} ${table('cell_fall', base, perLoad)}
    ${table('rise_transition', 0, perLoad)} ${table('fall_transition', 0, perLoad)} }`;

export const clocked = (base: number) => arc('CK', base, { more: 'timing_type : rising_edge;' });

export const check = (type: string, time: number, more = '') =>
  `timing () { related_pin : "CK"; timing_type : ${type}; ${more}
    rise_constraint (scalar) { values ("${time}"); } fall_constraint (scalar) { values ("${time}"); } }`;

export const input = (name: string, more = '', capacitance = 0.01) =>
  `pin (${name}) { direction : input; capacitance : ${capacitance}; ${more} }`;

export const output = (name: string, logic: string, ...more: string[]) =>
  `pin (${name}) { direction : output; ${logic && `function : "${logic}";`} ${more.join(' ')} }`;

export const cell = (name: string, area: number, ...parts: string[]) =>
  `cell (${name}) { area : ${area}; ${parts.join('\n')} }`;

export const buffer = (
  name: string,
  area: number,
  base: number,
  perLoad = 0,
  more = '',
  limits = '',
) => cell(name, area, more, input('A'), output('Y', 'A', limits, arc('A', base, { perLoad })));

export const tristate = (name: string, area: number, perLoad: number, off = '!EN') =>
  cell(
    name,
    area,
    input('A'),
    input('EN'),
    output(
      'Y',
      'A',
      `three_state : "${off}"; capacitance : 0.02;`,
      arc('A', 0.1, { perLoad }),
      arc('EN', 0.1, {
        perLoad,
        more: 'timing_type : three_state_enable; timing_sense : positive_unate;',
      }),
    ),
  );

/** A circuit, with the warnings of its reading. */
export function readWarned(files: Record<string, string>, edition?: number) {
  const warnings = new Warnings();
  const sources = Object.entries(files).map(([name, text]) => source(name, text));
  return { ...readCircuit(sources, { warnings, edition }), warnings: warnings.list() };
}

/** A module of this body, and a library of these cells. */
export const filesOf = (body: string, cells: string[], more = {}) => ({
  'a.v': `module m (input a, b, c, ck, inout VDD, VSS, output y, z); ${body} endmodule`,
  'a.lib': library(...cells),
  ...more,
});
