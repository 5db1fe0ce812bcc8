import type { SourceFile } from '../domain/circuit.js';
import { NetkilnError } from '../domain/errors.js';
import type { InputLimits } from '../domain/limits.js';
import { CellCatalogue } from '../domain/netlist/cell-catalogue.js';
import { inputNets, NO_PIN, outputNets, typeOf, type Netlist } from '../domain/netlist/netlist.js';
import type { SizeInstance, Sizing } from '../domain/size/instance.js';
import { nameNets, NameSpace } from './netlist/name-space.js';
import { decodeFiles } from './text/decode.js';
import { quote } from './text/text-file.js';
import { readVerilog } from './verilog/read-verilog.js';

const netNamesOf = (netlist: Netlist): readonly string[] =>
  nameNets(netlist, new NameSpace(/\s/g), false).nets;

/**
 * Reads the same circuit with other cells, as Verilog. A cell is known by a net that it drives,
 * since a primitive has no name of its own.
 */
export function readSizing(instance: SizeInstance, file: SourceFile, limits: InputLimits): Sizing {
  const { netlist, choices } = instance;
  const { library } = netlist;
  const cells = library.cells.filter(
    ({ generic, name }, type) =>
      !generic && library.cells.findIndex((own) => own.name === name) === type,
  );
  const catalogue = new CellCatalogue({ ...library, cells });
  const sized = readVerilog(decodeFiles([file], limits), catalogue, limits);
  const [names, sizedNames] = [netlist, sized].map(netNamesOf);
  const netNamed = new Map(sizedNames.map((name, net) => [name, net]));
  const mismatch = (reason: string): Error =>
    new NetkilnError('INVALID_FILE', `this is not the same circuit: ${reason}`, {
      file: file.name,
    });

  const twinOf = (cell: number): number | undefined => {
    const pins = Array.from(outputNets(netlist, cell), (net) => netNamed.get(names[net]))
      .flatMap((net) => (net === undefined ? [] : sized.netDriver[net]))
      .filter((pin) => pin !== NO_PIN);
    if (pins.length > 0) return sized.pinCell[pins[0]];
    const named = sized.cellNames.indexOf(netlist.cellNames[cell]);
    return named < 0 ? undefined : named;
  };
  const isTied = (net: number): boolean =>
    sized.netDriver[net] !== NO_PIN &&
    inputNets(sized, sized.pinCell[sized.netDriver[net]]).length === 0;

  return netlist.cellType.map((given, cell) => {
    const own = library.cells[given];
    if (own.inputs.length === 0 && own.generic) return given;
    const name = quote(netlist.cellNames[cell]);
    const twin = twinOf(cell);
    if (twin === undefined) throw mismatch(`it lacks cell ${name}`);
    const found = typeOf(sized, twin);
    // A formula is read back as several gates, and an implied clock as a pin.
    const isOpaque = own.generic === 'logic' || own.generic === 'storage';
    const type = isOpaque
      ? choices[cell].find((choice) => library.cells[choice].isBicmos === found.isBicmos)
      : [...choices[cell], ...library.cells.keys()].find(
          (any) => library.cells[any].name === found.name,
        );
    if (type === undefined) throw mismatch(`cell ${name} is a ${quote(found.name)}`);
    if (isOpaque) return type;

    const sources = inputNets(sized, twin);
    for (const [pin, net] of inputNets(netlist, cell).entries()) {
      const wanted = library.cells[type].inputs.at(pin)?.name;
      const source = sources.at(found.inputs.findIndex((input) => input.name === wanted));
      if (source === undefined || (sizedNames[source] !== names[net] && !isTied(source)))
        throw mismatch(`cell ${name} is not fed by ${quote(names[net])}`);
    }
    return type;
  });
}
