// npm run bench -- soak [PART...] [--scale 0.1] [--seed 1] [--minutes 15]
// Kills servers, workers and PostgreSQL under load, all on this machine, and counts what is lost.
// The parts are cluster, embedded, subscribers, scaling and access. It exits with 1 on any miss.
import { parseArgs } from 'node:util';
import { Random } from '../../src/algorithms/random.js';
import { startTable } from '../figures.js';
import { PostgresProcess } from '../postgres-process.js';
import { ServiceProcess } from '../service-process.js';
import { access } from '../soak/access.js';
import { cluster } from '../soak/cluster.js';
import { embedded } from '../soak/embedded.js';
import type { Part } from '../soak/parts.js';
import { scaling } from '../soak/scaling.js';
import { subscribers } from '../soak/subscribers.js';

const PARTS: Record<string, Part> = { cluster, embedded, subscribers, scaling, access };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: 'string', default: '1' },
    seed: { type: 'string', default: '1' },
    minutes: { type: 'string', default: '15' },
  },
});
if (!positionals.every((name) => name in PARTS)) {
  throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}`);
}

const postgres = await PostgresProcess.create();
const setting = { scale: Number(values.scale), random: new Random(Number(values.seed)), postgres };

async function soak(): Promise<boolean> {
  const row = startTable(['part', 'what', 'found', 'target', 'holds']);
  let holds = true;
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    const startedAt = performance.now();
    for (const finding of await PARTS[name](setting)) {
      const verdict = finding.holds === undefined ? '' : finding.holds ? 'yes' : 'NO';
      row(name, finding.what, finding.value, finding.target ?? '', verdict);
      holds &&= finding.holds !== false;
    }
    row(name, 'time taken, s', ((performance.now() - startedAt) / 1000).toFixed(0), '', '');
  }
  return holds;
}

const cutShort = new Promise<never>((_, reject) => {
  const overdue = (): void => reject(new Error(`The soak took over ${values.minutes} minutes.`));
  setTimeout(overdue, 60_000 * Number(values.minutes));
  process.once('SIGINT', reject).once('SIGTERM', reject);
});
const holds = await Promise.race([soak(), cutShort]).catch((thrown: unknown) => {
  console.error(thrown);
  return false;
});
await postgres.remove();
// A part that was cut short is still at work, so nothing may come between these two.
ServiceProcess.killAll();
process.exit(holds ? 0 : 1);
