import type { SourceFile } from '../domain/circuit.js';
import type { InputLimits } from '../domain/limits.js';
import { CellCatalogue } from '../domain/netlist/cell-catalogue.js';
import { inputNets, NO_PIN, typeOf, type Netlist, type Ports } from '../domain/netlist/netlist.js';
import { newReading } from '../domain/reading.js';
import { whyNoFunction } from '../domain/synthesize/combinational.js';
import { mappingOfNetlist, type Mapping } from '../domain/synthesize/mapping.js';
import type { SynthesisInstance } from '../domain/synthesize/instance.js';
import { typesIn } from '../domain/synthesize/target-library.js';
import { NameSpace } from './netlist/name-space.js';
import { readBlif } from './netlist/read-blif.js';
import { decodeFiles } from './text/decode.js';
import { invalidFile } from './text/text-file.js';
import { readVerilog } from './verilog/read-verilog.js';

/** Reads a mapped netlist, as Verilog or BLIF. Ports pair by name if they can, and else by position. */
export function readMapping(
  { specification, library }: SynthesisInstance,
  file: SourceFile,
  limits: InputLimits,
): Mapping {
  const refusal = (reason: string): Error => invalidFile(file, reason);
  const [text] = decodeFiles([file], limits);
  const catalogue = new CellCatalogue({
    ...library,
    cells: library.cells.filter(({ generic }) => !generic),
  });
  const isBlif =
    /^\s*\.(model|inputs|outputs)\s/im.test(text.text) && !/\bendmodule\b/.test(text.text);
  const netlist = isBlif
    ? readBlif(text, catalogue, newReading({ limits })).netlist
    : readVerilog([text], catalogue, newReading({ limits })).netlist;

  const space = new NameSpace(/\s/g);
  const paired = (
    { names, nets }: Ports,
    wanted: readonly string[],
    noun: string,
  ): Iterable<number> => {
    if (names.length !== wanted.length)
      throw refusal(`it has ${names.length} ${noun}, and the function has ${wanted.length}`);
    // An output with the name of an input is written under another.
    const written = wanted.map((name) => space.claim(name));
    const found = [wanted, written].find((own) => own.every((name) => names.includes(name)));
    return found?.map((name) => nets[names.indexOf(name)]) ?? nets;
  };
  const fault = whyNoFunction(netlist);
  if (fault) throw refusal(`it is not combinational logic: ${fault}`);
  const { gates, outputs } = mappingOfNetlist(
    netlist,
    paired(netlist.inputs, specification.inputNames, 'inputs'),
    paired(isBlif ? wiredOutputs(netlist) : netlist.outputs, specification.outputNames, 'outputs'),
  );
  const types = typesIn(library, netlist.library);
  const stranger = gates.find(({ type }) => types[type] < 0);
  if (stranger)
    throw refusal(
      `the library has no cell for its ${netlist.library.cells[stranger.type].name} gate`,
    );
  return { gates: gates.map(({ type, inputs }) => ({ type: types[type], inputs })), outputs };
}

/** Plain BLIF has no wire, so an output that repeats another port is written as a buffer from it. */
function wiredOutputs(netlist: Netlist): Ports {
  const { inputs, outputs, netDriver, pinCell } = netlist;
  const ports = new Set([...inputs.nets, ...outputs.nets]);
  const nets = outputs.nets.map((net) => {
    if (netDriver[net] === NO_PIN) return net;
    const cell = pinCell[netDriver[net]];
    const [source] = inputNets(netlist, cell);
    return typeOf(netlist, cell).generic === 'buf' && ports.has(source) ? source : net;
  });
  return { ...outputs, nets };
}
