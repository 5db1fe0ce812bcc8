import { NetkilnError } from '../errors.js';
import { BinGrid } from '../place/bin-grid.js';
import { overlap, type Box, type Point } from '../place/geometry.js';
import { MOVABLE, rowHeightOf, type Layout, type Origin, type Placement } from '../place/layout.js';
import { FIRST_EDITION } from '../reading.js';
import { NONE } from './connections.js';
import type { Design } from './design.js';
import { laidOut, type LaidOut } from './laid-out.js';
import { leadsOut, madeUpPad, madeUpPlan } from './made-up-layout.js';
import { isSupply } from './master.js';
import { PadPlaces } from './pad-places.js';
import type { Location } from './physical.js';
import { Shapes } from './shapes.js';

const MAX_BINS = 1024;

/**
 * Moves a design's cells and free ports to where a placement of its layout has them, and gives it
 * the layout's rows if it has none. Wires that are no longer true are dropped.
 */
export function applyPlacement(design: Design, layout: Layout, placement: Placement): LaidOut {
  const { origin, physical: figures } = layout;
  if (figures?.made && !design.physical) design.layOut(madeUpPlan(layout, figures));
  const laid = laidOut(design);
  if (!laid || !origin || !figures)
    throw new NetkilnError('UNSUPPORTED', 'a DEF needs a circuit with LEF files');

  // The first edition kept every wire, and made up a plainer DEF.
  const isFirst = origin.edition === FIRST_EDITION;
  if (isFirst && figures.made) wordAsFirstEdition(laid, layout, origin);
  const pointOf = (cell: number): Point => [placement.x[cell], placement.y[cell]];
  const locationOf = (cell: number): Location | undefined =>
    Number.isNaN(placement.x[cell])
      ? undefined
      : { status: 'placed', at: pointOf(cell), orientation: placement.orientation[cell] };
  const move = (instance: number, location: Location | undefined): boolean =>
    isFirst ? laid.physical.setLocation(instance, location) : design.move(instance, location);
  const moved = origin.instances.filter(
    (instance, cell) => layout.kind[cell] === MOVABLE && move(instance, locationOf(cell)),
  );
  const places = layout.padPlaces && new PadPlaces(laid, layout.die);
  for (const pad of layout.loosePads ?? []) {
    const port = origin.ports[pad - origin.instances.length];
    const terminal = places?.terminalAt(port, pointOf(pad));
    design.movePort(port, [terminal ?? { shapes: madeUpPad(figures), location: locationOf(pad) }]);
  }
  if (!isFirst && laid.physical.routes.size > 0) dropCrossedRoutes(laid, layout, moved);
  return laid;
}

/** It had the layout's names, no supply pins, and no port that leads both ways. */
function wordAsFirstEdition({ design, physical }: LaidOut, layout: Layout, origin: Origin): void {
  const { instances, ports, nets } = origin;
  const { wording } = physical;
  instances.forEach((instance, cell) => {
    wording.instanceSpellings[instance] = layout.cellNames[cell];
    for (let pin = design.firstPin(instance); pin < design.endPin(instance); pin++)
      if (isSupply(design.masterPinOf(pin).use)) design.connect(pin, NONE);
  });
  nets.forEach((net, at) => {
    wording.netSpellings[net] = layout.netNames[at];
    if (layout.netStart[at + 1] > layout.netStart[at]) wording.netClauses[net] = ' ;';
  });
  ports.forEach((port, pad) => {
    wording.portOrder.push(port);
    wording.ports.set(port, {
      spelling: layout.cellNames[instances.length + pad],
      direction: leadsOut(design, port) ? 'output' : 'input',
      clauses: '',
    });
  });
}

/** A wire between cells that stay is also untrue once the metal of a moved cell lies on it. */
function dropCrossedRoutes(laid: LaidOut, layout: Layout, moved: Int32Array): void {
  const { design, physical } = laid;
  const shapes = new Shapes(laid);
  const grid = BinGrid.over(layout.die, Math.min(rowHeightOf(layout), 2 ** 31), MAX_BINS);
  const bins = new Map<number, number[]>();
  const binsUnder = (box: Box): number[] => {
    const under: number[] = [];
    grid.visit(box, (bin) => under.push(bin));
    return under;
  };
  for (const instance of moved) {
    const box = shapes.boxOf(instance);
    for (const bin of box ? binsUnder(box) : [])
      bins.set(bin, [...(bins.get(bin) ?? []), instance]);
  }
  const metalOf = (instance: number): ReturnType<Shapes['obstructionsOf']> => {
    const metal = shapes.obstructionsOf(instance);
    for (let pin = design.firstPin(instance); pin < design.endPin(instance); pin++)
      metal.push(...shapes.ofPin(pin).flat());
    return metal;
  };
  for (const net of [...physical.routes.keys()]) {
    const isCrossed = shapes
      .ofRoute(net)
      .some((wire) =>
        [...new Set(binsUnder(wire).flatMap((bin) => bins.get(bin) ?? []))].some((instance) =>
          metalOf(instance).some((own) => own.layer === wire.layer && overlap(own, wire)),
        ),
      );
    if (isCrossed) physical.setWires(net, []);
  }
}
