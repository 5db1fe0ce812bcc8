// npm run bench -- reading [--cells N] [--repeats N] [--against BUILT_CHECKOUT]
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { generateCircuit } from '../../src/algorithms/generate/generate-circuit.js';
import { Random } from '../../src/algorithms/random.js';
import { writeBench } from '../../src/formats/netlist/write-bench.js';
import { writeBlif } from '../../src/formats/netlist/write-blif.js';
import { percentile, startTable } from '../figures.js';
import { measure, saved, type Files } from '../measure.js';

const { values } = parseArgs({
  options: {
    cells: { type: 'string', default: '1000000' },
    repeats: { type: 'string', default: '3' },
    against: { type: 'string' },
  },
});
const size = Number(values.cells);
const here = fileURLToPath(new URL('../../..', import.meta.url));
const checkouts = values.against ? [here, values.against] : [here];

const LEF = `UNITS DATABASE MICRONS 1000 ; END UNITS
LAYER m1 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 0.5 ; WIDTH 0.2 ; END m1
SITE core SIZE 1 BY 4 ; END core
MACRO HALF CLASS CORE ; SIZE 1 BY 4 ; SITE core ;
${['A', 'B', 'S'].map((pin) => `PIN ${pin} DIRECTION ${pin === 'S' ? 'OUTPUT' : 'INPUT'} ; PORT LAYER m1 ; RECT 0 1 1 2 ; END END ${pin}`).join('\n')}
END HALF`;

/** A chain of cells, each of which also reads one of the thousand before it. Cell 0 is an input. */
const random = new Random(1);
const second = Array.from({ length: size }, (_, cell) => Math.max(0, cell - 1 - random.int(1000)));
const lines = (line: (cell: number) => string): string =>
  second
    .slice(1)
    .map((_, at) => line(at + 1))
    .join('\n');

function verilog(): Files {
  const wires = lines((cell) => `wire n${cell};`);
  const cells = lines(
    (cell) => `HALF u${cell} (.A(n${cell - 1}), .B(n${second[cell]}), .S(n${cell}));`,
  );
  return {
    'design.v': `module top (input n0, output y);\n${wires}\n${cells}\nassign y = n${size - 1};\nendmodule\n`,
    'tiny.lib': readFileSync(path.join(here, 'bench/fuzz/samples/tiny.lib'), 'utf8'),
  };
}

function def(): Files {
  const side = Math.ceil(Math.sqrt(size));
  const loads = second.map((_, cell) => (cell + 1 < size ? [`( u${cell + 1} A )`] : []));
  second.forEach((source, cell) => loads[source].push(`( u${cell} B )`));
  const rows = Array.from(
    { length: side },
    (_, at) => `ROW r${at} core 0 ${4000 * at} N DO ${side} BY 1 STEP 1000 0 ;`,
  );
  const place = (cell: number): string =>
    `( ${1000 * (cell % side)} ${4000 * Math.floor(cell / side)} )`;
  const text = [
    `DESIGN top ;\nUNITS DISTANCE MICRONS 1000 ;\n${rows.join('\n')}\nCOMPONENTS ${size - 1} ;`,
    lines((cell) => `- u${cell} HALF + PLACED ${place(cell)} N ;`),
    `END COMPONENTS\nNETS ${size - 1} ;`,
    lines((cell) => `- n${cell} ( u${cell} S ) ${loads[cell].join(' ')} ;`),
    'END NETS\nEND DESIGN\n',
  ];
  return { 'design.def': text.join('\n'), 'cells.lef': LEF };
}

const DESIGNS: Record<string, () => Files> = {
  '.bench': () => ({ 'design.bench': writeBench(generateCircuit({ size, seed: 1 })) }),
  BLIF: () => ({ 'design.blif': writeBlif(generateCircuit({ size, seed: 1 })) }),
  Verilog: verilog,
  DEF: def,
};

const READ = `
import { readFileSync } from 'node:fs';
const [reader, ...names] = process.argv.slice(1);
(await import(reader)).readCircuit(names.map((name) => ({ name, bytes: readFileSync(name) })));`;

const row = startTable([
  'format',
  ...checkouts.flatMap((_, at) => ['CPU s', 'MB'].map((unit) => (at > 0 ? `other ${unit}` : unit))),
]);
for (const [format, make] of Object.entries(DESIGNS)) {
  const files = saved(make());
  const rounds = Array.from({ length: Number(values.repeats) }, () =>
    checkouts.map((checkout) => {
      const reader = pathToFileURL(
        path.resolve(checkout, 'build/src/formats/read-circuit.js'),
      ).href;
      const usage = measure([
        process.execPath,
        '--input-type=module',
        '-e',
        READ,
        reader,
        ...files,
      ]);
      if (usage.status !== 0) throw new Error(usage.output);
      return usage;
    }),
  );
  const median = (at: number, key: 'cpuSeconds' | 'peakMegabytes'): number =>
    percentile(
      rounds.map((round) => round[at][key]),
      0.5,
    );
  row(
    format,
    ...checkouts.flatMap((_, at) => [
      median(at, 'cpuSeconds').toFixed(1),
      median(at, 'peakMegabytes').toFixed(0),
    ]),
  );
}
