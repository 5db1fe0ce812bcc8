import { inputNets, NO_PIN, outputNets, typeOf, type Netlist } from '../netlist/netlist.js';

/** Why a netlist's outputs are not a known function of its inputs, if they are not. */
export function whyNoFunction(netlist: Netlist): string | undefined {
  const { netNames, cellNames, netDriver, wireOf } = netlist;
  for (const cell of netlist.order) {
    const { name, generic, storage, restriction, outputs } = typeOf(netlist, cell);
    if (generic === 'wire') return `net ${cellNames[cell]} has several drivers`;
    if (storage || restriction === 'three-state' || outputs.some(({ logic }) => !logic))
      return `cell ${cellNames[cell]} is a ${name}`;
  }
  const needed = new Set(netlist.outputs.nets);
  for (const cell of netlist.order.toReversed()) {
    if (!outputNets(netlist, cell).some((net) => needed.has(net))) continue;
    for (const net of inputNets(netlist, cell)) needed.add(net);
  }
  for (const net of netlist.inputs.nets) needed.delete(net);
  const dead = [...needed].find((net) => netDriver[net] === NO_PIN);
  if (dead === undefined) return undefined;
  const whole = wireOf?.[dead] ?? dead;
  return whole === dead
    ? `nothing drives net ${netNames[dead]}`
    : `net ${netNames[whole]} lies on a loop`;
}
