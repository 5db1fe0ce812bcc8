import {
  boundsOf,
  boxesBeside,
  boxesOf,
  centreOf,
  cornersOf,
  overlap,
  turnedBox,
  type Box,
  type Point,
} from '../place/geometry.js';
import {
  coreOf,
  FIXED,
  MOVABLE,
  TERMINAL,
  type CellRules,
  type Layout,
  type ThinArea,
} from '../place/layout.js';
import { cellBox, unplaced } from '../place/placement.js';
import { inUnits, layersInUnits, type Macro, type Technology } from '../place/technology.js';
import { FIRST_EDITION } from '../reading.js';
import { componentsOf, listedPortsOf, ordinaryNetsOf, type LaidOut } from './laid-out.js';
import { haloBox, isLevel, macroRules, regionNames, rowsOf } from './layout-rules.js';
import { macroOf, wiringOf } from './layout-wiring.js';
import { isSupply } from './master.js';
import { placesOf } from './numbering.js';
import type { Location, Terminal } from './physical.js';
import { terminalShapes } from './shapes.js';
import { unescaped } from './wording.js';

/** The middle of all of a port's shapes, if it has a place. */
export function positionOf(terminals: readonly Terminal[] = []): Point | undefined {
  const corners = terminals.flatMap((terminal) => {
    if (!terminal.location) return [];
    return terminal.shapes.length > 0
      ? terminalShapes(terminal).flatMap(cornersOf)
      : [terminal.location.at];
  });
  return corners.length > 0 ? centreOf(boundsOf(corners)) : undefined;
}

/** The signals' ports that have no place. A supply's must meet the power grid, so it gets none from us. */
export function freePortsOf(laid: LaidOut): Int32Array {
  const { design, physical } = laid;
  return listedPortsOf(laid).filter(
    (port) => !positionOf(physical.terminals.get(port)) && !isSupply(design.ports[port].use),
  );
}

/** Whether it lies in the pad ring or above the chip, and so on no row of the core. */
export function isOffCore({ macroClass, site }: Macro, { sites }: Technology): boolean {
  return macroClass === 'pad' || macroClass === 'cover' || sites.get(site ?? '')?.isPad === true;
}

/** Whether its place serves the rows or the ring, and not its nets. */
export function isPartOfFloor(macro: Macro, technology: Technology): boolean {
  return (
    macro.subclass === 'welltap' || macro.macroClass === 'endcap' || isOffCore(macro, technology)
  );
}

/** A layout calls things as their DEF does, but without its escapes. */
const label = (spelling: string | undefined, name: string): string =>
  spelling === undefined || spelling === name ? name : unescaped(spelling);

function kindOf(macro: Macro, location: Location | undefined, technology: Technology): number {
  if (!location || (location.status === 'placed' && !isPartOfFloor(macro, technology)))
    return MOVABLE;
  return macro.macroClass === 'cover' ? TERMINAL : FIXED;
}

/**
 * The layout of a design that has a plan. Its cells are the components, the ports that have a
 * position, and then, if `padPlaces` are given for them, the free ports. Supplies are left out.
 */
