import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Warnings } from '../../src/domain/warnings.js';
import { readCircuit } from '../../src/formats/read-circuit.js';
import { source } from '../formats/reading.js';
import { root } from './requirements.js';

export const samplePath = (name: string) => path.join(root, 'bench/fuzz/samples', name);
export const sample = (name: string) => readFileSync(samplePath(name), 'utf8');

export const [LEF, DEF, VERILOG] = ['die.lef', 'die.def', 'die.v'].map(sample);

/** A circuit of these files and the sample LEF, with the warnings of reading it. */
export function readDie(files: Record<string, string>, edition = undefined) {
  const warnings = new Warnings();
  const sources = Object.entries({ 'die.lef': LEF, ...files }).map(([name, text]) =>
    source(name, text),
  );
  return { ...readCircuit(sources, { warnings, edition }), warnings: warnings.list() };
}

/** `count` rows of the site `unit`, which face up and down in turn. */
export const unitRows = (count: number, sites: number) =>
  Array.from(
    { length: count },
    (_, row) =>
      `ROW r${row} unit 0 ${2000 * row} ${row % 2 ? 'FS' : 'N'} DO ${sites} BY 1 STEP 400 0 ;`,
  ).join('\n');

const section = (name: string, entries: string[]) =>
  `${name} ${entries.length} ;\n${entries.map((entry) => `- ${entry} ;\n`).join('')}END ${name}`;

/** A DEF of 24 by 24 um whose cells `u0`, `u1` and so on, of these masters, form a chain. */
export function chainDef({ masters, rows = unitRows(12, 60), fixed = [], pins = [], more = '' }) {
  const ports = (cell) => pins.filter(([, at]) => at === cell).map(([name]) => ` ( PIN ${name} )`);
  const next = (cell) => (cell + 1 < masters.length ? ` ( u${cell + 1} I )` : '');
  return [
    'VERSION 5.8 ;\nDESIGN chain ;\nUNITS DISTANCE MICRONS 1000 ;\nDIEAREA ( 0 0 ) ( 24000 24000 ) ;',
    rows,
    section('COMPONENTS', [...masters.map((master, cell) => `u${cell} ${master}`), ...fixed]),
    section(
      'PINS',
      pins.map(([name, cell, clauses = '']) => `${name} + NET n${cell} ${clauses}`),
    ),
    section(
      'NETS',
      masters.map((_, cell) => `n${cell} ( u${cell} O )${next(cell)}${ports(cell).join('')}`),
    ),
    more,
    'END DESIGN\n',
  ].join('\n');
}
