import { bicmosOf, hasBicmosForm } from '../netlist/generic-cells.js';
import type { LibraryCell } from '../netlist/library.js';
import type { Netlist } from '../netlist/netlist.js';

export interface Implementations {
  /** The same netlist, whose library has gained what the choices need. */
  readonly netlist: Netlist;
  /** For each type that the netlist uses, those that may take its place pin for pin, itself first. */
  readonly choices: ReadonlyMap<number, readonly number[]>;
}

/** `other`, with its pins in the order of `own`'s, if it may take its place. */
export type Substitute = (own: LibraryCell, other: LibraryCell) => LibraryCell | undefined;

/** A built-in gate may be CMOS or BiCMOS, and a library cell any of its substitutes. */
export function implementationsOf(netlist: Netlist, substitute: Substitute): Implementations {
  const cells = [...netlist.library.cells];
  const choices = new Map<number, number[]>();
  const typeOf = (cell: LibraryCell): number =>
    cells.includes(cell) ? cells.indexOf(cell) : cells.push(cell) - 1;
  for (const type of new Set(netlist.cellType)) {
    const own = cells[type];
    const known = netlist.library.cells
      .filter((other) => other !== own && other.generic === own.generic)
      .filter((other) => other.inputs.length === own.inputs.length)
      .flatMap((other) => substitute(own, other) ?? []);
    const rivals = known.length === 0 && hasBicmosForm(own) ? [bicmosOf(own)] : known;
    choices.set(type, [type, ...rivals.map(typeOf)]);
  }
  return { netlist: { ...netlist, library: { ...netlist.library, cells } }, choices };
}
