import type { LibraryCell } from '../netlist/library.js';
import type { Macro } from '../place/technology.js';
import type { Direction, Use } from './ports.js';

export interface MasterPin {
  readonly name: string;
  readonly direction: Direction;
  readonly use: Use;
}

/** What an instance is an instance of: a cell of Liberty, a macro of LEF, both, or neither. */
export interface Master {
  readonly name: string;
  /** Its function and timing, as far as they are known. */
  readonly cell: LibraryCell;
  readonly macro: Macro | undefined;
  /** The cell's inputs, then its outputs, then the supplies and any pins that only the macro has. */
  readonly pins: readonly MasterPin[];
}

const POWER_NAME = /^([ad]?v(dd|cc)\w{0,4}!?|(ka|lowlv)?v?pwr(in)?|vpb|vnw|vbp)$/i;
const GROUND_NAME = /^([ad]?(vss|gnd)\w{0,4}!?|vgnd|vnb|vpw|vbn|vee)$/i;
/** As in `vdd_ok`, which tells of a supply and is none. */
const SIGNAL_ENDING = /_(ok|good|det|en|on|off|sel)$/i;

export const isSupply = (use: Use): boolean => use === 'power' || use === 'ground';

/** The supply that a pin of this name usually is. Only for pins of which no library tells. */
export function supplyNamed(name: string): Use | undefined {
  if (SIGNAL_ENDING.test(name)) return undefined;
  if (GROUND_NAME.test(name)) return 'ground';
  return POWER_NAME.test(name) ? 'power' : undefined;
}

export function pinsOf(cell: LibraryCell, macro: Macro | undefined): MasterPin[] {
  const pins = new Map<string, MasterPin>();
  const add = (name: string, direction: Direction, use: Use): void => {
    // Only a LEF says which supply a pin is. Elsewhere that is guessed from its name.
    const role = macro?.pins.get(name)?.role;
    const own = role === 'power' || role === 'ground' ? role : use;
    if (!pins.has(name)) pins.set(name, { name, direction, use: own });
  };
  for (const { name, type = '' } of cell.supplies ?? []) {
    if (type !== '') add(name, 'inout', /ground|pwell/.test(type) ? 'ground' : 'power');
  }
  for (const name of cell.supplyPins ?? []) add(name, 'inout', supplyNamed(name) ?? 'power');
  for (const [name, { use }] of macro?.pins ?? []) {
    add(name, 'inout', supplyNamed(name) ?? (use === 'supply' ? 'power' : 'signal'));
  }
  const signals = [
    ...cell.inputs.map(({ name, isClock, isInout }): MasterPin => ({
      name,
      direction: isInout ? 'inout' : 'input',
      use: isClock ? 'clock' : 'signal',
    })),
    ...cell.outputs.map(({ name }): MasterPin => ({ name, direction: 'output', use: 'signal' })),
  ];
  for (const { name } of signals) pins.delete(name);
  return [...signals, ...pins.values()];
}
