import { boundsOf, centreOf, turnedBox, type Point } from '../../domain/place/geometry.js';
import type {
  LayerShape,
  Macro,
  MacroPin,
  RoutingLayer,
  Site,
  Technology,
} from '../../domain/place/technology.js';
import { quote, type TextFile } from '../text/text-file.js';
import { LefDefScanner } from './scanner.js';

/** Blocks that end with `END` and their name, and those that end with `END` and their keyword. */
const NAMED_BLOCKS = ['VIA', 'VIARULE', 'NONDEFAULTRULE', 'ARRAY'];
const KEYWORD_BLOCKS = [
  'PROPERTYDEFINITIONS',
  'SPACING',
  'IRDROP',
  'NOISETABLE',
  'CORRECTIONTABLE',
];
const DEFAULT_UNITS = 100;

interface RawPin {
  use: MacroPin['use'];
  readonly shapes: LayerShape[];
}

/** Reads LEF files given in any order. A later definition of a name replaces an earlier one. */
export function readLef(files: readonly TextFile[]): Technology {
  const reader = new LefReader();
  // Cells name the layers of the technology file.
  const hasLayers = ({ text }: TextFile): number => Number(/\bTYPE\s+ROUTING\b/i.test(text));
  for (const file of files.toSorted((a, b) => hasLayers(b) - hasLayers(a))) {
    reader.read(new LefDefScanner(file));
  }
  const { unitsPerMicron, layers, sites, macros } = reader;
  return { unitsPerMicron, layers, sites, macros };
}

class LefReader {
  unitsPerMicron = DEFAULT_UNITS;
  readonly layers: RoutingLayer[] = [];
  readonly sites = new Map<string, Site>();
  readonly macros = new Map<string, Macro>();

  read(scanner: LefDefScanner): void {
    while (scanner.token !== '') {
      const keyword = scanner.take().toUpperCase();
      if (keyword === 'END') scanner.expect('LIBRARY');
      else if (keyword === 'UNITS') this.readUnits(scanner);
      else if (keyword === 'LAYER') this.readLayer(scanner, scanner.word('a name'));
      else if (keyword === 'SITE' || keyword === 'MACRO') {
        const macro = this.readMacro(scanner, scanner.word('a name'));
        (keyword === 'SITE' ? this.sites : this.macros).set(macro.name, macro);
      } else if (NAMED_BLOCKS.includes(keyword)) scanner.skipBlock(scanner.word('a name'));
      else if (KEYWORD_BLOCKS.includes(keyword)) scanner.skipBlock(keyword);
      else if (keyword !== ';') scanner.skipPast(keyword === 'BEGINEXT' ? 'ENDEXT' : ';');
    }
  }

  private readUnits(scanner: LefDefScanner): void {
    scanner.statements((keyword) => {
      if (keyword !== 'DATABASE') return;
      scanner.expect('MICRONS');
      this.unitsPerMicron = scanner.positive('a number of units');
    });
    scanner.expect('UNITS');
  }

  private readLayer(scanner: LefDefScanner, name: string): void {
    const layer = { type: '', direction: '', pitchX: 0, pitchY: 0, width: 0 };
    scanner.statements((keyword) => {
      if (keyword === 'TYPE') layer.type = scanner.word('a type').toUpperCase();
      else if (keyword === 'DIRECTION') layer.direction = scanner.word('a direction').toUpperCase();
      // Current-density tables have a WIDTH statement too, which comes later.
      else if (keyword === 'WIDTH') layer.width ||= scanner.number('a width', 0);
      else if (keyword === 'PITCH') {
        layer.pitchX = scanner.number('a pitch', 0);
        layer.pitchY = scanner.atNumber() ? scanner.number('a pitch', 0) : layer.pitchX;
      }
    });
    scanner.expect(name);
    if (layer.type !== 'ROUTING' || this.layers.some((known) => known.name === name)) return;
    const isVertical = layer.direction === 'VERTICAL';
    const { width } = layer;
    const pitch = (isVertical ? layer.pitchX : layer.pitchY) || 2 * width;
    this.layers.push({ name, direction: isVertical ? 'vertical' : 'horizontal', pitch, width });
  }

