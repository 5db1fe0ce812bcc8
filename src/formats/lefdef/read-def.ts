import { checkLimit, type InputLimits } from '../../domain/limits.js';
import { INVERTED, turnedBox, type Box } from '../../domain/place/geometry.js';
import { coreOf, FIXED, TERMINAL, type Layout, type Row } from '../../domain/place/layout.js';
import { unplaced } from '../../domain/place/placement.js';
import {
  inUnits,
  layersInUnits,
  type Macro,
  type Technology,
} from '../../domain/place/technology.js';
import { WiringBuilder } from '../../domain/place/wiring-builder.js';
import { invalidAt, quote, suggestion, type TextFile } from '../text/text-file.js';
import { parseDef, type Def, type DefComponent, type DefRow } from './parse-def.js';

/** Looks a name up, or says at `offset` that `where` lacks it. */
type Find = <Value>(
  table: ReadonlyMap<string, Value>,
  name: string,
  offset: number,
  where: string,
) => Value;

/** Reads a DEF. Its cells are the components, then the I/O pins that have a position. */
export function readDef(file: TextFile, technology: Technology, limits: InputLimits): Layout {
  const def = parseDef(file);
  const { unitsPerMicron } = def;
  const find: Find = (table, name, offset, where) => {
    const value = table.get(name);
    if (value !== undefined) return value;
    const hint = suggestion(name, table.keys());
    throw invalidAt({ file, offset }, `${quote(name)} is not ${where}${hint}`);
  };

  const components = [...def.components.values()];
  const macros = components.map(({ macro }) =>
    find(technology.macros, macro.name, macro.offset, 'a macro of the LEF files'),
  );
  const cells = cellsOf(def, macros);
  const { pinLayer, pinNames, ...wiring } = wiringOf(def, macros, technology, find);
  checkLimit(limits, 'vertices', cells.cellCount, { file: file.name });
  checkLimit(limits, 'nets', wiring.netCount, { file: file.name });
  checkLimit(limits, 'pins', wiring.pinCell.length, { file: file.name });
  const rows = def.rows.map((row) => rowOf(row, unitsPerMicron, technology, find));
  if (!def.die && rows.length === 0) {
    throw invalidAt({ file, offset: 0 }, 'the design has neither a DIEAREA nor a ROW');
  }

  const routingBlockages = def.blockages
    .map((box) => ({
      ...box,
      layer: technology.layers.findIndex(({ name }) => name === box.layer),
    }))
    .filter(({ layer }) => layer >= 0);
  const clauses = Int32Array.from(components.flatMap(({ clause }) => clause ?? []));
  return {
    ...cells,
    ...wiring,
    name: def.name,
    die: def.die ?? coreOf({ rows }),
    rows,
    blockages: [
      ...def.blockages.filter(({ layer }) => layer === undefined),
      ...components.flatMap((component, cell) =>
        haloOf(component, cells.width[cell], cells.height[cell]),
      ),
    ],
    physical: {
      unitsPerMicron,
      layers: layersInUnits(technology, unitsPerMicron),
      pinLayer,
      pinNames,
      macros,
      routingBlockages,
      source: { text: file.text, clauses, hasFences: def.hasFences },
    },
  };
}

/** The blockage that a fixed component makes with its halo, which turns with it. */
function haloOf(
  { isFixed, at, orientation, halo }: DefComponent,
  width: number,
  height: number,
): Box[] {
  if (!isFixed || !at || !halo) return [];
  const body = turnedBox({ left: 0, bottom: 0, right: width, top: height }, orientation, [0, 0]);
  const outline = {
    left: -halo.left,
    bottom: -halo.bottom,
    right: width + halo.right,
    top: height + halo.top,
  };
  return [turnedBox(outline, orientation, [at[0] - body.left, at[1] - body.bottom])];
}

function placedPins({ pins }: Def): string[] {
  return [...pins.keys()].filter((name) => pins.get(name)?.at);
}

type Cells = Pick<Layout, 'cellCount' | 'cellNames' | 'width' | 'height' | 'kind' | 'given'>;

function cellsOf(def: Def, macros: readonly Macro[]): Cells {
  const cellNames = [...def.components.keys(), ...placedPins(def)];
  const cellCount = cellNames.length;
  const width = new Float64Array(cellCount);
  const height = new Float64Array(cellCount);
  const kind = new Uint8Array(cellCount).fill(TERMINAL, macros.length);
  const given = unplaced(cellCount);
  cellNames.forEach((name, cell) => {
    const component = cell < macros.length ? def.components.get(name) : undefined;
    const at = (component ?? def.pins.get(name))?.at;
    if (at) [given.x[cell], given.y[cell]] = at;
    if (!component) return;
    width[cell] = inUnits(macros[cell].width, def.unitsPerMicron);
    height[cell] = inUnits(macros[cell].height, def.unitsPerMicron);
    given.orientation[cell] = component.orientation;
    if (component.isFixed) kind[cell] = FIXED;
  });
  return { cellCount, cellNames, width, height, kind, given };
}

type Nets = ReturnType<WiringBuilder['finish']> & {
  netWeight: Float64Array;
  pinLayer: Uint8Array;
  pinNames: string[];
};

function wiringOf(def: Def, macros: readonly Macro[], { layers }: Technology, find: Find): Nets {
  const componentIndex = new Map([...def.components.keys()].map((name, cell) => [name, cell]));
  const pinIndex = new Map(placedPins(def).map((name, pin) => [name, macros.length + pin]));
  const signals = def.nets.filter((net) => !net.isSupply);
  const wiring = new WiringBuilder();
  const pinLayer: number[] = [];
  const pinNames: string[] = [];
  for (const net of signals) {
    wiring.openNet(net.name);
    for (const { name, pin, offset } of net.ends) {
      if (name === '*') continue;
      if (name === 'PIN') {
        const { layer } = find(def.pins, pin, offset, 'among the PINS');
        const cell = pinIndex.get(pin);
        if (cell === undefined) continue;
        wiring.addPin(cell, 0, 0);
        pinLayer.push(
          Math.max(
            0,
            layers.findIndex((known) => known.name === layer),
          ),
        );
      } else {
        const cell = find(componentIndex, name, offset, 'among the COMPONENTS');
        const macro = macros[cell];
        const { offset: at, layer } = find(macro.pins, pin, offset, `a pin of ${macro.name}`);
        wiring.addPin(cell, inUnits(at[0], def.unitsPerMicron), inUnits(at[1], def.unitsPerMicron));
        pinLayer.push(layer);
      }
      pinNames.push(pin);
    }
  }
  const netWeight = Float64Array.from(signals, (net) => net.weight);
  return { ...wiring.finish(), netWeight, pinLayer: Uint8Array.from(pinLayer), pinNames };
}

function rowOf(row: DefRow, unitsPerMicron: number, { sites }: Technology, find: Find): Row {
  const site = find(sites, row.site.name, row.site.offset, 'a site of the LEF files');
  const width = inUnits(site.width, unitsPerMicron);
  const step = row.step || width;
  const [left, bottom] = row.origin;
  return {
    left,
    bottom,
    right: left + step * (row.count - 1) + width,
    top: bottom + inUnits(site.height, unitsPerMicron),
    step,
    facing: row.orientation & INVERTED ? 'down' : 'up',
  };
}
