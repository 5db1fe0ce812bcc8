// npm run bench -- synthesize [--algorithm ID] [--minimize area|delay] [--effort LEVEL]
//   [--time-limit SECONDS] [--seed N] [--param KEY=VALUE]... [--only FUNCTION]...
import path from 'node:path';
import { parseArgs } from 'node:util';
import { geometricMean, startTable } from '../figures.js';
import { measureRun, scratchFolder, shared } from '../measure.js';
import { abcFindsEqual, OSU035, PORT_FLAGS } from '../sign-off.js';

/** ABC's best of 35 recipes, as recorded with the functions: least area, and least delay by OpenSTA. */
const ABC: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  'C17.blif': { area: 476, delay: 0.2887 },
  // Without the buffer on the output that copies an input, which is a wire here.
  'b1.blif': { area: 572, delay: 0.2471 },
  'majority.blif': { area: 536, delay: 0.3014 },
  'cm42a.blif': { area: 1792, delay: 0.324 },
  'cm82a.blif': { area: 1240, delay: 0.4856 },
  'z4ml.blif': { area: 1672, delay: 0.583 },
  'con1.pla': { area: 1192, delay: 0.2948 },
  'rd53.pla': { area: 1328, delay: 0.5688 },
  'xor5.pla': { area: 752, delay: 0.4728 },
  'mul2.pla': { area: 704, delay: 0.3149 },
  'mul3.pla': { area: 3100, delay: 0.7065 },
};

const text = { type: 'string' } as const;
const { values } = parseArgs({
  options: {
    algorithm: text,
    minimize: text,
    effort: text,
    'time-limit': text,
    seed: text,
    param: { ...text, multiple: true },
    only: { ...text, multiple: true },
  },
});
const { only, ...passed } = values;
const flags = Object.entries(passed).flatMap(([flag, given]) =>
  [given].flat().flatMap((value) => [`--${flag}`, value]),
);
const measured = values.minimize ?? 'area';
const out = path.join(scratchFolder(), 'netlist.v');

const row = startTable([
  'function',
  'area',
  'delay ns',
  'gates',
  `ABC's ${measured}`,
  'ratio',
  'CPU s',
  'legal',
  'cec',
]);
const ratios = Object.entries(ABC)
  .filter(([name]) => only?.includes(path.parse(name).name) ?? true)
  .map(([name, best]) => {
    const file = shared('benchmarks/logic', name);
    const { legal, metrics, cpuSeconds } = measureRun(
      'synthesize',
      file,
      OSU035,
      ...PORT_FLAGS,
      ...flags,
      '--out',
      out,
    );
    const ratio = metrics[measured] / best[measured];
    const verdicts = [legal, abcFindsEqual(out, file, [out])].map(String);
    row(
      path.parse(name).name,
      metrics.area,
      metrics.delay.toFixed(4),
      metrics.gates,
      best[measured],
      ratio.toFixed(3),
      cpuSeconds.toFixed(1),
      ...verdicts,
    );
    return ratio;
  });
const wins = ratios.filter((ratio) => ratio <= 1).length;
console.log(
  `\nAt or below ABC on ${wins} of ${ratios.length}; geometric mean ${geometricMean(ratios).toFixed(3)}.`,
);
