import type { Design } from '../design/design.js';
import { pinNames } from '../netlist/library.js';
import type { SizeInstance, Sizing } from './instance.js';

/** Gives the instances of the design that a sizing was made for their new masters. */
export function resize(design: Design, { netlist }: SizeInstance, sizing: Sizing): void {
  const { catalogue } = design;
  netlist.origin?.instances.forEach((instance, cell) => {
    const given = netlist.cellType[cell];
    if (sizing[cell] === given) return;
    const [from, to] = [given, sizing[cell]].map((type) => netlist.library.cells[type]);
    const builtIn = to.isBicmos ? catalogue.bicmos(given) : sizing[cell];
    const names = pinNames(to);
    design.swapMaster(
      instance,
      (to.generic ? undefined : catalogue.named(to.name)) ?? builtIn,
      new Map(pinNames(from).map((name, place) => [name, names[place]])),
    );
  });
}
