import { DesignBuilder } from '../design/design-builder.js';
import { netlistViewOf } from '../design/netlist-view.js';
import { CellCatalogue } from '../netlist/cell-catalogue.js';
import type { Library } from '../netlist/library.js';
import { inputNets, outputNets, type Netlist } from '../netlist/netlist.js';
import type { Specification } from './specification.js';

export const MAX_GATES = 200_000;

export interface Gate {
  /** An index into the library's cells. */
  readonly type: number;
  /** A signal for each of the cell's inputs. */
  readonly inputs: readonly number[];
}

/**
 * Library cells that compute a function. Signals are numbered from 0: the function's inputs, then
 * the outputs of each gate in turn. A gate reads only earlier signals.
 */
export interface Mapping {
  readonly gates: readonly Gate[];
  /** A signal for each of the function's outputs. */
  readonly outputs: readonly number[];
}

export function areaOf({ cells }: Library, { gates }: Mapping): number {
  return gates.reduce((sum, { type }) => sum + cells[type].area, 0);
}

/** For each signal, the most gates on a path to it. */
export function levelsOf({ cells }: Library, inputs: number, { gates }: Mapping): number[] {
  const levels = new Array<number>(inputs).fill(0);
  for (const gate of gates) {
    const level = gate.inputs.reduce((most, signal) => Math.max(most, levels[signal] + 1), 0);
    for (let pin = 0; pin < cells[gate.type].outputs.length; pin++) levels.push(level);
  }
  return levels;
}

/** Cell `i` is gate `i`. Ports keep the function's names, and lend them to their nets. */
export function netlistOfMapping(
  { name, inputNames, outputNames }: Specification,
  library: Library,
  { gates, outputs }: Mapping,
): Netlist {
  const builder = new DesignBuilder(name, new CellCatalogue(library));
  const taken = new Set([...inputNames, ...outputNames]);
  const fresh = (wanted: string): string => (taken.has(wanted) ? fresh(`${wanted}_`) : wanted);
  for (const input of inputNames)
    builder.addPort({ name: input, direction: 'input', net: builder.addNet(input) });
  let signal = inputNames.length;
  for (const [index, { type, inputs }] of gates.entries()) {
    const driven = library.cells[type].outputs.map(() => {
      const port = outputs.indexOf(signal++);
      return builder.addNet(port < 0 ? fresh(`n${signal - inputNames.length}`) : outputNames[port]);
    });
    builder.addInstance(fresh(`g${index + 1}`), type, [...inputs, ...driven]);
  }
  for (const [port, output] of outputNames.entries())
    builder.addPort({ name: output, direction: 'output', net: outputs[port] });
  return netlistViewOf(builder.finish());
}

/**
 * A combinational netlist as a mapping over its own library, without the cells that no output needs.
 * `inputNetsInOrder` has the net of each of the function's inputs, and `outputNetsInOrder` likewise.
 */
export function mappingOfNetlist(
  netlist: Netlist,
  inputNetsInOrder: Iterable<number> = netlist.inputs.nets,
  outputNetsInOrder: Iterable<number> = netlist.outputs.nets,
): Mapping {
  const needed = new Set(outputNetsInOrder);
  const live = netlist.order.toReversed().filter((cell) => {
    const isLive = outputNets(netlist, cell).some((net) => needed.has(net));
    if (isLive) for (const net of inputNets(netlist, cell)) needed.add(net);
    return isLive;
  });
  const signalOf = new Int32Array(netlist.netCount);
  let signals = 0;
  for (const net of inputNetsInOrder) signalOf[net] = signals++;
  const gates = Array.from(live.reverse(), (cell): Gate => {
    for (const net of outputNets(netlist, cell)) signalOf[net] = signals++;
    return {
      type: netlist.cellType[cell],
      inputs: Array.from(inputNets(netlist, cell), (net) => signalOf[net]),
    };
  });
  return { gates, outputs: Array.from(outputNetsInOrder, (net) => signalOf[net]) };
}
