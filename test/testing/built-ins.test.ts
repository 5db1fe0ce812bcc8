// The bundle, as users run it. Its threads also start several times as fast.
import { conformanceChecks } from '../../dist/src/testing/index.js';
import { BUILT_IN_PLUGINS } from '../../plugins/index.js';
import { circuitAt } from '../../bench/in-thread.js';
import { bundledSamples } from '../../src/testing/samples.js';
import { example } from '../support/circuits.js';

// A smaller netlist than the kit's own, since there are so many entries to try.
const { files } = circuitAt(example('multiplier4.v'));
const samples = bundledSamples().map((sample) =>
  sample.files[0].name === 'soc.bench' ? { ...sample, files } : sample,
);

for (const plugin of BUILT_IN_PLUGINS) {
  const bundled = plugin.replace(/\/build\/(plugins\/[^/]+\/index\.js)$/, '/dist/$1');
  for (const check of await conformanceChecks(bundled, { samples })) {
    test(check.name, () => expect(check.run()).resolves.toBeUndefined());
  }
}
