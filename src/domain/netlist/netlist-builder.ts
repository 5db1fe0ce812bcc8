import { NetkilnError } from '../errors.js';
import { IntList } from '../int-list.js';
import type { Library } from './library.js';
import { connect, type Fault } from './connect.js';
import { UNKNOWN_STATE, type Netlist, type Ports } from './netlist.js';

/** Gathers nets, cells and ports in any order, and gives a checked netlist. */
export class NetlistBuilder {
  private readonly netNames: string[] = [];
  /** A forest of joined nets, in which the oldest of each tree is its root. */
  private readonly parent = new IntList();
  private readonly cellNames: string[] = [];
  private readonly cellType = new IntList();
  private readonly initialState = new IntList();
  private readonly cellStart = new IntList();
  private readonly pinNet = new IntList();
  private readonly ports = {
    input: new Array<[string, number]>(),
    output: new Array<[string, number]>(),
  };

  constructor(
    private readonly name: string,
    private readonly library: Library,
  ) {
    this.cellStart.push(0);
  }

  addNet(name: string): number {
    this.parent.push(this.netNames.length);
    return this.netNames.push(name) - 1;
  }

  /** Makes two nets one, under the name of the older. */
  join(a: number, b: number): void {
    const [rootA, rootB] = [this.root(a), this.root(b)];
    this.parent.items[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }

  /** `nets` has a net for each pin of the type: inputs, then outputs. */
  addCell(name: string, type: number, nets: Iterable<number>, initialState = UNKNOWN_STATE): void {
    this.cellNames.push(name);
    this.cellType.push(type);
    this.initialState.push(initialState);
    for (const net of nets) this.pinNet.push(net);
    this.cellStart.push(this.pinNet.length);
  }

  addPort(direction: 'input' | 'output', name: string, net: number): void {
    this.ports[direction].push([name, net]);
  }

  /** Tells, for the cells and joins so far, whether a cell drives a net. */
  drivenNets(): (net: number) => boolean {
    const driven = new Uint8Array(this.netNames.length);
    for (let cell = 0; cell < this.cellType.length; cell++) {
      const end = this.cellStart.items[cell + 1];
      const outputs = this.library.cells[this.cellType.items[cell]].outputs.length;
      for (let pin = end - outputs; pin < end; pin++) driven[this.root(this.pinNet.items[pin])] = 1;
    }
    return (net) => driven[this.root(net)] === 1;
  }

  /** Nets that touch nothing are dropped. `explain` lets a reader say where a fault lies. */
  finish(
    explain = (fault: Fault): Error => new NetkilnError('BAD_USER_INPUT', fault.reason),
  ): Netlist {
    const netNames: string[] = [];
    const numberOf = new Int32Array(this.netNames.length).fill(-1);
    const renumber = (net: number): number => {
      const root = this.root(net);
      if (numberOf[root] < 0) numberOf[root] = netNames.push(this.netNames[root]) - 1;
      return numberOf[root];
    };
    const portsOf = (list: [string, number][]): Ports => ({
      names: list.map(([name]) => name),
      nets: Int32Array.from(list, ([, net]) => renumber(net)),
    });
    const inputs = portsOf(this.ports.input);
    const pinNet = this.pinNet.toArray().map(renumber);
    const outputs = portsOf(this.ports.output);
    const cells = {
      name: this.name,
      library: this.library,
      cellCount: this.cellNames.length,
      netCount: netNames.length,
      cellNames: this.cellNames,
      netNames,
      cellType: this.cellType.toArray(),
      initialState: new Uint8Array(this.initialState.toArray()),
      cellStart: this.cellStart.toArray(),
      pinNet,
      inputs,
      outputs,
    };
    return connect(cells, explain);
  }

  private root(net: number): number {
    const parent = this.parent.items;
    while (parent[net] !== net) {
      parent[net] = parent[parent[net]];
      net = parent[net];
    }
    return net;
  }
}
