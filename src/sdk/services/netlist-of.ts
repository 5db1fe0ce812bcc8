import { NetkilnError } from '../../domain/errors.js';
import type { Circuit } from '../../domain/circuit.js';
import type { Netlist } from '../../domain/netlist/netlist.js';

/** `purpose` names what cannot be done without one. */
export function netlistOf({ netlist }: Circuit, purpose: string): Netlist {
  if (netlist) return netlist;
  throw new NetkilnError(
    'UNSUPPORTED',
    `${purpose} needs a circuit with a netlist (.bench, BLIF or Verilog)`,
  );
}
