import { messageOf } from '../domain/errors.js';
import { DEFAULT_HANG_SECONDS, supervise } from '../engine/execution/supervisor.js';
import type { Check } from './checks.js';
import { pluginChecks, type ConformanceOptions } from './plugin-checks.js';
import type { Sample } from './samples.js';

export type { Check, ConformanceOptions, Sample };

/**
 * The checks for everything in a plugin module, to hand to any test runner:
 *
 *     for (const check of await conformanceChecks('./my-plugin.mjs')) test(check.name, check.run);
 */
export function conformanceChecks(
  module: string | URL,
  options: ConformanceOptions = {},
): Promise<Check[]> {
  // Each run has a thread of its own, so a plugin that hangs or crashes fails only its check.
  return pluginChecks(module, options, (job) =>
    supervise(job, { hangSeconds: DEFAULT_HANG_SECONDS }),
  );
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
