import type { Purpose, Supply } from '../../domain/netlist/library.js';
import { child, childrenNamed, keyword, type Statement } from './parse-groups.js';
import type { Quantities } from './quantities.js';

const MARKS: readonly (readonly [attribute: string, Purpose])[] = [
  ['pad_cell', 'pad'],
  ['is_isolation_cell', 'isolation'],
  ['is_level_shifter', 'level-shifter'],
  ['is_pad', 'pad'],
  ['auxiliary_pad_cell', 'pad'],
  ['always_on', 'always-on'],
  ['retention_cell', 'retention'],
  ['power_gating_cell', 'retention'],
  ['switch_cell_type', 'power-switch'],
  ['clock_gating_integrated_cell', 'clock-gate'],
  ['is_macro_cell', 'macro'],
];

/** Liberty has no attribute for these, so only a word in the cell's name or footprint tells. */
const NAMES: readonly (readonly [RegExp, Purpose])[] = [
  [/(^|[^a-z])probe/i, 'probe'],
  [/(^|[^a-z])spare/i, 'spare'],
];

export function suppliesOf(cell: Statement, { variables }: Quantities): Supply[] {
  return childrenNamed(cell, 'pg_pin').flatMap((group) => {
    const rail = child(group, 'voltage_name')?.values[0];
    const type = keyword(group, 'pg_type');
    return group.values.map((name) => ({ name, type, rail, voltage: variables.get(rail ?? '') }));
  });
}

/** What a cell is for, if that is more than its function says. */
export function purposeOf(cell: Statement, supplies: readonly Supply[]): Purpose | undefined {
  const marked = MARKS.find(([attribute]) => (keyword(cell, attribute) ?? 'false') !== 'false');
  if (marked) return marked[1];
  const railsOf = (type: string): number =>
    new Set(supplies.filter((own) => own.type === type).map(({ rail, name }) => rail ?? name)).size;
  const needsMore = supplies.some(({ type }) => type?.startsWith('backup'));
  if (needsMore || railsOf('primary_power') > 1 || railsOf('primary_ground') > 1)
    return 'second-supply';
  const names = `${cell.values[0]} ${keyword(cell, 'cell_footprint') ?? ''}`;
  return NAMES.find(([word]) => word.test(names))?.[1];
}

/** Those that the first edition knew: it chose cells for any other purpose like ordinary ones. */
export const isMarkedInFirstEdition = (cell: Statement): boolean =>
  MARKS.slice(0, 3).some(([attribute]) => keyword(cell, attribute) === 'true');
