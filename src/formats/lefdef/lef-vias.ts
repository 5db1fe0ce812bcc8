import { boundsOf } from '../../domain/place/geometry.js';
import type { Via, ViaRule, ViaRuleLayer, WireRule } from '../../domain/place/layers.js';
import type { Technology } from '../../domain/place/technology.js';
import { GeneratedVia } from './arrays.js';
import { Geometry } from './lef-geometry.js';
import type { Draft, LefDefScanner } from './scanner.js';

/** Reads a `VIA` from after its name. */
export function readVia(
  scanner: LefDefScanner,
  name: string,
  technology: Pick<Technology, 'stack' | 'vias'>,
): Via {
  const marks = new Set<string | undefined>();
  while (!marks.has(undefined))
    marks.add(scanner.choice(['default', 'generated', 'topofstackonly']));
  const geometry = new Geometry(scanner, technology);
  const generated = new GeneratedVia(scanner);
  const { vital, optional } = geometry.grammar();
  let resistance: number | undefined;
  scanner.statements('a VIA', {
    optional: {
      ...vital,
      LAYER: optional.LAYER,
      ...generated.readers(),
      RESISTANCE: () => (resistance = scanner.number('a resistance', 0)),
    },
    harmless: ['FOREIGN', 'PROPERTY'],
  });
  scanner.expect(name);
  const shapes = [...geometry.shapes, ...generated.shapes()];
  return { name, isDefault: marks.has('default'), shapes, resistance };
}

/** Reads a `VIARULE` from after its name. */
export function readViaRule(scanner: LefDefScanner, name: string): ViaRule {
  const isGenerated = scanner.accept('GENERATE');
  const isDefault = scanner.accept('DEFAULT');
  const layers: ViaRuleLayer[] = [];
  const vias: string[] = [];
  let layer: Draft<ViaRuleLayer> = { name: '' };
  const twoNumbers = (between: string): readonly [number, number] => {
    const first = scanner.number('a length', 0);
    scanner.expect(between);
    return [first, scanner.number('a length', 0)];
  };
  scanner.statements('a VIARULE', {
    optional: {
      LAYER: () => layers.push((layer = { name: scanner.word('a layer') })),
      ENCLOSURE: () => (layer.enclosure = scanner.point()),
      OVERHANG: () => (layer.enclosure = scanner.pair('an overhang')),
      WIDTH: () => (layer.widths = twoNumbers('TO')),
      RECT: () => (layer.cut = boundsOf(scanner.points())),
      SPACING: () => (layer.cutPitch = twoNumbers('BY')),
      RESISTANCE: () => (layer.resistance = scanner.number('a resistance', 0)),
      VIA: () => vias.push(scanner.word('a via')),
    },
    harmless: ['DIRECTION', 'METALOVERHANG', 'PROPERTY'],
  });
  scanner.expect(name);
  return { name, isGenerated, isDefault, layers, vias };
}

/** Reads a `NONDEFAULTRULE` from after its name. `defineVia` reads a via that it holds, and names it. */
export function readWireRule(
  scanner: LefDefScanner,
  name: string,
  defineVia: () => string,
): WireRule {
  const layers = new Map<string, { width: number; spacing?: number }>();
  const vias: string[] = [];
  function readLayer(layerName: string): void {
    const layer: { width: number; spacing?: number } = { width: 0 };
    scanner.statements('a layer of a NONDEFAULTRULE', {
      optional: {
        WIDTH: () => (layer.width = scanner.number('a width', 0)),
        SPACING: () => (layer.spacing = scanner.number('a spacing', 0)),
      },
      harmless: ['DIAGWIDTH', 'WIREEXTENSION', 'RESISTANCE', 'CAPACITANCE', 'EDGECAPACITANCE'],
    });
    scanner.expect(layerName);
    layers.set(layerName, layer);
  }
  scanner.statements('a NONDEFAULTRULE', {
    optional: {
      USEVIA: () => vias.push(scanner.word('a via')),
      USEVIARULE: () => vias.push(scanner.word('a via rule')),
    },
    blocks: {
      LAYER: () => readLayer(scanner.word('a layer')),
      VIA: () => vias.push(defineVia()),
      SPACING: () => scanner.skipBlock('SPACING'),
    },
    // Every spacing is taken as hard.
    harmless: ['HARDSPACING', 'MINCUTS', 'PROPERTY'],
  });
  scanner.expect(name);
  return { name, layers, vias };
}
