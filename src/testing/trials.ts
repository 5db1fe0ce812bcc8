import { NetkilnError } from '../domain/errors.js';
import { DEFAULT_LIMITS } from '../domain/limits.js';
import type { Catalog } from '../engine/catalog.js';
import { DEFAULT_HANG_SECONDS, supervise } from '../engine/execution/supervisor.js';
import type { Outcome } from '../engine/outcome.js';
import { planRun, type RunRequest } from '../engine/plan.js';
import type { Sample } from './samples.js';

/** Runs requests on samples through the real engine, each in a thread of its own. */
export class Trials {
  constructor(
    private readonly catalog: Catalog,
    private readonly plugins: readonly string[],
    private readonly samples: readonly Sample[],
  ) {}

  async run(request: RunRequest): Promise<Outcome> {
    let refusal = new Error(`there is no sample for ${request.problem}`);
    for (const { problem, files, options } of this.samples) {
      if (problem !== request.problem) continue;
      const spec = planRun(this.catalog, { ...request, options });
      const circuit = { name: files[0].name, files, limits: DEFAULT_LIMITS };
      try {
        const job = { kind: 'run', plugins: this.plugins, circuit, spec } as const;
        return await supervise(job, { hangSeconds: DEFAULT_HANG_SECONDS });
      } catch (thrown) {
        if (!(thrown instanceof NetkilnError) || thrown.code !== 'UNSUPPORTED') throw thrown;
        refusal = thrown;
      }
    }
    throw refusal;
  }
}
