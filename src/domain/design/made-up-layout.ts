import { NetkilnError } from '../errors.js';
import type { Library } from '../netlist/library.js';
import { cornersOf, INVERTED } from '../place/geometry.js';
import {
  MOVABLE,
  TERMINAL,
  type Layout,
  type Origin,
  type Physical,
  type Row,
} from '../place/layout.js';
import {
  makeUpRows,
  type NamedSite,
  type Proportions,
  type RowNeeds,
} from '../place/made-up-rows.js';
import { plainNames } from '../place/plain-names.js';
import { unplaced } from '../place/placement.js';
import {
  inUnits,
  layersInUnits,
  type Macro,
  type RowSite,
  type Site,
  type Technology,
} from '../place/technology.js';
import { FIRST_EDITION } from '../reading.js';
import type { Design } from './design.js';
import { takesRoom } from './laid-out.js';
import { macroRules, rowsOf } from './layout-rules.js';
import { macroOf, wiringOf } from './layout-wiring.js';
import { isSupply } from './master.js';
import { numberingOf } from './numbering.js';
import type { Terminal } from './physical.js';
import { emptyPlan, type Plan, type SiteRow } from './plan.js';

/** Without a LEF, a row is this many sites high and the library's smallest cell is two wide. */
const SITES_IN_HEIGHT = 6;
/** The area of the built-in inverter, in square micrometres. */
const BUILT_IN_LEAST_AREA = 12;
/** Made-up sites are multiples of this, which a double adds exactly. */
const SITE_GRAIN = 1 / 256;
/** Made-up pads are on the second layer, clear of the cells' own metal. */
const PAD_LAYER = 1;

/**
 * A layout for a design that has no plan. Cells have the sizes of the LEF's macros, or else widths by
 * their area and pins at their centres. The inputs, and then the outputs, get loose pads on the edge.
 */
export function madeUpLayout(design: Design, proportions: Proportions, edition: number): Layout {
  const { technology, library } = design.catalogue;
  const origin = originOf(design, edition);
  const [gates, ports] = [Array.from(origin.instances), Array.from(origin.ports)];
  const macros = technology && gates.map((instance) => macroOf(design, instance));
  const units = technology?.unitsPerMicron;
  const scaled = (microns: number): number => (units ? inUnits(microns, units) : microns);
  const site = technology && macros ? siteOf(technology, macros) : madeUpSite(library);
  const sizes: Site[] = macros ?? gates.map((id) => sized(design.masterOf(id).cell.area, site));

  const cellCount = gates.length + ports.length;
  const [width, height] = [new Float64Array(cellCount), new Float64Array(cellCount)];
  width.set(sizes.map((size) => scaled(size.width)));
  height.set(sizes.map((size) => scaled(size.height)));
  const rowSite = { name: site.name, width: scaled(site.width), height: scaled(site.height) };
  const layers = technology ? layersInUnits(technology, technology.unitsPerMicron) : [];
  const needs = needsOf(edition === FIRST_EDITION ? [] : (macros ?? []), site, technology);
  const made = makeUpRows({ width, height }, rowSite, ports.length, proportions, layers, needs);
  const given = unplaced(cellCount);
  made.pads.forEach((at, pad) => ([given.x[gates.length + pad], given.y[gates.length + pad]] = at));

  const cellNames = plainNames(
    [...gates.map((id) => design.instanceNames[id]), ...ports.map((id) => design.ports[id].name)],
    gates.length,
  );
  const layer = Math.max(0, Math.min(PAD_LAYER, layers.length - 1));
  const padNames = new Map(ports.map((port, pad) => [port, cellNames[gates.length + pad]]));
  const { pinLayer, pinNames, ...wiring } = wiringOf(design, origin, {
    unitsPerMicron: units,
    isMadeUp: true,
    netName: (net) => design.netNames[net],
    portPin: (port) => ({ name: padNames.get(port) ?? '', layer }),
  });
  const layout: Layout = {
    ...wiring,
    netNames: plainNames(wiring.netNames),
    name: design.name,
    cellCount,
    cellNames,
    width,
    height,
    kind: new Uint8Array(cellCount).fill(MOVABLE).fill(TERMINAL, gates.length),
    netWeight: new Float64Array(wiring.netCount).fill(1),
    given,
    die: made.die,
    rows: made.rows,
    blockages: [],
    loosePads: Int32Array.from(ports, (_, pad) => gates.length + pad),
    origin,
  };
  if (!technology || !macros) return layout;

  const { unitsPerMicron } = technology;
  const rows = rowsOf(siteRowsOf(made.rows), technology, unitsPerMicron);
  const inputs = ports.filter((port) => !leadsOut(design, port)).length;
  const physical = { unitsPerMicron, layers, pinLayer, pinNames, macros, routingBlockages: [] };
  return {
    ...layout,
    rows,
    cellRules: edition === FIRST_EDITION ? undefined : macroRules(macros, rows, unitsPerMicron),
    physical: {
      ...physical,
      made: { siteName: site.name, inputs },
    },
  };
}

