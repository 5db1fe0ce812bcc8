import type { Component, ComponentLibrary } from './dataflow.js';

function series(operation: string, stem: string, areas: number[], delays: number[]): Component[] {
  return areas.map((area, index) => ({
    name: `${stem}${index + 1}`,
    operation,
    area,
    delay: delays[index],
  }));
}

/** A graph's inputs, outputs and constants are wires, unless a library says otherwise. */
export const PORT: Component = { name: 'Port', operation: 'port', area: 0, delay: 0 };

/**
 * Areas in gates, then delays in ns. The multipliers, adders and register are Table 1 of Sait and
 * Maghrabi (1997); the rest are our own, in proportion to those.
 */
export const BUILT_IN_COMPONENTS: ComponentLibrary = {
  registerArea: 50,
  components: [
    ...series('mul', 'Mpy', [100, 200, 250, 300], [30, 20, 10, 5]),
    ...series('add', 'Add', [50, 70, 80, 100], [20, 8, 5, 2]),
    ...series('sub', 'Sub', [50, 70, 80, 100], [20, 8, 5, 2]),
    ...series('neg', 'Neg', [30, 40, 50, 60], [20, 8, 5, 2]),
    ...series('cmp', 'Cmp', [30, 40, 50, 60], [20, 8, 5, 2]),
    ...series('div', 'Div', [200, 400, 500, 700], [60, 30, 20, 10]),
    ...series('shift', 'Shift', [40, 60, 80], [10, 4, 2]),
    ...series('logic', 'Logic', [15, 25], [2, 1]),
    ...series('load', 'Load', [60, 120, 200], [20, 10, 5]),
    ...series('store', 'Store', [60, 120, 200], [20, 10, 5]),
  ],
};
