import { bind } from '../../algorithms/size/bind.js';
import type { Circuit } from '../../domain/circuit.js';
import { removeAdditions } from '../../domain/design/adopt-layout.js';
import { designOf } from '../../domain/design/design-builder.js';
import type { Design } from '../../domain/design/design.js';
import { netlistViewOf } from '../../domain/design/netlist-view.js';
import { numberingOf } from '../../domain/design/numbering.js';
import type { Netlist } from '../../domain/netlist/netlist.js';
import { avoiding } from '../../domain/netlist/restrictions.js';
import type { Binding } from '../../domain/size/instance.js';
import { hasLiberty } from '../../domain/synthesize/target-library.js';
import { netlistOf } from '../../sdk/services/netlist-of.js';

/**
 * Does some work on a circuit's design as sizing sees it, with library cells for the built-in ones
 * and without what a DEF added to the netlist, and then takes every edit back. The same
 * binding always gives the same numbers.
 */
export function withBoundDesign<Result>(
  circuit: Circuit,
  { dontUse, edition }: Binding,
  work: (design: Design, view: () => Netlist) => Result,
): Result {
  const given = netlistOf(circuit, 'sizing');
  const { library, design = designOf(given) } = circuit;
  const isLoose = given.library.cells.map(({ generic, inputs }) => generic && inputs.length > 0);
  return design.journal.trial(() => {
    removeAdditions(design);
    if (!hasLiberty(library) || !given.cellType.some((type) => isLoose[type]))
      return work(design, () => given);
    const instances = bind(design, avoiding(library, dontUse), edition);
    return work(design, () =>
      netlistViewOf(design, undefined, { ...numberingOf(design), instances }),
    );
  });
}
