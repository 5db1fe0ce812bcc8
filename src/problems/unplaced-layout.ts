import type { Circuit } from '../domain/circuit.js';
import { designOf } from '../domain/design/design-builder.js';
import { madeUpLayout } from '../domain/design/made-up-layout.js';
import type { Layout } from '../domain/place/layout.js';
import type { Proportions } from '../domain/place/made-up-rows.js';
import { EDITION } from '../domain/reading.js';
import { netlistOf } from '../sdk/services/netlist-of.js';

/** About the percentage of a channelled block that its cells take. It only decides where the pads lie. */
const CHANNELLED: Proportions = { utilisation: 40, aspect: 1 };

/** The sizes of a netlist's cells and their nets, in made-up rows. */
export function unplacedLayout(
  circuit: Circuit,
  purpose: string,
  edition = EDITION,
  proportions = CHANNELLED,
): Layout {
  const design = circuit.design ?? designOf(netlistOf(circuit, purpose), circuit.technology);
  return madeUpLayout(design, proportions, edition);
}
