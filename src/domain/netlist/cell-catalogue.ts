import {
  bicmosOf,
  gateLogic,
  genericGate,
  genericLogic,
  genericStorage,
  hasBicmosForm,
  type Trigger,
} from './generic-cells.js';
import { GATE_KINDS, isUsable, type GateKind, type Library, type LibraryCell } from './library.js';
import { combine, MAX_TRUTH_TABLE_INPUTS, truthTable, type Logic } from './logic.js';

/** The same for two functions only if they are equal. */
export const functionKey = (logic: Logic, fanIn: number): string =>
  fanIn > MAX_TRUTH_TABLE_INPUTS
    ? `${fanIn}:${JSON.stringify(logic)}`
    : `${fanIn}:${truthTable(logic)}`;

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

  constructor(given?: Library) {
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

  names(): Iterable<string> {
    return this.byName.keys();
  }

  gate(kind: GateKind, fanIn: number): number {
    return this.remember(`${kind}${fanIn}`, () => this.logic(gateLogic(kind, fanIn), fanIn));
  }

  constant(value: boolean): number {
    return this.logic(combine(value ? 'and' : 'or', []), 0);
  }

  logic(logic: Logic, fanIn: number): number {
    const key = functionKey(logic, fanIn);
    return this.remember(key, () => {
      if (fanIn === 0) return this.add(genericLogic(truthTable(logic) ? 'TIE1' : 'TIE0', logic, 0));
      const kinds = fanIn === 1 ? (['buf', 'not'] as const) : GATE_KINDS;
      const kind = kinds.find((other) => functionKey(gateLogic(other, fanIn), fanIn) === key);
      const name = `LOGIC${fanIn}_${this.cells.length}`;
      return this.add(kind ? genericGate(kind, fanIn) : genericLogic(name, logic, fanIn));
    });
  }

  storage(trigger: Trigger): number {
    return this.remember(trigger, () => this.add(genericStorage(trigger)));
  }

  /** The BiCMOS form of a built-in gate. Any other cell stays as it is. */
  bicmos(type: number): number {
    const cell = this.cells[type];
    if (!hasBicmosForm(cell)) return type;
    return this.remember(`bicmos${type}`, () => this.add(bicmosOf(cell)));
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
