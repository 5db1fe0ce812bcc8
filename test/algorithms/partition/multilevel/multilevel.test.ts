import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { multilevel } from '../../../../src/algorithms/partition/multilevel/multilevel.js';
import { MULTILEVEL_PRESETS } from '../../../../src/algorithms/partition/multilevel/presets.js';
import { readCircuit } from '../../../../src/formats/read-circuit.js';
import { describeWith, shared } from '../../../support/requirements.js';
import {
  bruteForce,
  controlOf,
  costOf,
  graphOf,
  graphs,
  grid,
  gridNets,
  instanceOf,
  instances,
  metrics,
  violations,
} from '../instances.js';

const solve = (instance, metric = 'cut') =>
  multilevel(instance, { ...MULTILEVEL_PRESETS.default, metric }, controlOf());

test('finds the optimum of tiny instances', async () => {
  const tiny = fc.oneof(instances(graphs(1, 11), 2), instances(graphs(1, 6), 4));
  await fc.assert(
    fc.asyncProperty(tiny, metrics, async (instance, metric) => {
      const optimum = bruteForce(instance, metric);
      const partition = await solve(instance, metric);
      const isLegal = violations(instance, partition).length === 0;
      expect(isLegal ? costOf(instance, partition, metric) : Infinity).toBe(optimum);
    }),
  );
});

test('cuts a long grid straight across', async () => {
  const instance = instanceOf(grid(200, 30));
  expect(costOf(instance, await solve(instance))).toBe(30);
});

test('follows net weights to a seam that is long but cheap', async () => {
  const nets = gridNets(100, 30);
  const weights = nets.map(([low, high]) => (low < 1500 && high >= 1500 ? low % 2 : 1_000_000));
  const instance = instanceOf(graphOf(Array(3000).fill(1), nets, weights));
  expect(costOf(instance, await solve(instance))).toBe(50);
});

describeWith(['shared', 'python3'], 'by the judge', () => {
  const file = (name) => shared('benchmarks/partition', name);

  test.each([
    { files: ['ibm01.hgr.gz'], parts: 2, metric: 'cut', bound: 1.1 * 201 },
    { files: ['ibm02.weight.hgr.gz'], parts: 2, metric: 'cut', bound: 1.15 * 266 },
    { files: ['ibm01.hgr.gz'], parts: 4, metric: 'km1', bound: 1.15 * 498 },
    { files: ['ibm01.hgr.gz', 'ibm01.k4.p1.fix'], parts: 4, metric: 'km1', bound: 660 },
  ])('$files in $parts blocks is legal and good', async ({ files, parts, metric, bound }) => {
    const circuit = readCircuit(files.map((name) => ({ name, bytes: readFileSync(file(name)) })));
    const shares = Array(parts).fill(1);
    const instance = instanceOf(circuit.hypergraph, { shares, fixed: circuit.fixedBlock });
    const partition = await solve(instance, metric);
    expect(violations(instance, partition)).toEqual([]);

    const folder = mkdtempSync(path.join(tmpdir(), 'netkiln-'));
    const solution = path.join(folder, 'solution.txt');
    writeFileSync(solution, partition.join('\n'));
    const judged = [shared('judge/partition.py'), file(files[0]), solution, `--parts=${parts}`];
    const { status, stdout } = spawnSync('python3', judged, { encoding: 'utf8' });
    rmSync(folder, { recursive: true });
    expect(status).toBe(0);
    expect(JSON.parse(stdout)[metric]).toBeLessThanOrEqual(bound);
  });
});
