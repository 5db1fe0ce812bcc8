import { inputCapacitance, type Library } from '../../domain/netlist/library.js';
import { isCombinational } from '../../domain/synthesize/target-library.js';
import { rowsOfLogic, type Rows } from './rows.js';

/** The largest cells that a search builds with. */
export const MAX_INPUTS = 6;
export const MAX_OUTPUTS = 2;

/** The cells that compute the same functions of their pins. */
export interface Family {
  /** Smallest first, and of equals the one that loads its drivers least. */
  readonly types: readonly number[];
  readonly area: number;
  readonly fanIn: number;
  readonly functions: readonly Rows[];
}

export function familiesOf({ cells }: Library): Family[] {
  const families = new Map<string, Family>();
  const smallestFirst = [...cells.keys()].sort(
    (a, b) =>
      cells[a].area - cells[b].area || inputCapacitance(cells[a]) - inputCapacitance(cells[b]),
  );
  for (const type of smallestFirst) {
    const { area, inputs, outputs } = cells[type];
    if (!isCombinational(cells[type]) || inputs.length > MAX_INPUTS || outputs.length > MAX_OUTPUTS)
      continue;
    const functions = outputs.flatMap(({ logic }) =>
      logic ? [rowsOfLogic(logic, inputs.length)] : [],
    );
    const key = functions.join(' ');
    const family = families.get(key) ?? { types: [], area, fanIn: inputs.length, functions };
    families.set(key, { ...family, types: [...family.types, type] });
  }
  return [...families.values()];
}
