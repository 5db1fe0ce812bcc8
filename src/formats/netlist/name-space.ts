import type { Netlist } from '../../domain/netlist/netlist.js';

/** Hands out names that a format can hold, none twice. */
export class NameSpace {
  private readonly taken = new Set<string>();
  private suffix = 0;

  /** Characters that match `illegal`, a global pattern, become underscores. */
  constructor(private readonly illegal: RegExp) {}

  claim(wanted: string): string {
    const legal = wanted.replace(this.illegal, '_') || '_';
    let name = legal;
    while (this.taken.has(name)) name = `${legal}_${++this.suffix}`;
    this.taken.add(name);
    return name;
  }
}

export interface WrittenNames {
  readonly nets: readonly string[];
  readonly inputs: readonly string[];
  /** Where one differs from the name of its net, the writer must connect the two. */
  readonly outputs: readonly string[];
}

/**
 * Ports keep their names, and lend them to their nets. An output may have the name of the input
 * that feeds it only if `allowsFeedThrough`.
 */
export function nameNets(
  netlist: Netlist,
  space: NameSpace,
  allowsFeedThrough: boolean,
): WrittenNames {
  const portNames = new Map<number, string>();
  const namePorts = ({ names, nets }: Netlist['inputs']): string[] =>
    names.map((wanted, port) => {
      if (allowsFeedThrough && portNames.get(nets[port]) === wanted) return wanted;
      const name = space.claim(wanted);
      if (!portNames.has(nets[port])) portNames.set(nets[port], name);
      return name;
    });
  const inputs = namePorts(netlist.inputs);
  const outputs = namePorts(netlist.outputs);
  const nets = netlist.netNames.map((name, net) => portNames.get(net) ?? space.claim(name));
  return { nets, inputs, outputs };
}
