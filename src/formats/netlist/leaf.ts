import { NONE, type InstanceDetails } from '../../domain/design/design.js';
import { bitNames, busesAmong, type Bus } from '../../domain/design/ports.js';
import type { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import { pinNames, type LibraryCell } from '../../domain/netlist/library.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import { invalidAt, quote, type Place } from '../text/text-file.js';
import type { Module } from './module.js';

/** An instance as a file has it. */
export interface LeafInstance {
  readonly name?: string;
  /** By the name of each bit. `NONE` leaves one open. */
  readonly pins: readonly (readonly [pin: string, net: number])[];
  readonly details?: InstanceDetails;
  readonly place: Place;
}

/** A type of instance that flattening does not open. */
export interface Leaf {
  /** Its ports for a connection by position, if that order is defined. */
  readonly order?: readonly string[];
  usualOrder(): readonly string[];
  /** The pins of a port that is a bus, the least significant first. A module may state its range. */
  bitsOf(port: string, stated?: Pick<Bus, 'left' | 'right'>): readonly string[] | undefined;
  isInput(pin: string): boolean;
  add(module: Module, instance: LeafInstance): void;
}

const STUB = { isStub: true };

/** Liberty declares its buses. Those of a LEF macro show only in the names of its pins. */
export function busesOf(cell: LibraryCell): readonly Bus[] {
  return cell.buses ?? [...new Set(busesAmong(pinNames(cell)))].filter((bus) => bus !== undefined);
}

/** A cell of the catalogue as a leaf. */
export function catalogueLeaf(catalogue: CellCatalogue, type: number): Leaf {
  const { cell, pins } = catalogue.master(type);
  const buses = new Map(busesOf(cell).map((bus) => [bus.name, bus]));
  const busOfBit = new Map(
    [...buses.values()].flatMap((bus) => bitNames(bus).map((bit) => [bit, bus])),
  );
  const signalCount = cell.inputs.length + cell.outputs.length;

  /** An input reads 0. Nobody knows what a black box, an `inout` or one bit of a bus would make of that. */
  function openPin(module: Module, at: number, place: Place): number {
    if (at >= cell.inputs.length) return module.addNet(undefined, STUB);
    const { name, direction } = pins[at];
    const isInout = direction === 'inout' && module.reading.edition > FIRST_EDITION;
    if (isInout || cell.isBlackBox || (cell.buses && busOfBit.has(name))) return NONE;
    return module.openInput(cell.name, name, place);
  }

  return {
    // Liberty gives pins no order; outputs come first, as in a primitive.
    usualOrder: () => [
      ...new Set(
        [...cell.outputs, ...cell.inputs].map(({ name }) => busOfBit.get(name)?.name ?? name),
      ),
    ],
    bitsOf(port, stated) {
      const bus = buses.get(port);
      return bus && bitNames({ ...bus, ...stated });
    },
    isInput: (pin) => (catalogue.pin(type, pin) ?? 0) < cell.inputs.length,
    add(module, { name, pins: connected, details, place }) {
      const nets = new Array<number>(signalCount).fill(NONE);
      for (const [pin, net] of connected) {
        const at = catalogue.pin(type, pin);
        if (at === undefined) {
          const known = quote(pinNames(cell).join(', '));
          throw invalidAt(
            place,
            `cell ${quote(cell.name)} has no pin ${quote(pin)}, only ${known}`,
          );
        }
        while (nets.length <= at) nets.push(NONE);
        if (nets[at] !== NONE) throw invalidAt(place, `pin ${quote(pin)} is connected twice`);
        nets[at] = net;
      }
      for (let at = 0; at < signalCount; at++)
        if (nets[at] === NONE) nets[at] = openPin(module, at, place);
      module.cells.push({ name, type, nets, details, place });
    },
  };
}
