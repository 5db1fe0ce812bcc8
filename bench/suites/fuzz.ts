// npm run bench -- fuzz [--inputs N] [--seed N] [--only NAME] [--keep FOLDER]
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { startTable } from '../figures.js';
import { fuzz } from '../fuzz/fuzz.js';

const { values } = parseArgs({
  options: {
    inputs: { type: 'string', default: '2000' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string' },
    keep: { type: 'string' },
  },
});
const { targets, faults } = await fuzz({
  ...values,
  inputs: Number(values.inputs),
  seed: Number(values.seed),
});

const row = startTable(['file'.padEnd(48), 'read', 'refused', 'slowest, ms', 'its number']);
for (const [name, { read, refused, slowestMs, slowest }] of targets) {
  row(name, read, refused, Math.round(slowestMs), slowest?.input ?? '');
}
for (const { target, input, fault } of faults) console.log(`\n${target}, input ${input}: ${fault}`);
if (values.keep !== undefined) {
  mkdirSync(values.keep, { recursive: true });
  const kept = [...faults, ...[...targets.values()].flatMap(({ slowest }) => slowest ?? [])];
  for (const { target, input, bytes } of kept)
    writeFileSync(path.join(values.keep, `${input}-${target.split(' ')[0]}`), bytes);
}
console.log(`\n${faults.length} faults`);
if (faults.length > 0) process.exitCode = 1;
