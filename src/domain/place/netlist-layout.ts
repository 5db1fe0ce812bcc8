import { NetkilnError } from '../errors.js';
import { pinNames } from '../netlist/library.js';
import { NO_PIN, typeOf, type Netlist } from '../netlist/netlist.js';
import { makeUpRows, type Proportions } from './made-up-rows.js';
import { MOVABLE, TERMINAL, type Layout, type Wiring } from './layout.js';
import { unplaced } from './placement.js';
import { inUnits, layersInUnits, type Macro, type Site, type Technology } from './technology.js';
import { WiringBuilder } from './wiring-builder.js';

/** Without a LEF, a row is this many sites high and the library's smallest cell is two wide. */
const SITES_IN_HEIGHT = 6;
/** The area of the built-in inverter, in square micrometres. */
const BUILT_IN_LEAST_AREA = 12;
/** Made-up sites are multiples of this, which a double adds exactly. */
const SITE_GRAIN = 1 / 256;

/**
 * A layout for a bare netlist. Cells have the sizes of the LEF's macros, or else widths by their
 * area and pins at their centres. Each port gets a loose pad on the edge. Net `n` is net `n`.
 */
export function layoutOf(
  netlist: Netlist,
  technology: Technology | undefined,
  proportions: Proportions,
): Layout {
  const gates = gatesOf(netlist);
  const macros = technology && gates.map((cell) => macroOf(netlist, cell, technology));
  const scaled = (microns: number): number =>
    technology ? inUnits(microns, technology.unitsPerMicron) : microns;
  const [siteName, site] =
    technology && macros ? siteOf(technology, macros) : ['', madeUpSite(netlist)];
  const sizes: Site[] = macros ?? gates.map((cell) => sized(typeOf(netlist, cell).area, site));

  const portNames = [...netlist.inputs.names, ...netlist.outputs.names];
  const cellCount = gates.length + portNames.length;
  const width = new Float64Array(cellCount);
  const height = new Float64Array(cellCount);
  width.set(sizes.map((size) => scaled(size.width)));
  height.set(sizes.map((size) => scaled(size.height)));
  const rowSite = { width: scaled(site.width), height: scaled(site.height) };
  const layers = technology ? layersInUnits(technology, technology.unitsPerMicron) : [];
  const { pads, ...floorplan } = makeUpRows(
    { width, height },
    rowSite,
    portNames.length,
    proportions,
    layers,
  );
  const given = unplaced(cellCount);
  pads.forEach(([x, y], port) => {
    given.x[gates.length + port] = x;
    given.y[gates.length + port] = y;
  });

  const { pinLayer, pinLabels, ...wiring } = wire(netlist, gates, macros, scaled);
  const gateNames = gates.map((cell) => netlist.cellNames[cell]);
  return {
    ...wiring,
    ...floorplan,
    name: netlist.name,
    cellCount,
    cellNames: [...distinct(gateNames, portNames), ...distinct(portNames, [])],
    width,
    height,
    kind: new Uint8Array(cellCount).fill(MOVABLE).fill(TERMINAL, gates.length),
    netWeight: new Float64Array(wiring.netCount).fill(1),
    given,
    blockages: [],
    loosePads: Int32Array.from(portNames, (_, port) => gates.length + port),
    physical: technology && {
      unitsPerMicron: technology.unitsPerMicron,
      layers,
      pinLayer: Uint8Array.from(pinLayer, (layer) =>
        Math.min(layer, Math.max(0, layers.length - 1)),
      ),
      pinNames: pinLabels,
      macros: macros ?? [],
      routingBlockages: [],
      made: { siteName, inputs: netlist.inputs.names.length },
    },
  };
}

/** The cells of a netlist that take room, in the order in which its layout has them. */
export function gatesOf(netlist: Netlist): number[] {
  const isTie = (cell: number): boolean =>
    typeOf(netlist, cell).generic !== undefined && typeOf(netlist, cell).area === 0;
  return [...netlist.cellType.keys()].filter((cell) => !isTie(cell));
}

