import { DesignBuilder } from '../../domain/design/design-builder.js';
import { netlistViewOf } from '../../domain/design/netlist-view.js';
import { IntList } from '../../domain/int-list.js';
import { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import type { GateKind } from '../../domain/netlist/library.js';
import type { Netlist } from '../../domain/netlist/netlist.js';

/** In `source`, a pin that is yet to be wired. */
export const OPEN = -1;

const CLEARED = { initialState: 0 } as const;

export type NodeKind = GateKind | 'input' | 'flip-flop';

/** A circuit in the making. Each node drives one signal, which has the node's number. */
export class Sketch {
  readonly kinds: NodeKind[] = [];
  /** Node `n` reads the signals `source[pinStart[n]]` up to `source[pinStart[n + 1]]`. */
  readonly pinStart = new IntList();
  readonly source = new IntList();

  constructor() {
    this.pinStart.push(0);
  }

  get size(): number {
    return this.kinds.length;
  }

  add(kind: NodeKind, ...sources: number[]): number {
    for (const signal of sources) this.source.push(signal);
    this.pinStart.push(this.source.length);
    return this.kinds.push(kind) - 1;
  }

  /** The netlist, once no pin is open. Its flip-flops start at 0. */
  toNetlist(name: string, outputs: readonly number[]): Netlist {
    const catalogue = new CellCatalogue();
    const builder = new DesignBuilder(name, catalogue);
    const names = this.kinds.map(
      (kind, node) => `${kind === 'input' ? 'in' : kind === 'flip-flop' ? 'r' : 'g'}${node}`,
    );
    for (const signal of names) builder.addNet(signal);
    for (const [node, kind] of this.kinds.entries()) {
      if (kind === 'input') {
        builder.addPort({ name: names[node], direction: 'input', net: node });
        continue;
      }
      const nets: number[] = [];
      for (let pin = this.pinStart.items[node]; pin < this.pinStart.items[node + 1]; pin++) {
        nets.push(this.source.items[pin]);
      }
      const type =
        kind === 'flip-flop' ? catalogue.storage('implied') : catalogue.gate(kind, nets.length);
      nets.push(node);
      builder.addInstance(names[node], type, nets, kind === 'flip-flop' ? CLEARED : undefined);
    }
    for (const node of outputs)
      builder.addPort({ name: names[node], direction: 'output', net: node });
    return netlistViewOf(builder.finish());
  }
}