  private readMacro(scanner: LefDefScanner, name: string): Macro {
    const macro = {
      width: 0,
      height: 0,
      site: undefined as string | undefined,
      isCore: true,
      mayMirror: false,
    };
    const rawPins = new Map<string, RawPin>();
    let origin: Point = [0, 0];
    let obstructions: LayerShape[] = [];
    scanner.statements(
      (keyword) => {
        if (keyword === 'CLASS') macro.isCore = /^(core|endcap)$/i.test(scanner.word('a class'));
        else if (keyword === 'SITE') macro.site = scanner.word('a site');
        else if (keyword === 'ORIGIN') origin = scanner.point();
        else if (keyword === 'SIZE') {
          macro.width = scanner.positive('a width');
          scanner.expect('BY');
          macro.height = scanner.positive('a height');
        } else if (keyword === 'SYMMETRY') {
          while (/^(x|y|r90)$/i.test(scanner.token)) {
            if (/y/i.test(scanner.take())) macro.mayMirror = true;
          }
        }
      },
      {
        PIN: () => rawPins.set(scanner.word('a name'), this.readPin(scanner)),
        OBS: () => (obstructions = obstructions.concat(this.readShapes(scanner))),
        DENSITY: () => this.readShapes(scanner),
        TIMING: () => scanner.skipBlock('TIMING'),
      },
    );
    if (macro.width === 0) throw scanner.error(`${quote(name)} has no SIZE`);
    scanner.expect(name);

    const shift: Point = [origin[0] - macro.width / 2, origin[1] - macro.height / 2];
    return {
      ...macro,
      name,
      pins: new Map([...rawPins].map(([pin, raw]) => [pin, located(raw, shift)])),
      obstructions: obstructions
        .filter(({ layer }) => layer >= 0)
        .map((shape) => ({ layer: shape.layer, ...turnedBox(shape, 0, shift) })),
    };
  }

  private readPin(scanner: LefDefScanner): RawPin {
    const said = new Set<string>();
    let shapes: LayerShape[] = [];
    scanner.statements(
      (keyword) => {
        if (keyword === 'USE' || keyword === 'DIRECTION') said.add(scanner.token.toUpperCase());
      },
      { PORT: () => (shapes = shapes.concat(this.readShapes(scanner))) },
    );
    scanner.word("the pin's name");
    if (said.has('POWER') || said.has('GROUND')) return { use: 'supply', shapes };
    if (said.has('OUTPUT')) return { use: 'output', shapes };
    return { use: said.has('CLOCK') ? 'clock' : 'input', shapes };
  }

  /** A shape that is not on a routing layer has the layer -1. */
  private readShapes(scanner: LefDefScanner): LayerShape[] {
    const shapes: LayerShape[] = [];
    let layer = -1;
    scanner.statements((keyword) => {
      if (keyword === 'LAYER') layer = this.layers.findIndex(({ name }) => name === scanner.token);
      if (keyword !== 'RECT' && keyword !== 'POLYGON') return;
      if (scanner.accept('MASK')) scanner.number('a mask');
      scanner.accept('ITERATE');
      shapes.push({ layer, ...boundsOf(scanner.points()) });
    });
    return shapes;
  }
}

function located({ use, shapes }: RawPin, shift: Point): MacroPin {
  if (shapes.length === 0) return { use, offset: [0, 0], layer: 0 };
  const mean = (axis: number): number =>
    shift[axis] + shapes.reduce((sum, shape) => sum + centreOf(shape)[axis], 0) / shapes.length;
  const layers = shapes.map(({ layer }) => layer).filter((layer) => layer >= 0);
  return { use, offset: [mean(0), mean(1)], layer: layers.sort((a, b) => a - b)[0] ?? 0 };
}
