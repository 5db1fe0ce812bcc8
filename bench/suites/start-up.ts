// npm run bench -- start-up [--repeats N]
import path from 'node:path';
import { parseArgs } from 'node:util';
import { percentile, startTable } from '../figures.js';
import { measure, NETKILN, saved, scratchFolder } from '../measure.js';
import { ServiceProcess } from '../service-process.js';

const { repeats } = parseArgs({ options: { repeats: { type: 'string', default: '15' } } }).values;
const folder = scratchFolder();
const median = (values: number[]): string => percentile(values, 0.5).toFixed(3);
const row = startTable(['command', 'median wall s', 'median CPU s']);

function time(name: string, command: readonly string[]): void {
  const usages = Array.from({ length: Number(repeats) }, () => measure(command));
  if (usages[0].status !== 0) throw new Error(usages[0].output);
  row(
    name,
    median(usages.map((own) => own.wallSeconds)),
    median(usages.map((own) => own.cpuSeconds)),
  );
}

const TINY = {
  partition: { 'tiny.hgr': '7 6\n1 2\n2 3\n1 3\n3 4\n4 5\n5 6\n4 6\n' },
  place: {
    'tiny.bench': 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nc = NAND(a, b)\nd = NOT(a)\ny = NOR(c, d)\n',
  },
  route: {
    'tiny.gr': 'grid 3 3\nvertical capacity 2\nhorizontal capacity 2\nnum net 1\nn 0 2\n0 0\n2 2\n',
  },
  floorplan: {
    'tiny.block': 'Outline: 9 9\nNumBlocks: 3\nNumTerminals: 0\na 4 4\nb 4 3\nc 2 5\n',
    'tiny.nets': 'NumNets: 1\nNetDegree: 2\na\nc\n',
  },
};

time('node, with an empty program', [process.execPath, '-e', '']);
for (const [problem, files] of Object.entries(TINY)) {
  time(`netkiln run ${problem}`, [...NETKILN, 'run', problem, ...saved(files)]);
}

const waits: number[] = [];
for (let repeat = 0; repeat < Number(repeats); repeat++) {
  const start = performance.now();
  const server = await ServiceProcess.start(['--data', path.join(folder, `data-${repeat}`)]);
  await server.get('/readyz');
  waits.push((performance.now() - start) / 1000);
  await server.stop();
}
row('netkiln serve, on a new store, until /readyz answers', median(waits), '');
