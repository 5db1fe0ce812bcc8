import type { Aggregator } from './aggregator.js';
import type { Algorithm } from './algorithm.js';
import type { CostModel } from './cost-model.js';
import type { Heuristic } from './heuristic.js';

/** The default export of a plugin module. */
export interface Plugin {
  readonly name: string;
  /** Recorded with every run that uses the plugin. */
  readonly version?: string;
  readonly algorithms?: readonly Algorithm[];
  readonly heuristics?: readonly Heuristic[];
  readonly costModels?: readonly CostModel[];
  readonly aggregators?: readonly Aggregator[];
}

export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
