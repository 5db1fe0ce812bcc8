import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUILT_IN_PLUGINS, builtInsFor } from '../../plugins/index.js';
import { messageOf } from '../domain/errors.js';
import { Catalog, type Origin } from '../engine/catalog.js';
import { importPlugins } from '../engine/import-plugins.js';
import { registerPlugins } from '../engine/registry.js';
import { aggregatorCheck, algorithmChecks, costModelCheck, type Check } from './checks.js';
import { bundledSamples, type Sample } from './samples.js';
import { Trials } from './trials.js';

export type { Check, Sample };

export interface ConformanceOptions {
  /** Instances to use in place of the bundled examples. */
  readonly samples?: readonly Sample[];
  /** Parameters by algorithm or aggregator id, for those that have no default. */
  readonly parameters?: Readonly<Record<string, unknown>>;
}

/**
 * The checks for everything in a plugin module, to hand to any test runner:
 *
 *     for (const check of await conformanceChecks('./my-plugin.mjs')) test(check.name, check.run);
 */
export async function conformanceChecks(
  module: string | URL,
  options: ConformanceOptions = {},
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

/** Runs every check, and returns a line for each that fails. A sound plugin gives none. */
export async function checkPlugin(
  module: string | URL,
  options?: ConformanceOptions,
): Promise<string[]> {
  const failures: string[] = [];
  for (const check of await conformanceChecks(module, options)) {
    await check
      .run()
      .catch((thrown: unknown) => failures.push(`${check.name}: ${messageOf(thrown)}`));
  }
  return failures;
}
