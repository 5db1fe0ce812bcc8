import { isBuiltIn } from './catalog.js';
import type { RunSpec } from './spec.js';
import type { CircuitSummary } from './tasks/summary.js';

/** A job thread with its modules, before it has read anything. */
const BASE_BYTES = 64 * 2 ** 20;
/** The hungriest built-in default, mixed-size placement, peaks at about 850 bytes for each pin. */
const BYTES_PER_PIN = 1024;
/** A routing grid's summary has no count of pins, and its edges take memory too. */
const PINS_PER_ROUTED_NET = 4;
const PINS_PER_TILE = 0.25;
/** Further threads share the circuit, but not their working arrays. */
const SHARE_PER_THREAD = 0.5;

/** What a run asks of the worker that takes it. Plain JSON, equal for runs that are alike. */
export interface Needs {
  readonly plugins: readonly string[];
  readonly memoryBytes: number;
}

/** Built-ins match in any version, so that queued runs outlast an upgrade of netkiln. */
export function pluginKey(name: string, version: string | undefined): string {
  return version === undefined || isBuiltIn(name) ? name : `${name}@${version}`;
}

export function needsOfRun({ components, threads }: RunSpec, circuit: CircuitSummary): Needs {
  const plugins = components.flatMap(({ plugin, version }) =>
    plugin === undefined ? [] : pluginKey(plugin, version),
  );
  const alone = BASE_BYTES + BYTES_PER_PIN * pinsOf(circuit);
  return {
    plugins: [...new Set(plugins)].sort(),
    memoryBytes: roundUp(alone * (1 + SHARE_PER_THREAD * (threads - 1))),
  };
}

function pinsOf({ hypergraph, layout, blockDesign, routingGrid: grid }: CircuitSummary): number {
  return Math.max(
    hypergraph ? Math.max(hypergraph.pins, hypergraph.vertices) : 0,
    layout?.pins ?? 0,
    blockDesign?.pins ?? 0,
    grid
      ? PINS_PER_ROUTED_NET * grid.nets + PINS_PER_TILE * grid.columns * grid.rows * grid.layers
      : 0,
  );
}

/** To 1 or 1.5 times a power of two, so that runs fall into few classes. */
function roundUp(bytes: number): number {
  const step = 2 ** (Math.floor(Math.log2(bytes)) - 1);
  return Math.ceil(bytes / step) * step;
}
