import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUILT_IN_PLUGINS, builtInsFor } from '../../plugins/index.js';
import { Catalog, type Origin } from '../engine/catalog.js';
import { importPlugins } from '../engine/import-plugins.js';
import { registerPlugins } from '../engine/registry.js';
import { aggregatorCheck, algorithmChecks, costModelCheck, type Check } from './checks.js';
import { bundledSamples, type Sample } from './samples.js';
import { Trials, type Performer } from './trials.js';

export interface ConformanceOptions {
  /** Instances to use in place of the bundled examples. */
  readonly samples?: readonly Sample[];
  /** Parameters by algorithm or aggregator id, for those that have no default. */
  readonly parameters?: Readonly<Record<string, unknown>>;
}

export async function pluginChecks(
  module: string | URL,
  options: ConformanceOptions,
  perform: Performer,
): Promise<Check[]> {
  const url = String(module).startsWith('file:')
    ? String(module)
    : pathToFileURL(path.resolve(String(module))).href;
  const probe = new URL('probe.js', import.meta.url).href;
  const along = (builtIns: readonly string[]): string[] => [...new Set([url, ...builtIns, probe])];
  const plugins = await importPlugins(along(BUILT_IN_PLUGINS));
  const catalog = Catalog.of(registerPlugins(plugins));
  const trials = new Trials(
    catalog,
    (problem) => along(builtInsFor(problem)),
    options.samples ?? bundledSamples(),
    perform,
  );
  const isOwn = ({ plugin }: Origin): boolean => plugin === plugins[0].name;
  const { parameters = {} } = options;
  return [
    ...catalog
      .algorithms()
      .filter(isOwn)
      .flatMap((entry) => algorithmChecks(trials, entry, parameters[entry.id])),
    ...catalog
      .costModels()
      .filter(isOwn)
      .map((entry) => costModelCheck(trials, entry)),
    ...catalog.aggregators
      .filter(isOwn)
      .map((entry) => aggregatorCheck(trials, entry, parameters[entry.id])),
  ];
}
