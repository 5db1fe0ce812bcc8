import { NetkilnError } from '../domain/errors.js';
import { DEFAULT_LIMITS } from '../domain/limits.js';
import type { Catalog } from '../engine/catalog.js';
import type { Job } from '../engine/execution/job.js';
import type { CircuitInput, Upstream } from '../engine/load-circuit.js';
import type { Outcome } from '../engine/outcome.js';
import { planRun, type RunRequest } from '../engine/plan.js';
import type { RunSpec } from '../engine/spec.js';
import type { Sample } from './samples.js';

export type Performer = (job: Job) => Promise<Outcome>;

/** Runs requests on samples through the real engine. */
export class Trials {
  private readonly circuits = new Map<Sample, CircuitInput>();

  constructor(
    private readonly catalog: Catalog,
    private readonly pluginsFor: (problem: string) => readonly string[],
    private readonly samples: readonly Sample[],
    private readonly perform: Performer,
  ) {}

  async run(request: RunRequest): Promise<Outcome> {
    let refusal = new Error(`there is no sample for ${request.problem}`);
    for (const sample of this.samples) {
      if (sample.problem !== request.problem) continue;
      const spec = planRun(this.catalog, { ...request, options: sample.options });
      try {
        return await this.solve(await this.circuitOf(sample), spec);
      } catch (thrown) {
        if (!(thrown instanceof NetkilnError) || thrown.code !== 'UNSUPPORTED') throw thrown;
        refusal = thrown;
      }
    }
    throw refusal;
  }

  private solve(circuit: CircuitInput, spec: RunSpec): Promise<Outcome> {
    return this.perform({ kind: 'run', plugins: this.pluginsFor(spec.problem), circuit, spec });
  }

  private async circuitOf(sample: Sample): Promise<CircuitInput> {
    const { files, after = [] } = sample;
    const known = this.circuits.get(sample);
    if (known) return known;
    const upstream: Upstream[] = [];
    const circuit = { name: files[0].name, files, limits: DEFAULT_LIMITS, upstream };
    for (const request of after) {
      const spec = planRun(this.catalog, { effort: 'fast', ...request });
      const { solutions } = await this.solve(circuit, spec);
      upstream.push({ problem: spec.problem, options: spec.options, data: solutions[0].data });
    }
    this.circuits.set(sample, circuit);
    return circuit;
  }
}
