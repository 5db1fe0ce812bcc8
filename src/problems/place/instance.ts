import type { Circuit } from '../../domain/circuit.js';
import { NetkilnError, refusal } from '../../domain/errors.js';
import { whyInfeasible } from '../../domain/place/feasibility.js';
import { Floor } from '../../domain/place/floor.js';
import type { PlaceInstance } from '../../domain/place/instance.js';
import { MOVABLE, type Layout } from '../../domain/place/layout.js';
import { newReading, type Interpretation } from '../../domain/reading.js';
import { layoutSignals } from '../net-signals.js';
import { unplacedLayout } from '../unplaced-layout.js';
import type { PlaceOptions } from './options.js';

/** The placers keep two words for each site. */
const MAX_SITES = 2 ** 27;

export function placeInstance(
  circuit: Circuit,
  options: PlaceOptions,
  { edition }: Interpretation = newReading(),
): PlaceInstance {
  const layout = circuit.layout ?? madeUp(circuit, options, edition);
  const { physical } = layout;
  if (layout.rows.length === 0)
    throw new NetkilnError('UNSUPPORTED', 'the design has no rows to place cells in');
  if (physical?.source?.hasFences)
    throw new NetkilnError('UNSUPPORTED', 'the design has fence regions, which are not supported');
  const { sites } = new Floor(layout);
  if (sites > MAX_SITES) {
    throw new NetkilnError(
      'LIMIT_EXCEEDED',
      `the rows have ${sites} sites: the limit is ${MAX_SITES}`,
    );
  }

  const mirrors = (cell: number): boolean =>
    options.mirror ?? physical?.macros[cell].mayMirror ?? false;
  return {
    layout,
    mayMirror: layout.kind.map((kind, cell) => Number(kind === MOVABLE && mirrors(cell))),
    signalNet: layoutSignals(circuit, layout),
    wireCapacitance: options.wireCapacitance / 1000,
  };
}

export function admitPlacement({ layout }: PlaceInstance): void {
  const reason = whyInfeasible(layout, new Floor(layout));
  if (reason !== undefined)
    throw new NetkilnError('INFEASIBLE', `no legal placement exists: ${reason}`);
}

function madeUp(
  circuit: Circuit,
  { utilisation: stated, aspect }: PlaceOptions,
  edition: number,
): Layout {
  const utilisation = stated <= 1 ? 100 * stated : stated;
  if (utilisation > 100) {
    throw new NetkilnError(
      'INFEASIBLE',
      `no legal placement exists: the cells would need ${utilisation}% of the rows`,
    );
  }
  if (utilisation < 1) throw refusal(`utilisation must be 1% or more, not ${utilisation}%`);
  return unplacedLayout(circuit, 'placement', edition, { utilisation, aspect });
}
