import { circuitAt, perform } from '../../bench/in-thread.js';
import { BUILT_IN_PLUGINS } from '../../plugins/index.js';
import { checkPluginShape } from '../../src/engine/plugin-schema.js';
import { pluginChecks } from '../../src/testing/plugin-checks.js';
import { bundledSamples } from '../../src/testing/samples.js';
import { example } from '../support/circuits.js';

// With so many entries to try, they get a smaller netlist than the kit's own, and share one thread.
const { files } = circuitAt(example('multiplier4.v'));
const samples = bundledSamples().map((sample) =>
  sample.files[0].name === 'soc.bench' ? { ...sample, files } : sample,
);

for (const plugin of BUILT_IN_PLUGINS) {
  const { default: declared } = await import(plugin);
  test(`${declared.name} has the shape that is asked of a third party's`, () => {
    expect(checkPluginShape(declared, plugin)).toBe(declared);
  });
  for (const check of await pluginChecks(plugin, { samples }, perform)) {
    test(check.name, () => expect(check.run()).resolves.toBeUndefined());
  }
}
