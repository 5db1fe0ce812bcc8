import { supplyNamed } from '../../domain/design/master.js';
import { NeedsSynthesis } from '../../domain/errors.js';
import type { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import type { InputPin, LibraryCell } from '../../domain/netlist/library.js';
import type { Reading } from '../../domain/reading.js';
import { invalidAt, locate, quote, suggestion, warnAt, type Place } from '../text/text-file.js';
import { catalogueLeaf, type Leaf } from './leaf.js';
import type { Module, ModulePort } from './module.js';
import { yosysLeaf } from './yosys-cells.js';
import { tableLeaf } from './yosys-tables.js';

/** Such as `$add`. A module of Yosys' making is called `$paramod...`. */
export const isWordCell = (name: string): boolean =>
  /^\$(?!paramod|lut$|sop$|scopeinfo$)[a-z]/.test(name);

const DIODE = /diode|antenna/i;

const unloaded = (name: string): InputPin => ({ name, capacitance: [0, 0], isClock: false });

/** Finds what a netlist's instances are, where no module of its own says: every reader asks here. */
export class Leaves {
  private readonly byName = new Map<string, Leaf>();
  /** Cells whose function is a parameter, by their name and parameters. */
  private readonly tables = new Map<string, Leaf>();
  /** Black boxes that have been declared, but not yet used. */
  private readonly boxes = new Map<string, Module>();

  constructor(
    private readonly catalogue: CellCatalogue,
    private readonly reading: Reading,
  ) {}

  /** A cell of the user's library or a black box, which win over every other meaning of a name. */
  known(name: string): Leaf | undefined {
    const box = this.boxes.get(name);
    if (box) {
      this.boxes.delete(name);
      this.byName.set(name, yosysLeaf(name) ?? this.blackBox(box));
    }
    let leaf = this.byName.get(name);
    const type = leaf ? undefined : this.catalogue.named(name);
    if (type !== undefined) this.byName.set(name, (leaf = catalogueLeaf(this.catalogue, type)));
    return leaf;
  }

  /** Whether an instance of this name can be read without the body of its module. */
  describes(name: string): boolean {
    return yosysLeaf(name) !== undefined || this.catalogue.technology?.macros.has(name) === true;
  }

  declareBlackBox(module: Module): void {
    this.boxes.set(module.name, module);
  }

  /**
   * For a name that nothing defines: a cell of Yosys, a macro of the LEF files, or a cell that takes
   * no part in the logic. A pin that is connected by position is `undefined`.
   */
  infer(name: string, pins: readonly (string | undefined)[], place: Place, parameters = ''): Leaf {
    const key = `${name} ${parameters}`;
    const table = this.tables.get(key) ?? tableLeaf(name, parameters, place);
    if (table) {
      this.tables.set(key, table);
      return table;
    }
    const leaf = yosysLeaf(name) ?? this.macro(name, place) ?? this.physicalCell(name, pins, place);
    this.byName.set(name, leaf);
    return leaf;
  }

  private macro(name: string, place: Place): Leaf | undefined {
    const type = this.catalogue.namedOrMacro(name);
    if (type === undefined) return undefined;
    const { isBlackBox, outputs } = this.catalogue.master(type).cell;
    if (outputs.length > 0) {
      const effect = isBlackBox ? 'no path through it is timed' : 'the circuit cannot be timed';
      warnAt(this.reading, place, `no Liberty file has ${quote(name)}, so ${effect}`);
    }
    return catalogueLeaf(this.catalogue, type);
  }

  /** Taps, fill and decaps have only supplies, and a diode has one signal. Any other is a mistake. */
  private physicalCell(name: string, pins: readonly (string | undefined)[], place: Place): Leaf {
    const signals = pins.filter((pin) => pin === undefined || !this.catalogue.supplyUseOf(pin));
    const named = signals.filter((pin) => pin !== undefined);
    if (signals.length > named.length || signals.length > Number(DIODE.test(name)))
      throw this.unknown(name, place);
    const reason = `no library has ${quote(name)}, which is kept as a physical cell with no function or area`;
    warnAt(this.reading, place, reason);
    const cell = {
      name,
      isAbstract: true,
      area: 0,
      inputs: named.map(unloaded),
      outputs: [],
      arcs: [],
    };
    const leaf = catalogueLeaf(this.catalogue, this.catalogue.declare(cell));
    const isOwn = (pin: string): boolean =>
      named.includes(pin) || !!this.catalogue.supplyUseOf(pin);
    return {
      ...leaf,
      add: (module, instance) => {
        if (!instance.pins.every(([pin]) => isOwn(pin))) throw this.unknown(name, instance.place);
        leaf.add(module, instance);
      },
    };
  }

  private blackBox({ name, ports, place }: Module): Leaf {
    const macro = this.catalogue.technology?.macros.get(name);
    const isSupply = ({ name: pin, direction }: ModulePort): boolean => {
      const use = macro?.pins.get(pin)?.use;
      return use ? use === 'supply' : direction !== 'output' && supplyNamed(pin) !== undefined;
    };
    const signals = ports.filter((port) => !isSupply(port));
    const cell: LibraryCell = {
      name,
      isAbstract: true,
      isBlackBox: true,
      area: macro ? macro.width * macro.height : 0,
      inputs: signals
        .filter(({ direction }) => direction !== 'output')
        .map((port) => ({ ...unloaded(port.name), isInout: port.direction === 'inout' })),
      outputs: signals
        .filter(({ direction }) => direction === 'output')
        .map((port) => ({ name: port.name })),
      arcs: [],
      storage: signals.length > 0 ? { kind: 'flip-flop' } : undefined,
      buses: [...new Set(signals.flatMap(({ bus }) => bus ?? []))],
      supplyPins: ports.filter(isSupply).map((port) => port.name),
      header: ports.map(({ name: pin, direction, bus }) => ({ name: pin, direction, bus })),
    };
    const effect = `no path through it is timed${macro ? '' : ', and it has no area'}`;
    if (signals.length > 0)
      warnAt(this.reading, place, `${quote(name)} is a black box, so ${effect}`);
    const order = [...new Set(ports.map((port) => port.bus?.name ?? port.name))];
    return { ...catalogueLeaf(this.catalogue, this.catalogue.declare(cell)), order };
  }

  private unknown(name: string, place: Place): Error {
    if (isWordCell(name))
      return new NeedsSynthesis(`${quote(name)} is a word-level cell of Yosys`, locate(place));
    const hint =
      suggestion(name, this.catalogue.names()) ||
      '; add the Liberty or LEF file that defines it, or its ports as a black box';
    return invalidAt(place, `unknown cell ${quote(name)}${hint}`);
  }
}
