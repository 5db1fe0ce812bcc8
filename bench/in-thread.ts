import { readFileSync } from 'node:fs';
import { BUILT_IN_PLUGINS } from '../plugins/index.js';
import { DEFAULT_LIMITS } from '../src/domain/limits.js';
import { Catalog } from '../src/engine/catalog.js';
import { execute } from '../src/engine/execution/execute.js';
import type { Job } from '../src/engine/execution/job.js';
import { importPlugins } from '../src/engine/import-plugins.js';
import type { CircuitInput } from '../src/engine/load-circuit.js';
import type { CheckedSolution, Outcome } from '../src/engine/outcome.js';
import { planRun, planScoring, type RunRequest, type ScoringRequest } from '../src/engine/plan.js';
import { registerPlugins } from '../src/engine/registry.js';

export const registry = registerPlugins(await importPlugins(BUILT_IN_PLUGINS));
export const catalog = Catalog.of(registry);

export function circuitAt(name: string): CircuitInput {
  return { name, files: [{ name, bytes: readFileSync(name) }], limits: DEFAULT_LIMITS };
}

/** Returns a way to read the CPU seconds that this process has used since. */
export function startCpuClock(): () => number {
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
}

export function perform(job: Job): Promise<Outcome> {
  const nothing = (): undefined => undefined;
  const link = { cancelled: () => false, publish: nothing, enter: nothing };
  return execute({ ...job, details: true }, link);
}

const solutionOf = async (job: Job): Promise<CheckedSolution> => (await perform(job)).solutions[0];

/** A whole run, from reading the files to the check, without the start of a process. */
export function run(
  circuit: CircuitInput,
  request: RunRequest,
  start?: CheckedSolution,
): Promise<CheckedSolution> {
  const spec = planRun(catalog, request);
  return solutionOf({ kind: 'run', plugins: BUILT_IN_PLUGINS, circuit, spec, start });
}

export function score(
  circuit: CircuitInput,
  request: ScoringRequest,
  solution: CheckedSolution,
): Promise<CheckedSolution> {
  const spec = planScoring(catalog, request);
  return solutionOf({ kind: 'score', plugins: BUILT_IN_PLUGINS, circuit, spec, solution });
}
