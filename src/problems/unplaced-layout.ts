import type { Circuit } from '../domain/circuit.js';
import type { Layout } from '../domain/place/layout.js';
import { layoutOf } from '../domain/place/netlist-layout.js';
import { netlistOf } from '../sdk/services/netlist-of.js';

/** About the percentage of a channelled block that its cells take. It only decides where the pads lie. */
const UTILISATION = 40;

/** The sizes of a netlist's cells and their nets, as the placer would see them. */
export function unplacedLayout(circuit: Circuit, purpose: string): Layout {
  return layoutOf(netlistOf(circuit, purpose), circuit.technology, {
    utilisation: UTILISATION,
    aspect: 1,
  });
}
