import type { Circuit } from '../../domain/circuit.js';
import { applyPlacement } from '../../domain/design/apply-placement.js';
import type { Design } from '../../domain/design/design.js';
import { laidOut, type LaidOut } from '../../domain/design/laid-out.js';
import { layoutViewOf } from '../../domain/design/layout-view.js';
import { listed } from '../../domain/design/mismatch.js';
import { NetkilnError } from '../../domain/errors.js';
import type { PlaceInstance } from '../../domain/place/instance.js';
import type { Layout, Placement } from '../../domain/place/layout.js';
import { EDITION } from '../../domain/reading.js';

/** The design that the circuit's layout is derived from. */
export const layoutDesignOf = ({ layoutDesign, design }: Circuit): Design | undefined =>
  layoutDesign ?? design;

/** What `work` makes of the design with a placement in it. The design is then as it was. */
export function withPlacement<Result>(
  circuit: Circuit,
  layout: Layout,
  placement: Placement,
  work: (laid: LaidOut) => Result,
): Result {
  const design = layoutDesignOf(circuit);
  if (!design) throw new NetkilnError('UNSUPPORTED', 'a DEF needs a circuit with LEF files');
  return design.journal.trial(() => work(applyPlacement(design, layout, placement)));
}

/** Puts a placement into the circuit's design for good, for the steps that build on it. */
export function placedViews(
  { layout }: PlaceInstance,
  placement: Placement,
  circuit: Circuit,
): Circuit {
  const design = layoutDesignOf(circuit);
  const laid = design && layout.physical && applyPlacement(design, layout, placement);
  if (!laid || !layout.padPlaces) return { placed: { layout, placement } };
  // Free ports have only now got their layers.
  const settled = layoutViewOf(laid, EDITION);
  return { placed: { layout: settled, placement: settled.given } };
}

export function droppedWires(
  { layout }: PlaceInstance,
  placement: Placement,
  circuit: Circuit,
): string[] {
  const routed = [...(laidOut(layoutDesignOf(circuit))?.physical.routes.keys() ?? [])].sort(
    (a, b) => a - b,
  );
  if (routed.length === 0) return [];
  const names = withPlacement(circuit, layout, placement, ({ design, physical }) =>
    routed.filter((net) => !physical.routes.has(net)).map((net) => design.netNames[net]),
  );
  const reason = 'the placement makes the wires of these nets untrue, and they are dropped';
  return names.length > 0 ? [`${reason}: ${listed(names)}`] : [];
}
