import { firstOutputPin, inputNets, NO_PIN, typeOf, type Netlist } from '../netlist/netlist.js';

/** A pin or a port, and where its signal comes from. */
export interface Connection {
  readonly pin: string;
  readonly net: string;
  /** The index of the gate that drives the net. Absent if an input of the function does. */
  readonly driver?: number;
}

export interface SchematicGate {
  readonly index: number;
  readonly name: string;
  readonly cellType: string;
  readonly area: number;
  /** The most gates on a path from an input to its output. */
  readonly level: number;
  /** In ns. Absent for a constant. */
  readonly arrival?: number;
  readonly inputs: readonly Connection[];
  readonly outputs: readonly Connection[];
}

/** A combinational netlist by name, for drawing. */
export interface Schematic {
  readonly inputs: readonly string[];
  readonly outputs: readonly Connection[];
  readonly gates: readonly SchematicGate[];
}

/** `level` and `arrival` have an entry for each net. */
export function schematicOf(netlist: Netlist, level: Int32Array, arrival: Float64Array): Schematic {
  const { netNames, netDriver, pinCell, pinNet } = netlist;
  const connection = (pin: string, net: number): Connection => ({
    pin,
    net: netNames[net],
    driver: netDriver[net] === NO_PIN ? undefined : pinCell[netDriver[net]],
  });
  const gates = netlist.cellNames.map((name, index): SchematicGate => {
    const type = typeOf(netlist, index);
    const driven = type.outputs.map((_, pin) => pinNet[firstOutputPin(netlist, index) + pin]);
    const latest = Math.max(...driven.map((net) => arrival[net]));
    return {
      index,
      name,
      cellType: type.name,
      area: type.area,
      level: level[driven[0]],
      arrival: latest > -Infinity ? latest : undefined,
      inputs: Array.from(inputNets(netlist, index), (net, pin) =>
        connection(type.inputs[pin].name, net),
      ),
      outputs: driven.map((net, pin) => connection(type.outputs[pin].name, net)),
    };
  });
  const { names, nets } = netlist.outputs;
  return {
    inputs: netlist.inputs.names,
    outputs: names.map((name, port) => connection(name, nets[port])),
    gates,
  };
}
