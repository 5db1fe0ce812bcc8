import 'reflect-metadata';
import { container, type DependencyContainer } from 'tsyringe';
import { NetkilnError } from '../domain/errors.js';
import type { Plugin } from '../sdk/plugin.js';
import { AGGREGATOR, ALGORITHM, COST_MODEL } from './catalog.js';
import { algorithmsOf } from './heuristics.js';

/** A container that holds the plugins' entries, and from which each request or run takes a child. */
export function registerPlugins(plugins: readonly Plugin[]): DependencyContainer {
  const registry = container.createChildContainer();
  const owners = new Map<string, string>();
  for (const plugin of plugins) {
    const {
      name,
      version,
      algorithms = [],
      heuristics = [],
      costModels = [],
      aggregators = [],
    } = plugin;
    const register = (token: symbol, entry: { id: string; problem?: string }): void => {
      const key = [entry.problem, token.description, `"${entry.id}"`].join(' ').trim();
      const owner = owners.get(key);
      if (owner !== undefined) {
        throw new NetkilnError('INVALID_PLUGIN', `plugin ${name}: ${owner} already has the ${key}`);
      }
      owners.set(key, name);
      registry.registerInstance(token, { ...entry, plugin: name, version });
    };
    for (const algorithm of [...algorithms, ...heuristics.flatMap(algorithmsOf)]) {
      register(ALGORITHM, algorithm);
    }
    for (const costModel of costModels) register(COST_MODEL, costModel);
    for (const aggregator of aggregators) register(AGGREGATOR, aggregator);
  }
  return registry;
}
