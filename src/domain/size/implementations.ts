import { functionKey } from '../netlist/cell-catalogue.js';
import { bicmosOf, hasBicmosForm } from '../netlist/generic-cells.js';
import { isUsable, pinNames, type LibraryCell } from '../netlist/library.js';
import { foldLogic, not, variable, type Logic } from '../netlist/logic.js';
import type { Netlist } from '../netlist/netlist.js';

export interface Implementations {
  /** The same netlist, whose library has gained what the choices need. */
  readonly netlist: Netlist;
  /** For each type that the netlist uses, those that may take its place pin for pin, itself first. */
  readonly choices: ReadonlyMap<number, readonly number[]>;
}

/** A built-in gate may be CMOS or BiCMOS, and a library cell any other of the same function. */
export function implementationsOf(netlist: Netlist): Implementations {
  const cells = [...netlist.library.cells];
  const choices = new Map<number, number[]>();
  const typeOf = (cell: LibraryCell): number =>
    cells.includes(cell) ? cells.indexOf(cell) : cells.push(cell) - 1;
  for (const type of new Set(netlist.cellType)) {
    const own = cells[type];
    const known = netlist.library.cells.flatMap((other) => substitute(own, other) ?? []);
    const rivals = known.length === 0 && hasBicmosForm(own) ? [bicmosOf(own)] : known;
    choices.set(type, [type, ...rivals.map(typeOf)]);
  }
  return { netlist: { ...netlist, library: { ...netlist.library, cells } }, choices };
}

/** `other`, with its pins in the order of `own`'s, if it does the same job. */
function substitute(own: LibraryCell, other: LibraryCell): LibraryCell | undefined {
  const fits =
    own !== other &&
    own.generic === other.generic &&
    own.inputs.length === other.inputs.length &&
    own.restriction !== 'three-state' &&
    isUsable(other);
  if (!fits) return undefined;
  const samePins = pinNames(own).sort().join() === pinNames(other).sort().join();
  // The functions of a storage cell do not tell a synchronous reset from a clear; its pins do.
  if (own.storage && !samePins) return undefined;
  const aligned = samePins ? withPinsOf(own, other) : other;
  return behaviourOf(own) === behaviourOf(aligned) ? aligned : undefined;
}

function behaviourOf({ inputs, outputs, storage }: LibraryCell): string {
  const keyOf = (logic?: Logic): string | undefined =>
    logic && functionKey(logic, inputs.length + (storage ? 1 : 0));
  const functions = [...outputs.map(({ logic }) => logic), storage?.next, storage?.clock];
  return JSON.stringify([storage?.kind, functions.map(keyOf)]);
}

/** Liberty gives pins no order, so two strengths of one cell may list them differently. */
function withPinsOf(model: LibraryCell, cell: LibraryCell): LibraryCell {
  const order = pinNames(model);
  const places = pinNames(cell).map((name) => order.indexOf(name));
  if (places.every((place, pin) => place === pin)) return cell;
  const fanIn = cell.inputs.length;
  const sorted = <Pin extends { name: string }>(pins: readonly Pin[]): Pin[] =>
    pins.toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
  const renumbered = (logic?: Logic): Logic | undefined =>
    logic &&
    foldLogic<Logic>(logic, {
      variable: (index) => variable(index < fanIn ? places[index] : index),
      not,
      combine: (op, operands) => ({ op, operands }),
    });
  const { storage } = cell;
  return {
    ...cell,
    inputs: sorted(cell.inputs),
    outputs: sorted(cell.outputs).map((pin) => ({ ...pin, logic: renumbered(pin.logic) })),
    arcs: cell.arcs.map((arc) => ({
      ...arc,
      input: places[arc.input],
      output: places[fanIn + arc.output] - fanIn,
    })),
    storage: storage && {
      ...storage,
      next: renumbered(storage.next),
      clock: renumbered(storage.clock),
    },
  };
}
