import type { SourceFile } from '../domain/circuit.js';
import type { InputLimits } from '../domain/limits.js';
import { CellCatalogue } from '../domain/netlist/cell-catalogue.js';
import { triggerOf } from '../domain/netlist/generic-cells.js';
import type { LibraryCell } from '../domain/netlist/library.js';
import { inputNets, outputNets, typeOf, type Netlist } from '../domain/netlist/netlist.js';
import { newReading } from '../domain/reading.js';
import type { SizeInstance, Sizing } from '../domain/size/instance.js';
import { Pairing, tieOf } from '../domain/size/pairing.js';
import { nameNets, NameSpace, type WrittenNames } from './netlist/name-space.js';
import { decodeFiles } from './text/decode.js';
import { invalidFile, quote } from './text/text-file.js';
import { readVerilog } from './verilog/read-verilog.js';

const namesOf = (netlist: Netlist): WrittenNames => nameNets(netlist, new NameSpace(/\s/g), false);

/** Verilog has no implied clock, so one is written as a rising edge. */
function edgeOf(type: LibraryCell): string {
  return triggerOf(type) === 'implied' ? 'rising' : triggerOf(type);
}

/** Reads the same circuit with other cells, as Verilog. Any other difference is refused. */
export function readSizing(instance: SizeInstance, file: SourceFile, limits: InputLimits): Sizing {
  const { netlist, choices } = instance;
  const { library } = netlist;
  const cells = library.cells.filter(
    ({ generic, name }, type) =>
      !generic && library.cells.findIndex((own) => own.name === name) === type,
  );
  const catalogue = new CellCatalogue({ ...library, cells });
  const sized = readVerilog(decodeFiles([file], limits), catalogue, newReading({ limits })).netlist;
  const [names, sizedNames] = [netlist, sized].map(namesOf);
  const portNamed = new Map(sizedNames.outputs.map((name, at) => [name, sized.outputs.nets[at]]));
  const netNamed = new Map(sizedNames.nets.map((name, net) => [name, net]));
  const namesakes = names.nets.map((name) => portNamed.get(name) ?? netNamed.get(name));
  const pairing = new Pairing(netlist, sized, namesakes);
  const mismatch = (reason: string): Error =>
    invalidFile(file, `this is not the same circuit: ${reason}`);

  const sizing = netlist.cellType.map((given, cell) => {
    const own = library.cells[given];
    if (own.generic && tieOf(netlist, outputNets(netlist, cell)[0]) !== undefined) return given;
    const name = quote(netlist.cellNames[cell]);
    const twin = pairing.twinOf(cell);
    if (twin === undefined) throw mismatch(`it lacks cell ${name}`);
    const found = typeOf(sized, twin);
    // A formula is read back as several gates, and an implied clock as a pin.
    const isOpaque = own.generic === 'logic' || own.generic === 'storage';
    const type = isOpaque
      ? choices[cell].find((choice) => library.cells[choice].isBicmos === found.isBicmos)
      : [...choices[cell], ...library.cells.keys()].find(
          (any) => library.cells[any].name === found.name,
        );
    const keepsEdge = found.generic === 'storage' && edgeOf(found) === edgeOf(own);
    if (type === undefined || (own.generic === 'storage' && !keepsEdge))
      throw mismatch(`cell ${name} is a ${quote(found.name)}`);
    if (own.generic === 'logic') {
      if (pairing.isSameFormula(cell, twin)) return type;
      throw mismatch(`cell ${name} has another function`);
    }

    const { inputs, outputs } = library.cells[type];
    const netAt = (side: 'inputs' | 'outputs', pin: string | undefined): number | undefined =>
      (side === 'inputs' ? inputNets : outputNets)(sized, twin)[
        found[side].findIndex((other) => other.name === pin)
      ];
    for (const [pin, net] of inputNets(netlist, cell).entries()) {
      if (!pairing.isSameNet(net, netAt('inputs', inputs.at(pin)?.name)))
        throw mismatch(`cell ${name} is not fed by ${quote(names.nets[net])}`);
    }
    for (const [pin, net] of outputNets(netlist, cell).entries()) {
      if (
        namesakes[net] !== undefined &&
        namesakes[net] !== netAt('outputs', outputs.at(pin)?.name)
      )
        throw mismatch(`cell ${name} does not drive ${quote(names.nets[net])}`);
    }
    return type;
  });

  for (const [port, name] of names.outputs.entries()) {
    if (!pairing.isSameNet(netlist.outputs.nets[port], portNamed.get(name)))
      throw mismatch(`output ${quote(name)} is missing or on another net`);
  }
  const extra = pairing.unpaired();
  if (extra !== undefined)
    throw mismatch(`it has a further cell, ${quote(sized.cellNames[extra])}`);
  return sizing;
}
