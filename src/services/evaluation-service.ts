import { Lifecycle, scoped } from 'tsyringe';
import type { SourceFile } from '../domain/circuit.js';
import { NetkilnError } from '../domain/errors.js';
import type { GivenSolution } from '../engine/execution/job.js';
import { circuitFor, type CircuitInput } from '../engine/load-circuit.js';
import { planScoring, type ScoringRequest } from '../engine/plan.js';
import type { ScoringSpec } from '../engine/spec.js';
import { CatalogService } from './catalog-service.js';
import { CircuitService } from './circuit-service.js';
import { JobThreads } from './job-threads.js';
import { RunInputs } from './run-inputs.js';
import { RunService } from './run-service.js';
import { SolutionService, type SolutionView } from './solution-service.js';

export interface EvaluationRequest extends Partial<ScoringRequest> {
  readonly runId?: string;
  readonly member?: number;
  readonly circuitId?: string;
  readonly file?: SourceFile;
}

interface Subject {
  readonly circuit: CircuitInput;
  readonly spec: ScoringSpec;
  readonly solution: GivenSolution;
}

/** Scores a stored or uploaded solution under any objective, and stores nothing. */
@scoped(Lifecycle.ContainerScoped)
export class EvaluationService {
  constructor(
    private readonly catalogs: CatalogService,
    private readonly circuits: CircuitService,
    private readonly inputs: RunInputs,
    private readonly runs: RunService,
    private readonly solutions: SolutionService,
    private readonly threads: JobThreads,
  ) {}

  async evaluate(request: EvaluationRequest): Promise<SolutionView> {
    const { circuit, spec, solution } = await this.subjectOf(request);
    const { solutions, warnings } = await this.threads.score({ circuit, spec, solution });
    const [{ report, detail }] = solutions;
    return { ...report, problem: spec.problem, warnings, detail: () => Promise.resolve(detail) };
  }

  private async subjectOf(request: EvaluationRequest): Promise<Subject> {
    const { runId, member = 0, circuitId, problem, options, objective, file } = request;
    const catalog = await this.catalogs.catalog();
    if (runId !== undefined && !file) {
      const run = await this.runs.get(runId);
      const planned = planScoring(catalog, {
        problem: problem ?? run.spec.problem,
        options: options ?? run.spec.options,
        objective: objective && {
          ...objective,
          terms: objective.terms ?? run.spec.objective.terms,
        },
      });
      const spec = {
        ...planned,
        edition: run.spec.edition,
        statedOptions: options === undefined ? run.spec.statedOptions : planned.statedOptions,
        objective: objective ? planned.objective : run.spec.objective,
      };
      return {
        circuit:
          circuitId === undefined || circuitId === run.circuitId
            ? (await this.inputs.of(run)).circuit
            : circuitFor(await this.circuits.input(circuitId), spec, {}),
        spec,
        solution: { data: await this.solutions.data({ runId, member }) },
      };
    }
    if (runId === undefined && file && circuitId !== undefined && problem !== undefined) {
      const { views } = await this.circuits.get(circuitId);
      return {
        circuit: await this.circuits.input(circuitId),
        spec: planScoring(catalog, { problem, options, objective, views }),
        solution: { file },
      };
    }
    throw new NetkilnError('BAD_USER_INPUT', 'give either runId, or circuitId, problem and file');
  }
}
