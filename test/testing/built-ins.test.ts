// The bundle, as users run it. Its threads also start several times as fast.
import { conformanceChecks } from '../../dist/src/testing/index.js';
import { BUILT_IN_PLUGINS } from '../../plugins/index.js';

for (const plugin of BUILT_IN_PLUGINS) {
  const bundled = plugin.replace(/\/build\/(plugins\/[^/]+\/index\.js)$/, '/dist/$1');
  for (const check of await conformanceChecks(bundled)) {
    test(check.name, () => expect(check.run()).resolves.toBeUndefined());
  }
}