/** The die, rows and tracks of a made-up layout. */
export function madeUpPlan({ die, rows }: Layout, { unitsPerMicron, layers }: Physical): Plan {
  const tracks = layers
    .filter(({ pitch }) => pitch > 0)
    .map(({ name, direction, pitch }) => ({
      axis: direction === 'vertical' ? ('x' as const) : ('y' as const),
      start: Math.round(pitch / 2),
      count: Math.floor((direction === 'vertical' ? die.right : die.top) / pitch),
      step: pitch,
      layers: [name],
    }));
  const siteRows = siteRowsOf(rows);
  return { ...emptyPlan(unitsPerMicron), die: { corners: cornersOf(die) }, rows: siteRows, tracks };
}

/** The shape of a made-up pad: a square as wide as a wire. */
export function madeUpPad({ layers }: Physical): Terminal['shapes'] {
  const layer = layers.at(Math.min(PAD_LAYER, layers.length - 1));
  const half = Math.ceil((layer?.width ?? 0) / 2);
  return layer ? [{ layer: layer.name, left: -half, bottom: -half, right: half, top: half }] : [];
}

function siteRowsOf(rows: readonly Row[]): SiteRow[] {
  return rows.map(({ left, right, bottom, step, facing, site = '' }, row) => ({
    name: `ROW_${row}`,
    site,
    origin: [left, bottom],
    orientation: facing === 'down' ? INVERTED : 0,
    count: [Math.round((right - left) / step), 1],
    step: [step, 0],
  }));
}

/** An `inout` port leads out if a cell drives it. */
export function leadsOut(design: Design, port: number): boolean {
  const { direction, net } = design.ports[port];
  if (direction !== 'inout') return direction === 'output';
  return design.pinsOn(net).some((pin) => design.masterPinOf(pin).direction === 'output');
}

/** Supplies are left out. In the first edition their ports had pads. */
function originOf(design: Design, edition: number): Origin {
  const isKept = (net: number): boolean =>
    edition === FIRST_EDITION || !isSupply(design.useOf(net));
  const { instances, nets } = numberingOf(design);
  const ports = [...design.ports.keys()].filter((port) => isKept(design.ports[port].net));
  const isOutput = new Set(ports.filter((port) => leadsOut(design, port)));
  return {
    edition,
    instances: instances.filter((instance) => takesRoom(design, instance)),
    ports: Int32Array.from([...ports.filter((port) => !isOutput.has(port)), ...isOutput]),
    nets: nets.filter(isKept),
  };
}

function needsOf(macros: readonly Macro[], usual: Site, technology?: Technology): RowNeeds {
  const units = technology?.unitsPerMicron ?? 1;
  const odd = new Map<string | undefined, NamedSite>();
  for (const { name, width, height, isPad } of technology?.sites.values() ?? []) {
    if (isPad || inUnits(height, units) % inUnits(usual.height, units) === 0) continue;
    odd.set(name, { name, width: inUnits(width, units), height: inUnits(height, units) });
  }
  const ownSites = new Map<number, NamedSite>();
  let spareRows = 0;
  macros.forEach(({ isCore, site, height, rails }, cell) => {
    const own = isCore ? odd.get(site) : undefined;
    if (own) ownSites.set(cell, own);
    // A tall cell may need to start on a row that faces down.
    else if (isCore && height > usual.height && rails.some(Boolean)) spareRows = 1;
  });
  return { spareRows, ownSites };
}

function siteOf({ sites }: Technology, macros: readonly Macro[]): RowSite {
  const used = new Set(macros.filter(({ isCore }) => isCore).map(({ site }) => site));
  const rank = ({ name }: RowSite): number => Number(!used.has(name));
  const best = [...sites.values()].sort((a, b) => rank(a) - rank(b) || a.height - b.height).at(0);
  if (best) return best;
  throw new NetkilnError('UNSUPPORTED', 'the LEF files have no SITE to make rows of');
}

function madeUpSite({ cells }: Library): NamedSite {
  const areas = cells.filter(({ area, generic }) => area > 0 && !generic).map(({ area }) => area);
  const least = areas.length > 0 ? areas.reduce((a, b) => Math.min(a, b)) : BUILT_IN_LEAST_AREA;
  const width =
    SITE_GRAIN * Math.max(1, Math.round(Math.sqrt(least / (2 * SITES_IN_HEIGHT)) / SITE_GRAIN));
  return { name: '', width, height: SITES_IN_HEIGHT * width };
}

function sized(area: number, { width, height }: Site): Site {
  return { width: width * Math.max(1, Math.round(area / (width * height))), height };
}
