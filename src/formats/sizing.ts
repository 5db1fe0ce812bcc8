import type { SourceFile } from '../domain/circuit.js';
import { NONE, type Design } from '../domain/design/design.js';
import { isSupply } from '../domain/design/master.js';
import type { DesignViews } from '../domain/design/views.js';
import type { InputLimits } from '../domain/limits.js';
import type { CellCatalogue } from '../domain/netlist/cell-catalogue.js';
import { controlsOf, triggerOf } from '../domain/netlist/generic-cells.js';
import type { LibraryCell } from '../domain/netlist/library.js';
import {
  inputNets,
  instanceCountOf,
  outputNets,
  typeOf,
  type Netlist,
} from '../domain/netlist/netlist.js';
import { newReading } from '../domain/reading.js';
import type { SizeInstance, Sizing } from '../domain/size/instance.js';
import { hasSamePins } from '../domain/size/likeness.js';
import { Pairing, tieOf } from '../domain/size/pairing.js';
import { nameNets, NameSpace, type WrittenNames } from './netlist/name-space.js';
import { decodeFiles } from './text/decode.js';
import { invalidFile, quote } from './text/text-file.js';
import { ILLEGAL_IN_NAME } from './verilog/identifier.js';
import { readVerilog } from './verilog/read-verilog.js';

const namesOf = (netlist: Netlist): WrittenNames =>
  nameNets(netlist, new NameSpace(ILLEGAL_IN_NAME), false);

/** What loads a built-in storage cell. Verilog has no implied clock, so one is written as a rising edge. */
function triggersOf(type: LibraryCell): string {
  const trigger = triggerOf(type) === 'implied' ? 'rising' : triggerOf(type);
  return JSON.stringify([type.generic, trigger, controlsOf(type)]);
}

/**
 * Reads the same circuit with other cells, as Verilog. Any other difference is refused. `design` is
 * the one that the instance was made from, and `catalogue` a fresh one of its libraries.
 */
export function readSizing(
  instance: SizeInstance,
  file: SourceFile,
  limits: InputLimits,
  { design, catalogue }: { design: Design; catalogue: CellCatalogue },
): Sizing {
  const copy = readVerilog(decodeFiles([file], limits), catalogue, newReading({ limits }));
  const mismatch = (reason: string): Error =>
    invalidFile(file, `this is not the same circuit: ${reason}`);
  return new SizingReader(instance, design, copy, mismatch).read();
}

class SizingReader {
  private readonly names: WrittenNames;
  private readonly portNamed: ReadonlyMap<string, number>;
  private readonly pairing: Pairing;

  constructor(
    private readonly instance: SizeInstance,
    private readonly design: Design,
    private readonly copy: DesignViews,
    private readonly mismatch: (reason: string) => Error,
  ) {
    const sized = copy.netlist;
    const sizedNames = namesOf(sized);
    this.names = namesOf(instance.netlist);
    this.portNamed = new Map(sizedNames.outputs.map((name, at) => [name, sized.outputs.nets[at]]));
    const netNamed = new Map(sizedNames.nets.map((name, net) => [name, net]));
    // A bit of a bus that a built-in flip-flop drives is written as a `reg` beside it.
    const namesakes = this.names.nets.map(
      (name) => this.portNamed.get(name) ?? netNamed.get(name) ?? netNamed.get(`${name}_reg`),
    );
    this.pairing = new Pairing(instance.netlist, sized, namesakes);
  }

