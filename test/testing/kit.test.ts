import { execFileSync } from 'node:child_process';
import { conformanceChecks } from '../../dist/src/testing/index.js';
import { example, FAULTY_PLUGIN } from '../support/circuits.js';
import { root } from '../support/requirements.js';

const checks = await conformanceChecks(FAULTY_PLUGIN);

test.each([
  ['algorithm unbalanced is legal', 'not legal: block 0'],
  ['algorithm reads-the-clock is legal', 'two runs with the same seed differ'],
  ['algorithm ignores-stop stops', 'after it was told to stop'],
  ['cost model wrong-delta', '"wrong-delta" drifted'],
  ['cost model not-a-number', 'gave NaN'],
])('the check "%s" finds the fault', async (name, reason) => {
  await expect(checks.find((check) => check.name.includes(name)).run()).rejects.toThrow(reason);
});

test('the example package passes, checked as its author would check it', () => {
  const script = `import('netkiln/testing').then((kit) => kit.checkPlugin(process.argv[1])).then(console.log)`;
  expect(
    String(
      execFileSync(process.execPath, ['-e', script, example('plugin/index.js')], { cwd: root }),
    ),
  ).toBe('[]\n');
});
