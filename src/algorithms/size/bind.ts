import { DesignBuilder } from '../../domain/design/design-builder.js';
import { netlistViewOf } from '../../domain/design/netlist-view.js';
import { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import { triggerOf } from '../../domain/netlist/generic-cells.js';
import { isUsable, type Library, type LibraryCell } from '../../domain/netlist/library.js';
import { truthTable, variable, not, type Logic } from '../../domain/netlist/logic.js';
import { inputNets, outputNets, type Netlist } from '../../domain/netlist/netlist.js';
import type { Mapping } from '../../domain/synthesize/mapping.js';
import { targetLibraryOf } from '../../domain/synthesize/target-library.js';
import { graphOfMapping } from '../synthesize/construct/and-graph.js';
import { Mapper } from '../synthesize/construct/mapper.js';

/** A library flip-flop or latch that stands for a built-in one, by the places of its pins. */
interface Register {
  readonly type: number;
  readonly data: number;
  readonly state: number;
}

/**
 * Builds from library cells what the library has no single cell for, such as a wide gate of a
 * `.bench` file, so that other tools can time the result. What cannot be built stays built in.
 */
export function boundTo(library: Library, netlist: Netlist): Netlist {
  const isLoose = ({ generic, inputs }: LibraryCell): boolean =>
    generic !== undefined && inputs.length > 0;
  const loose = [...new Set(netlist.cellType)].filter((type) =>
    isLoose(netlist.library.cells[type]),
  );
  if (loose.length === 0) return netlist;
  const target = targetLibraryOf(library);
  const mapper = new Mapper(target);
  const buffer = new CellCatalogue(library).gate('buf', 1);
  const designs = new Map<number, Mapping>();
  const registers = new Map<number, Register | undefined>();
  for (const type of loose) {
    const own = netlist.library.cells[type];
    const inputs = [...own.inputs.keys()];
    const alone = { gates: [{ type, inputs }], outputs: [inputs.length] };
    if (own.storage) registers.set(type, registerFor(own, library));
    else if (mapper.isComplete) {
      const design = mapper.map(graphOfMapping(netlist.library, inputs.length, alone));
      // A formula that only repeats an input maps to no gate, but its net needs a driver.
      const buffered = { ...alone, gates: [{ type: buffer, inputs: design.outputs }] };
      designs.set(type, design.gates.length > 0 ? design : buffered);
    }
  }

  const builder = new DesignBuilder(netlist.name, new CellCatalogue(netlist.library));
  for (const name of netlist.netNames) builder.addNet(name);
  for (const side of ['input', 'output'] as const) {
    const { names, nets } = netlist[`${side}s`];
    for (const [port, name] of names.entries())
      builder.addPort({ name, direction: side, net: nets[port] });
  }
  let impliedClock: number | undefined;
  for (const [cell, name] of netlist.cellNames.entries()) {
    const type = netlist.cellType[cell];
    const details = ([{ initialState: 0 }, { initialState: 1 }] as const).at(
      netlist.initialState[cell],
    );
    const [sources, driven] = [[...inputNets(netlist, cell)], [...outputNets(netlist, cell)]];
    const [design, register] = [designs.get(type), registers.get(type)];
    if (design?.gates.every((gate) => gate.type < library.cells.length)) {
      for (const [index, gate] of design.gates.entries()) {
        const isLast = index === design.gates.length - 1;
        const own = isLast ? name : `${name}_part${index + 1}`;
        sources.push(isLast ? driven[0] : builder.addNet(own));
        builder.addInstance(own, gate.type, [
          ...gate.inputs.map((signal) => sources[signal]),
          ...sources.slice(-1),
        ]);
      }
    } else if (register) {
      if (sources.length === 1 && impliedClock === undefined)
        builder.addPort({
          name: 'clock',
          direction: 'input',
          net: (impliedClock = builder.addNet('clock')),
        });
      const pins = [sources[0], sources.at(1) ?? impliedClock ?? 0];
      const outputs = library.cells[register.type].outputs.map(({ name: pin }, at) =>
        at === register.state ? driven[0] : builder.addNet(`${name}_${pin}`),
      );
      builder.addInstance(
        name,
        register.type,
        [...(register.data === 0 ? pins : pins.reverse()), ...outputs],
        details,
      );
    } else {
      builder.addInstance(name, type, [...sources, ...driven], details);
    }
  }
  return netlistViewOf(builder.finish());
}

/** The smallest cell with only a data pin and a clock, the same trigger, and an output of its state. */
function registerFor(own: LibraryCell, { cells }: Library): Register | undefined {
  const isLow = ['falling', 'low'].includes(triggerOf(own));
  const equals = (logic: Logic | undefined, wanted: Logic): boolean =>
    logic !== undefined && truthTable(logic) === truthTable(wanted);
  const fitting = cells.flatMap((cell, type) => {
    const { inputs, outputs, storage } = cell;
    if (inputs.length !== 2 || !isUsable(cell) || storage?.kind !== own.storage?.kind) return [];
    const data = inputs[0].isClock ? 1 : 0;
    const clock = isLow ? not(variable(1 - data)) : variable(1 - data);
    const state = outputs.findIndex(({ logic }) => equals(logic, variable(inputs.length)));
    return state >= 0 && equals(storage?.next, variable(data)) && equals(storage?.clock, clock)
      ? [{ type, data, state }]
      : [];
  });
  return fitting.sort((a, b) => cells[a.type].area - cells[b.type].area).at(0);
}
