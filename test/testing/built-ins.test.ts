import { BUILT_IN_PLUGINS } from '../../plugins/index.js';
import { conformanceChecks } from '../../src/testing/index.js';

for (const plugin of BUILT_IN_PLUGINS) {
  for (const check of await conformanceChecks(plugin)) {
    test(check.name, () => expect(check.run()).resolves.toBeUndefined());
  }
}
