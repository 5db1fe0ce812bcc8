import type { Circuit } from '../../domain/circuit.js';
import { takesRoom } from '../../domain/design/laid-out.js';
import { macroOf } from '../../domain/design/layout-wiring.js';
import { listed } from '../../domain/design/mismatch.js';
import { NetkilnError, refusal } from '../../domain/errors.js';
import { whyInfeasible } from '../../domain/place/feasibility.js';
import { Floor } from '../../domain/place/floor.js';
import type { PlaceInstance } from '../../domain/place/instance.js';
import { MOVABLE, type Layout } from '../../domain/place/layout.js';
import { FIRST_EDITION, newReading, type Interpretation } from '../../domain/reading.js';
import type { Warnings } from '../../domain/warnings.js';
import { layoutSignals } from '../net-signals.js';
import { unplacedLayout } from '../unplaced-layout.js';
import { nameAssumptions } from './assumptions.js';
import { layoutDesignOf } from './design.js';
import type { PlaceOptions } from './options.js';

/** The placers keep two words for each site. */
const MAX_SITES = 2 ** 27;
/** In percent. Thin areas cut the rows into short runs, which cells cannot fill to the last site. */
const FULLEST_WITH_THIN_AREAS = 90;

export function placeInstance(
  circuit: Circuit,
  options: PlaceOptions,
  { edition, warnings }: Interpretation = newReading(),
): PlaceInstance {
  const given = circuit.layout ?? madeUp(circuit, options, edition);
  if (given.rows.length === 0)
    throw new NetkilnError('UNSUPPORTED', 'the design has no rows to place cells in');
  if (edition !== FIRST_EDITION && !given.kind.includes(MOVABLE)) requireMacros(circuit);
  const layout = withRoom(given, warnings);
  const { physical } = layout;
  const floor = new Floor(layout);
  const { sites } = floor;
  if (sites > MAX_SITES) {
    throw new NetkilnError(
      'LIMIT_EXCEEDED',
      `the rows have ${sites} sites: the limit is ${MAX_SITES}`,
    );
  }
  nameAssumptions(layout, floor, layoutDesignOf(circuit), (what, names) => {
    if (names.length > 0) warnings.add(`${what}: ${listed(names)}`);
  });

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

/** A floorplan has no cells of its own to place, so it is of no use with a netlist that it could not take. */
function requireMacros({ design, layoutDesign }: Circuit): void {
  if (!design || !layoutDesign) return;
  for (const instance of design.instances())
    if (takesRoom(design, instance)) macroOf(design, instance);
}

/** Soft and partial blockages give way if the cells need their room. */
function withRoom(layout: Layout, warnings: Warnings): Layout {
  if (!layout.thinAreas?.length) return layout;
  const reason = whyInfeasible(layout, new Floor(layout), FULLEST_WITH_THIN_AREAS);
  if (reason === undefined) return layout;
  warnings.add(`soft and partial blockages and soft halos are not kept, since with them ${reason}`);
  return { ...layout, thinAreas: undefined };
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
