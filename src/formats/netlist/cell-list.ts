import type { InstanceDetails } from '../../domain/design/design.js';
import { IntList } from '../../domain/int-list.js';
import type { Place } from '../text/text-file.js';

export interface ModuleCell {
  /** If absent, the cell is named after its output. */
  readonly name?: string;
  readonly type: number;
  /** A net or `NONE` for each pin of its master. It may end after the signal pins. */
  readonly nets: readonly number[];
  readonly details?: InstanceDetails;
  readonly place: Place;
}

/** The cells of a module. They are kept flat, since a million objects take seconds to collect. */
export class CellList {
  private readonly names: (string | undefined)[] = [];
  private readonly places: Place[] = [];
  private readonly types = new IntList();
  private readonly pinEnd = new IntList();
  private readonly pinNet = new IntList();
  private readonly details = new Map<number, InstanceDetails>();

  get length(): number {
    return this.places.length;
  }

  get pinCount(): number {
    return this.pinNet.length;
  }

  /** Of all the names that are given. */
  get nameLength(): number {
    return this.names.reduce((sum, name) => sum + (name?.length ?? 0), 0);
  }

  push({ name, type, nets, details, place }: ModuleCell): void {
    if (details) this.details.set(this.length, details);
    this.names.push(name);
    this.places.push(place);
    this.types.push(type);
    for (const net of nets) this.pinNet.push(net);
    this.pinEnd.push(this.pinNet.length);
  }

  at(cell: number): ModuleCell {
    const nets = [];
    const { items: ends } = this.pinEnd;
    for (let pin = cell > 0 ? ends[cell - 1] : 0; pin < ends[cell]; pin++)
      nets.push(this.pinNet.items[pin]);
    const [name, type, place] = [this.names[cell], this.types.items[cell], this.places[cell]];
    return { name, type, nets, details: this.details.get(cell), place };
  }

  /** The new type must have the same pins. */
  setType(cell: number, type: number): void {
    this.types.items[cell] = type;
  }
}