export function layoutViewOf(laid: LaidOut, edition: number, padPlaces?: readonly Point[]): Layout {
  const { design, physical, technology } = laid;
  const { plan, wording, terminals } = physical;
  const { unitsPerMicron } = plan;
  // The first edition knew no classes of macros or sites, no rules, and only the ports that a net lists.
  const isFirst = edition === FIRST_EDITION;
  const instances = componentsOf(laid);
  const placedPorts = listedPortsOf(laid).filter((port) => positionOf(terminals.get(port)));
  const freePorts = padPlaces ? freePortsOf(laid) : new Int32Array();
  const ports = Int32Array.from([...placedPorts, ...freePorts]);
  const nets = ordinaryNetsOf(laid).filter((net) => !isSupply(design.useOf(net)));
  const origin = { edition, instances, ports, nets };

  const cellCount = instances.length + ports.length;
  const macros: Macro[] = [];
  const cellNames: string[] = [];
  const [width, height] = [new Float64Array(cellCount), new Float64Array(cellCount)];
  const kind = new Uint8Array(cellCount).fill(TERMINAL);
  const given = unplaced(cellCount);
  instances.forEach((instance, cell) => {
    const macro = macroOf(design, instance);
    const location = physical.locationOf(instance);
    macros.push(macro);
    cellNames.push(label(wording.instanceSpellings[instance], design.instanceNames[instance]));
    width[cell] = inUnits(macro.width, unitsPerMicron);
    height[cell] = inUnits(macro.height, unitsPerMicron);
    if (!isFirst) kind[cell] = kindOf(macro, location, technology);
    else kind[cell] = location && location.status !== 'placed' ? FIXED : MOVABLE;
    if (!location) return;
    given.x[cell] = location.at[0];
    given.y[cell] = location.at[1];
    given.orientation[cell] = location.orientation;
  });
  ports.forEach((port, at) => {
    const share = (at - placedPorts.length + 0.5) / freePorts.length;
    const position =
      positionOf(terminals.get(port)) ?? padPlaces?.[Math.floor(share * padPlaces.length)];
    if (position) [given.x[instances.length + at], given.y[instances.length + at]] = position;
  });

  const portName = (port: number): string =>
    label(wording.ports.get(port)?.spelling, design.ports[port].name);
  const layerOf = (name?: string): number =>
    technology.layers.findIndex((own) => own.name === name);
  const { pinLayer, pinNames, ...wiring } = wiringOf(design, origin, {
    unitsPerMicron,
    isMadeUp: false,
    netName: (net) => label(wording.netSpellings[net], design.netNames[net]),
    portPin: (port) => {
      const rank = wording.ports.get(port)?.rank;
      const layer = layerOf(
        terminals
          .get(port)
          ?.flatMap(({ shapes }) => shapes)
          .at(0)?.layer,
      );
      return isFirst && rank === undefined
        ? undefined
        : { name: portName(port), layer: Math.max(0, layer), rank };
    },
  });

  const wanted = new Set<string | undefined>();
  if (plan.rows.some(({ site }) => technology.sites.get(site)?.isPad))
    macros.forEach(({ site }, cell) => kind[cell] === MOVABLE && wanted.add(site));
  const used = plan.rows.filter(
    (row) =>
      isFirst || (isLevel(row) && (!technology.sites.get(row.site)?.isPad || wanted.has(row.site))),
  );
  const rows = rowsOf(used, technology, unitsPerMicron);
  const layout: Layout = {
    ...wiring,
    name: design.name,
    cellCount,
    cellNames: cellNames.concat(Array.from(ports, portName)),
    width,
    height,
    kind,
    netWeight: weightsOf(laid, nets),
    given,
    die: plan.die
      ? boundsOf(plan.die.corners)
      : coreOf({ rows: rowsOf(plan.rows, technology, unitsPerMicron) }),
    rows,
    dieCorners: plan.die && plan.die.corners.length > 2 ? plan.die.corners : undefined,
    blockages: [],
    loosePads: padPlaces && freePorts.map((_, at) => cellCount - freePorts.length + at),
    padPlaces,
    origin,
    physical: {
      unitsPerMicron,
      layers: layersInUnits(technology, unitsPerMicron),
      pinLayer,
      pinNames,
      macros,
      routingBlockages: plan.blockages
        .filter(({ layer, limit }) => layerOf(layer) >= 0 && !limit)
        .flatMap(({ layer, boxes }) => boxes.map((box) => ({ ...box, layer: layerOf(layer) }))),
    },
  };
  const { blockages, ...rules } = rulesOf(laid, layout, instances, macros);
  if (isFirst) return { ...layout, blockages };
  return { ...layout, ...rules, blockages: [...blockages, ...notchesOf(layout)] };
}

/** What a die of more than four corners leaves of the box round it, where rows reach into that. */
function notchesOf({ die, dieCorners, rows }: Layout): Box[] {
  const notches = dieCorners ? boxesBeside(boxesOf(dieCorners), die) : [];
  return notches.filter((notch) => rows.some((row) => overlap(row, notch)));
}

function weightsOf({ physical: { netRules } }: LaidOut, nets: Int32Array): Float64Array {
  const weights = new Float64Array(nets.length).fill(1);
  return netRules.size > 0 ? weights.map((_, at) => netRules.get(nets[at])?.weight ?? 1) : weights;
}

type Rules = Pick<Layout, 'blockages' | 'regions' | 'cellRules' | 'thinAreas'>;

function rulesOf(
  laid: LaidOut,
  layout: Layout,
  instances: Int32Array,
  macros: readonly Macro[],
): Rules {
  const { plan, instanceRules } = laid.physical;
  const { given, kind } = layout;
  const cellOf = placesOf(instances, laid.design.instanceNames.length);
  const cellRules = macroRules(macros, layout.rows, plan.unitsPerMicron);
  const add = (cell: number, rules: CellRules): unknown =>
    cellRules.set(cell, { ...cellRules.get(cell), ...rules });
  const forCells = plan.blockages.filter(({ layer }) => layer === undefined);
  const blockages: Box[] = forCells.flatMap(({ limit, boxes }) => (limit ? [] : boxes));
  const thinAreas: ThinArea[] = forCells.flatMap(({ limit, density = 0, boxes }) =>
    limit ? boxes.map((box) => ({ ...box, density: Math.min(1, density / 100) })) : [],
  );
  for (const [instance, { halo }] of instanceRules) {
    const cell = cellOf[instance];
    if (!halo || cell < 0) continue;
    const box = haloBox(halo, layout.width[cell], layout.height[cell]);
    if (kind[cell] === MOVABLE) {
      if (!halo.isSoft) add(cell, { halo: box });
      continue;
    }
    const area = turnedBox(box, given.orientation[cell], centreOf(cellBox(layout, given, cell)));
    if (halo.isSoft) thinAreas.push({ ...area, density: 0 });
    else blockages.push(area);
  }
  const regions = plan.regions.map(({ name, type, boxes }) => ({ name, type, boxes }));
  const regionOf = new Map(regions.map(({ name }, at) => [name, at]));
  for (const [instance, name] of regionNames(laid)) {
    const [cell, region] = [cellOf[instance], regionOf.get(name)];
    if (region !== undefined && kind[cell] === MOVABLE) add(cell, { region });
  }
  return { blockages, regions, cellRules, thinAreas };
}