function macroOf(netlist: Netlist, cell: number, { macros }: Technology): Macro {
  const { name, generic } = typeOf(netlist, cell);
  const macro = generic ? undefined : macros.get(name);
  if (macro) return macro;
  const what = generic
    ? `a generic ${name} gate and no cell of the LEF files; map the netlist to their cells, or leave them out`
    : `a ${name}, which the LEF files have no macro for`;
  throw new NetkilnError('UNSUPPORTED', `${netlist.cellNames[cell]} is ${what}`);
}

function siteOf({ sites }: Technology, macros: readonly Macro[]): [string, Site] {
  const used = new Set(macros.filter(({ isCore }) => isCore).map(({ site }) => site));
  const rank = ([name]: [string, Site]): number => Number(!used.has(name));
  const best = [...sites].sort((a, b) => rank(a) - rank(b) || a[1].height - b[1].height).at(0);
  if (best) return best;
  throw new NetkilnError('UNSUPPORTED', 'the LEF files have no SITE to make rows of');
}

function madeUpSite({ library }: Netlist): Site {
  const areas = library.cells
    .filter(({ area, generic }) => area > 0 && !generic)
    .map(({ area }) => area);
  const least = areas.length > 0 ? areas.reduce((a, b) => Math.min(a, b)) : BUILT_IN_LEAST_AREA;
  const width =
    SITE_GRAIN * Math.max(1, Math.round(Math.sqrt(least / (2 * SITES_IN_HEIGHT)) / SITE_GRAIN));
  return { width, height: SITES_IN_HEIGHT * width };
}

function sized(area: number, { width, height }: Site): Site {
  return { width: width * Math.max(1, Math.round(area / (width * height))), height };
}

/** The names as single words that differ from each other and from `others`. */
function distinct(names: readonly string[], others: readonly string[]): string[] {
  const plain = (name: string): string => name.replace(/[\s:#;]/g, '_');
  const taken = new Set(others.map(plain));
  return names.map((name) => {
    let own = plain(name);
    while (taken.has(own)) own += '_';
    taken.add(own);
    return own;
  });
}

/** Made-up pads are on the second layer, clear of the cells' own metal. */
const PAD_LAYER = 1;

function wire(
  netlist: Netlist,
  gates: readonly number[],
  macros: readonly Macro[] | undefined,
  scaled: (microns: number) => number,
): Wiring & { pinLayer: number[]; pinLabels: string[] } {
  const { netDriver, loadStart, loadPin, pinCell, cellStart, inputs, outputs } = netlist;
  const indexOf = new Int32Array(netlist.cellCount).fill(-1);
  gates.forEach((cell, index) => (indexOf[cell] = index));
  const ports = new Map<number, number[]>();
  [...inputs.nets, ...outputs.nets].forEach((net, port) =>
    ports.set(net, [...(ports.get(net) ?? []), port]),
  );

  const wiring = new WiringBuilder();
  const pinLayer: number[] = [];
  const pinLabels: string[] = [];
  function addPin(pin: number): void {
    const cell = pinCell[pin];
    if (indexOf[cell] < 0) return;
    if (!macros) {
      wiring.addPin(indexOf[cell], 0, 0);
      return;
    }
    const macro = macros[indexOf[cell]];
    const label = pinNames(typeOf(netlist, cell))[pin - cellStart[cell]];
    const shape = macro.pins.get(label);
    if (!shape)
      throw new NetkilnError('UNSUPPORTED', `the macro ${macro.name} has no pin ${label}`);
    wiring.addPin(indexOf[cell], scaled(shape.offset[0]), scaled(shape.offset[1]));
    pinLayer.push(shape.layer);
    pinLabels.push(label);
  }

  const portNames = distinct([...inputs.names, ...outputs.names], []);
  distinct(netlist.netNames, []).forEach((name, net) => {
    wiring.openNet(name);
    if (netDriver[net] !== NO_PIN) addPin(netDriver[net]);
    loadPin.subarray(loadStart[net], loadStart[net + 1]).forEach(addPin);
    for (const port of ports.get(net) ?? []) {
      wiring.addPin(gates.length + port, 0, 0);
      pinLayer.push(PAD_LAYER);
      pinLabels.push(portNames[port]);
    }
  });
  return { ...wiring.finish(), pinLayer, pinLabels };
}
