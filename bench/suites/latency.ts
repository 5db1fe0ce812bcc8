// npm run bench -- latency
// How fast a small query is answered while every worker partitions ibm10 and more runs wait.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { percentile, startTable } from '../figures.js';
import { scratchFolder, shared } from '../measure.js';
import { ServiceProcess } from '../service-process.js';

const QUERIES = 2000;
const PAUSE_MS = 5;

const service = await ServiceProcess.start(['--data', scratchFolder()]);
try {
  const content = readFileSync(shared('benchmarks/partition/ibm10.hgr.gz')).toString('base64');
  const circuitId = await service.importCircuit({
    name: 'ibm10.hgr.gz',
    content,
    encoding: 'BASE64',
  });

  const workers = availableParallelism();
  for (let seed = 0; seed < 2 * workers; seed++) {
    await service.startRun({
      circuitId,
      problem: 'partition',
      effort: 'BEST',
      timeLimitSeconds: 600,
      seed,
    });
  }

  const times: number[] = [];
  for (let query = 0; query < QUERIES; query++) {
    const start = performance.now();
    const { runs } = (await service.graphql(
      '{ runs(filter: { status: RUNNING }) { totalCount nodes { id circuit { name } } } }',
    )) as { runs: { totalCount: number } };
    times.push(performance.now() - start);
    if (runs.totalCount !== workers) throw new Error('A worker was idle.');
    await sleep(PAUSE_MS);
  }
  const row = startTable([
    'busy workers',
    'queries',
    'median ms',
    '99th percentile ms',
    'worst ms',
  ]);
  row(workers, QUERIES, ...[0.5, 0.99, 1].map((share) => percentile(times, share).toFixed(1)));
} finally {
  await service.stop();
}
