import { quote, warnAt } from '../text/text-file.js';
import { child, childrenNamed, keyword } from './parse-groups.js';
import type { Quantities } from './quantities.js';

const DELAY_MODELS = ['table_lookup', 'generic_cmos'];
const SCALES = { process: 'k_process_', voltage: 'k_volt_', temperature: 'k_temp_' };
const THRESHOLDS = ['input', 'output'].flatMap((side) =>
  ['rise', 'fall'].map((edge) => `${side}_threshold_pct_${edge}`),
);

/** Names what would change a library's times, and is not applied. `main` is the largest library. */
export function warnOfConditions(quantities: Quantities, main: Quantities): void {
  const { library, reading } = quantities;
  const model = child(library, 'delay_model');
  if (model && !DELAY_MODELS.includes(keyword(library, 'delay_model') ?? '')) {
    const reason = `of the delay model ${quote(model.values.join())}, only tables and linear terms are read`;
    warnAt(reading, model.place, reason);
  }

  const usual = child(library, 'default_operating_conditions')?.values[0];
  const conditions = childrenNamed(library, 'operating_conditions').find(
    ({ values }) => values[0] === usual,
  );
  for (const [quantity, prefix] of Object.entries(SCALES)) {
    const actual = conditions && quantities.optional(conditions, quantity, -Infinity);
    if (actual === undefined) continue;
    if (actual === quantities.optional(library, `nom_${quantity}`, -Infinity)) continue;
    const factor = library.children.find(
      ({ name, values }) => name.startsWith(prefix) && Number(values[0]) !== 0,
    );
    if (!factor) continue;
    const reason = `${quote(factor.name)} is not applied: times are those of the nominal ${quantity}`;
    warnAt(reading, factor.place, reason);
  }

  const levelIn = (own: Quantities, name: string): number => own.optional(own.library, name) ?? 50;
  const other = THRESHOLDS.find((name) => levelIn(quantities, name) !== levelIn(main, name));
  if (other !== undefined) {
    const reason = `${other} differs from that of library ${quote(main.library.values.join())}; delays are not converted`;
    warnAt(reading, library.place, reason);
  }
}
