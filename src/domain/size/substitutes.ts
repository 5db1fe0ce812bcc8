import type { Design } from '../design/design.js';
import { isSupply, pinsOf } from '../design/master.js';
import { functionKey } from '../netlist/cell-catalogue.js';
import { isUsable, mainSupplyOf, type LibraryCell } from '../netlist/library.js';
import { siteOf } from '../netlist/restrictions.js';
import type { Substitute } from './implementations.js';
import { alignedWith, hasSamePins, isDescribed, placesByName, withPinsAt } from './likeness.js';

/** A cell may take the place of one that does the same, on the same supplies and in the same rows. */
export function substitutesIn(design: Design): Substitute {
  const { technology } = design.catalogue;
  const connectsSupplies = design.netNames.some((_, net) => isSupply(design.useOf(net)));
  const supplyPinsOf = (cell: LibraryCell): string =>
    pinsOf(cell, technology?.macros.get(cell.name))
      .flatMap(({ name, use }) => (isSupply(use) ? name : []))
      .sort()
      .join();
  const sharesSupplies = (own: LibraryCell, other: LibraryCell): boolean => {
    const [ours, theirs] = [own, other].map(mainSupplyOf);
    if ((ours ?? theirs) !== (theirs ?? ours)) return false;
    const isWired = connectsSupplies || siteOf(own, technology) !== '';
    return !isWired || supplyPinsOf(own) === supplyPinsOf(other);
  };
  const fitsRows = (own: LibraryCell, other: LibraryCell): boolean =>
    siteOf(own, technology) === '' || siteOf(own, technology) === siteOf(other, technology);

  return (own, other) => {
    const isFree = !own.purpose && !own.isDontTouch && !other.purpose && !other.isDontUse;
    const fits = isFree && isDescribed(own) && isDescribed(other);
    return fits && sharesSupplies(own, other) && fitsRows(own, other)
      ? alignedWith(own, other)
      : undefined;
  };
}

/** By the attribute that OpenROAD, Design Compiler and Vivado obey. */
export function isMarkedDontTouch({ instanceDetails }: Design, instance: number): boolean {
  return [...(instanceDetails.get(instance)?.attributes ?? [])].some(
    ([name, value]) =>
      name.toLowerCase() === 'dont_touch' && !/^"?(false|no|(\d*'[bodh])?0+)"?$/i.test(value),
  );
}

/**
 * The first edition compared only what cells hold from cycle to cycle. Its solutions count the
 * cells whose pins this rule puts in another order.
 */
export const firstEditionSubstitute: Substitute = (own, other) => {
  const samePins = hasSamePins(own, other);
  if (own.restriction === 'three-state' || !isUsable(other) || (own.storage && !samePins))
    return undefined;
  const keyOf = ({ inputs, outputs, storage }: LibraryCell): string => {
    const functions = [...outputs.map(({ logic }) => logic), storage?.next, storage?.clock];
    const fanIn = inputs.length + (storage ? 1 : 0);
    return JSON.stringify([storage?.kind, functions.map((f) => f && functionKey(f, fanIn))]);
  };
  const places = placesByName(own, other);
  const keepsSides = places.every((at, pin) => at < own.inputs.length === pin < own.inputs.length);
  const aligned = samePins && keepsSides ? withPinsAt(other, places) : other;
  return keyOf(own) === keyOf(aligned) ? aligned : undefined;
};