  read(): Sizing {
    const { pairing, names } = this;
    const { netlist } = this.instance;
    const sizing = netlist.cellType.slice();
    const twins = new Map<number, number>();
    for (let cell = 0; cell < instanceCountOf(netlist); cell++) {
      if (
        typeOf(netlist, cell).generic &&
        tieOf(netlist, outputNets(netlist, cell)[0]) !== undefined
      )
        continue;
      const twin = pairing.twinOf(cell);
      if (twin === undefined)
        throw this.mismatch(`it lacks cell ${quote(netlist.cellNames[cell])}`);
      twins.set(cell, twin);
      sizing[cell] = this.typeFor(cell, twin);
      this.compareNets(cell, twin, sizing[cell], 'outputs');
    }
    for (const [cell, twin] of twins) {
      if (typeOf(netlist, cell).generic !== 'logic')
        this.compareNets(cell, twin, sizing[cell], 'inputs');
      else if (!pairing.isSameFormula(cell, twin)) throw this.fault(cell, 'has another function');
      this.compareSupplies(cell, twin);
    }
    for (const [port, name] of names.outputs.entries()) {
      if (!pairing.isSameNet(netlist.outputs.nets[port], this.portNamed.get(name)))
        throw this.mismatch(`output ${quote(name)} is missing or on another net`);
    }
    const extra = pairing.unpaired();
    if (extra !== undefined)
      throw this.mismatch(`it has a further cell, ${quote(this.copy.netlist.cellNames[extra])}`);
    return sizing;
  }

  private fault(cell: number, what: string): Error {
    return this.mismatch(`cell ${quote(this.instance.netlist.cellNames[cell])} ${what}`);
  }

  private typeFor(cell: number, twin: number): number {
    const { netlist, choices } = this.instance;
    const { cells } = netlist.library;
    const [own, found] = [typeOf(netlist, cell), typeOf(this.copy.netlist, twin)];
    // A formula is read back as several gates, and an implied clock as a pin.
    const isOpaque = own.generic === 'logic' || own.generic === 'storage';
    const isFound = ({ name, isBicmos }: LibraryCell): boolean =>
      isOpaque ? isBicmos === found.isBicmos : name === found.name;
    const type =
      choices[cell].find((choice) => isFound(cells[choice])) ??
      (isOpaque ? -1 : cells.findIndex(isFound));
    if (type >= 0 && (own.generic !== 'storage' || triggersOf(found) === triggersOf(own)))
      return type;
    throw this.fault(cell, `is a ${quote(found.name)}`);
  }

  private compareNets(cell: number, twin: number, type: number, side: 'inputs' | 'outputs'): void {
    const { netlist, choices } = this.instance;
    const sized = this.copy.netlist;
    const [own, chosen] = [typeOf(netlist, cell), netlist.library.cells[type]];
    // Only a choice has its pins in the order of the cell's.
    const pins = (choices[cell].includes(type) || !hasSamePins(own, chosen) ? chosen : own)[side];
    const netsOf = side === 'inputs' ? inputNets : outputNets;
    const found = typeOf(sized, twin)[side];
    for (const [pin, net] of netsOf(netlist, cell).entries()) {
      const place = own.generic ? pin : found.findIndex(({ name }) => name === pins.at(pin)?.name);
      const copied = place < 0 ? undefined : netsOf(sized, twin).at(place);
      const isSame =
        side === 'inputs'
          ? this.pairing.isSameNet(net, copied)
          : this.pairing.pairNets(net, copied);
      if (isSame) continue;
      const name = quote(this.names.nets[netlist.wireOf?.[net] ?? net]);
      throw this.fault(
        cell,
        side === 'inputs' ? `is not fed by ${name}` : `does not drive ${name}`,
      );
    }
  }

  private compareSupplies(cell: number, twin: number): void {
    const { design, copy } = this;
    const instance = this.instance.netlist.origin?.instances[cell] ?? cell;
    const other = copy.netlist.origin?.instances[twin] ?? twin;
    for (let pin = design.firstPin(instance); pin < design.endPin(instance); pin++) {
      const { name, use } = design.masterPinOf(pin);
      if (!isSupply(use) || design.netOf(pin) === NONE) continue;
      const copied = copy.design.pinNamed(other, name);
      const net = copied === undefined ? NONE : copy.design.netOf(copied);
      const wanted = supplyName(design, design.netOf(pin));
      if (net === NONE || supplyName(copy.design, net) !== wanted)
        throw this.fault(cell, `does not have its pin ${quote(name)} on ${quote(wanted)}`);
    }
  }
}

const supplyName = ({ ports, netNames }: Design, net: number): string =>
  (ports.find((port) => port.net === net)?.name ?? netNames[net]).replace(ILLEGAL_IN_NAME, '_');
