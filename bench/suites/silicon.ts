// npm run bench -- silicon [--only NAME,NAME] [--effort LEVEL]
import path from 'node:path';
import { parseArgs } from 'node:util';
import { percentile, startTable } from '../figures.js';
import { judge, measure, measureRun, NETKILN, scratchFolder, type Usage } from '../measure.js';
import { siliconCases } from '../silicon-cases.js';

const { only, effort } = parseArgs({
  options: { only: { type: 'string' }, effort: { type: 'string', default: 'default' } },
}).values;

function command(...words: string[]): Usage {
  const usage = measure([...NETKILN, ...words, '--json']);
  if (usage.status !== 0) throw new Error(usage.output);
  return usage;
}

const seconds = ({ cpuSeconds }: Usage): string => cpuSeconds.toFixed(1);
const verdict = (holds: boolean): string => (holds ? 'yes' : 'NO');

const folder = scratchFolder();
const [sized, placed] = ['sized.v', '1-placement.def'].map((file) => path.join(folder, file));
const row = startTable([
  ...['design', 'timing s', 'timing MB', 'partition s', 'legal', 'size s', 'equivalent'],
  ...['flow s', 'placed legally', 'HPWL um', 'overflow'],
]);
for (const { name, processFolder, liberty, lefs, template, tapedOut, logic } of siliconCases()) {
  if (only && !only.split(',').includes(name)) continue;
  const timings = Array.from({ length: 5 }, () => command('analyze', 'timing', tapedOut, liberty));
  const timing = (key: 'cpuSeconds' | 'peakMegabytes'): number =>
    percentile(
      timings.map((usage) => usage[key]),
      0.5,
    );
  const partition = measureRun('partition', logic, liberty, '--effort', effort);
  const size = measureRun('size', logic, liberty, '--effort', effort, '--out', sized);
  const flow = command(
    'flow',
    'cells',
    logic,
    template,
    ...lefs,
    liberty,
    '--effort',
    effort,
    '--out',
    folder,
  );
  const [place, route] = (JSON.parse(flow.output) as { steps: Pick<typeof size, 'metrics'>[] })
    .steps;
  row(
    name,
    timing('cpuSeconds').toFixed(1),
    timing('peakMegabytes').toFixed(0),
    seconds(partition),
    verdict(partition.legal),
    seconds(size),
    verdict(size.legal && judge('equivalence', [logic, sized, processFolder]).legal),
    seconds(flow),
    verdict(judge('placement', [...lefs.flatMap((lef) => ['--lef', lef]), placed, placed]).legal),
    place.metrics.hpwl.toFixed(0),
    route.metrics.overflow,
  );
}
