import { pinsOf, supplyNamed, type Master, type MasterPin } from '../design/master.js';
import type { Use } from '../design/ports.js';
import { libraryOf } from '../place/lef-library.js';
import type { Technology } from '../place/technology.js';
import {
  bicmosOf,
  gateLogic,
  genericGate,
  genericLogic,
  genericStorage,
  genericThreeState,
  genericTie,
  genericWire,
  hasBicmosForm,
  type Controls,
  type Trigger,
} from './generic-cells.js';
import { GATE_KINDS, isUsable, type GateKind, type Library, type LibraryCell } from './library.js';
import { combine, MAX_TRUTH_TABLE_INPUTS, truthTable, type Logic } from './logic.js';

/** The same for two functions only if they are equal. */
export const functionKey = (logic: Logic, fanIn: number): string =>
  fanIn > MAX_TRUTH_TABLE_INPUTS
    ? `${fanIn}:${JSON.stringify(logic)}`
    : `${fanIn}:${truthTable(logic)}`;

/** A master that may still gain a supply pin. */
interface OpenMaster extends Master {
  readonly pins: MasterPin[];
  readonly places: Map<string, number>;
}

/**
 * The cell types of a netlist in the making, as indices into `library.cells`: the user's cells,
 * then built-in ones as they are needed. A gate known only by its function gets the user's
 * smallest cell with that function, if there is one.
 */
export class CellCatalogue {
  readonly library: Library;
  private readonly cells: LibraryCell[];
  private readonly byName = new Map<string, number>();
  private readonly byKey = new Map<string, number>();

  private readonly gates: (number | undefined)[] = [];
  private readonly masters: (OpenMaster | undefined)[] = [];
  private supplyNames: ReadonlySet<string> | undefined;
  private macroCells: ReadonlyMap<string, LibraryCell> | undefined;

  constructor(
    given?: Library,
    readonly technology?: Technology,
  ) {
    this.cells = [...(given?.cells ?? [])];
    this.library = { name: given?.name ?? 'generic', cells: this.cells };
    for (const [type, cell] of this.cells.entries()) {
      const { name, area, inputs, outputs, storage } = cell;
      this.byName.set(name, type);
      const logic = outputs.length === 1 && !storage ? outputs[0].logic : undefined;
      if (!logic || !isUsable(cell)) continue;
      const key = functionKey(logic, inputs.length);
      const rival = this.byKey.get(key);
      if (rival === undefined || area < this.cells[rival].area) this.byKey.set(key, type);
    }
  }

  /** One of the user's cells. */
  named(name: string): number | undefined {
    return this.byName.get(name);
  }

  /** One of the user's cells or, failing that, a macro that only their LEF files have. */
  namedOrMacro(name: string): number | undefined {
    const known = this.named(name);
    const macro = this.technology?.macros.get(name);
    if (known !== undefined || !macro || !this.technology) return known;
    this.macroCells ??= new Map(libraryOf(this.technology).cells.map((cell) => [cell.name, cell]));
    const cell = this.macroCells.get(name);
    return cell && this.declare({ ...cell, isBlackBox: !macro.isCore });
  }

  /** Adds a cell that the netlist itself tells of. */
  declare(cell: LibraryCell): number {
    this.byName.set(cell.name, this.cells.length);
    return this.add(cell);
  }

  names(): string[] {
    return [...new Set([...this.byName.keys(), ...(this.technology?.macros.keys() ?? [])])];
  }

  /** The supply that a pin of this name is, by custom or on some cell of the user's library. */
  supplyUseOf(name: string): Use | undefined {
    this.supplyNames ??= new Set(this.cells.flatMap(({ supplyPins = [] }) => supplyPins));
    return supplyNamed(name) ?? (this.supplyNames.has(name) ? 'power' : undefined);
  }

  master(type: number): Master {
    return this.openMaster(type);
  }

  /**
   * The place of a pin among its master's. Libraries often leave supplies out, so a cell has any
   * pin that is named like one.
   */
  pin(type: number, name: string): number | undefined {
    const { pins, places } = this.openMaster(type);
    const place = places.get(name);
    const use = place === undefined ? this.supplyUseOf(name) : undefined;
    if (!use) return place;
    places.set(name, pins.length);
    return pins.push({ name, direction: 'inout', use }) - 1;
  }

  gate(kind: GateKind, fanIn: number): number {
    return (this.gates[GATE_KINDS.length * fanIn + GATE_KINDS.indexOf(kind)] ??= this.logic(
      gateLogic(kind, fanIn),
      fanIn,
    ));
  }

  constant(value: boolean): number {
    return this.logic(combine(value ? 'and' : 'or', []), 0);
  }

  logic(logic: Logic, fanIn: number): number {
    const key = functionKey(logic, fanIn);
    return this.remember(key, () => {
      if (fanIn === 0) return this.rail(logic);
      const kinds = fanIn === 1 ? (['buf', 'not'] as const) : GATE_KINDS;
      const kind = kinds.find((other) => functionKey(gateLogic(other, fanIn), fanIn) === key);
      const name = `LOGIC${fanIn}_${this.cells.length}`;
      return this.add(kind ? genericGate(kind, fanIn) : genericLogic(name, logic, fanIn));
    });
  }

  /** A built-in constant, even where the user's library has a tie cell. */
  rail(logic: Logic): number {
    const isHigh = truthTable(logic) !== 0;
    return this.remember(`rail${Number(isHigh)}`, () => this.add(genericTie(isHigh)));
  }

  storage(trigger: Trigger, controls: Controls = {}): number {
    const key = [trigger, controls.clear, controls.preset].join();
    return this.remember(key, () => this.add(genericStorage(trigger, controls)));
  }

  threeState(): number {
    return this.remember('three-state', () => this.add(genericThreeState()));
  }

  wire(fanIn: number): number {
    return this.remember(`wire${fanIn}`, () => this.add(genericWire(fanIn)));
  }

  /** The BiCMOS form of a built-in gate. Any other cell stays as it is. */
  bicmos(type: number): number {
    const cell = this.cells[type];
    if (!hasBicmosForm(cell)) return type;
    return this.remember(`bicmos${type}`, () => this.add(bicmosOf(cell)));
  }

  private openMaster(type: number): OpenMaster {
    return (this.masters[type] ??= this.newMaster(this.cells[type]));
  }

  private newMaster(cell: LibraryCell): OpenMaster {
    const macro = cell.generic ? undefined : this.technology?.macros.get(cell.name);
    const pins = pinsOf(cell, macro);
    const places = new Map(pins.map(({ name }, place) => [name, place]));
    return { name: cell.name, cell, macro, pins, places };
  }

  private add(cell: LibraryCell): number {
    return this.cells.push(cell) - 1;
  }

  private remember(key: string, make: () => number): number {
    const type = this.byKey.get(key) ?? make();
    this.byKey.set(key, type);
    return type;
  }
}
