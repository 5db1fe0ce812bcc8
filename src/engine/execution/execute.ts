import { Warnings } from '../../domain/warnings.js';
import { loadCircuit } from '../load-circuit.js';
import type { CheckedSolution, Outcome } from '../outcome.js';
import { importPlugins } from '../import-plugins.js';
import { registerPlugins } from '../registry.js';
import { fileNamed } from '../views.js';
import { Workbench } from '../workbench.js';
import { solveResumably } from './checkpoints.js';
import { readGiven } from './given-solution.js';
import type { SteeringLink } from './helm.js';
import type { GivenSolution, Job } from './job.js';
import { Monitor, type Link } from './monitor.js';
import { ownFront } from './own-front.js';
import type { Attempt } from './solve.js';
import { sweep } from './sweep.js';

/** Where a job is. Plugin code may run from `solving` on; the algorithm has returned by `checking`. */
export type Stage = 'reading' | 'solving' | 'checking';

/** Does a job in this thread: circuit, instance, algorithm, checker, metrics, files. */
export async function execute(
  job: Job,
  link: Link & SteeringLink & Pick<Attempt, 'save'> & { enter(stage: Stage): void },
): Promise<Outcome> {
  const monitor =
    job.kind === 'run'
      ? new Monitor(link, job.spec.timeLimitSeconds, job.resume?.seconds, job.limits?.runSeconds)
      : new Monitor(link);
  const warnings = new Warnings();
  const circuit = loadCircuit(job.circuit, warnings);
  // They may explain a refusal that is still to come.
  link.warn?.(warnings.list());
  link.enter('solving');
  const registry = registerPlugins(await importPlugins(job.plugins));
  const bench = new Workbench(registry, circuit, job.spec, warnings);
  await bench.prepare();
  const { problem, instance } = bench;
  const files = (job.write ?? []).map((name) => [name, fileNamed(problem, name, circuit)] as const);
  const read = (given: GivenSolution): unknown =>
    readGiven(problem, instance, given, job.circuit.limits, circuit, warnings);

  const { solutions, hypervolume } =
    job.kind === 'run'
      ? await search({
          bench,
          spec: job.spec,
          monitor,
          start: job.start && read(job.start),
          commands: job.steering,
          link,
          resumeFrom: job.resume?.data,
          save: link.save,
        })
      : { solutions: [read(job.solution)], hypervolume: undefined };

  const checked = solutions.map((data): CheckedSolution => {
    link.enter('checking');
    return {
      data,
      report: bench.report(data),
      findings: problem.findings?.(instance, data),
      detail: job.details ? problem.detail(instance, data) : undefined,
      files: Object.fromEntries(
        files.map(([name, file]) => [name, file.write(instance, data, job.circuit.name, circuit)]),
      ),
    };
  });
  const [{ data, report }] = checked;
  const ofSolution =
    job.kind === 'run' && report.legal && problem.warningsOf?.(instance, data, circuit);
  for (const warning of [...monitor.notices, ...(ofSolution || [])]) warnings.add(warning);
  return {
    solutions: checked,
    warnings: warnings.list(),
    hypervolume,
    stoppedBy: monitor.stoppedBy,
    seconds: monitor.seconds,
  };
}

/** Runs the algorithm: once, or in a sweep if the aggregator asks for a front and it makes none. */
export async function search(
  attempt: Attempt,
): Promise<{ solutions: readonly unknown[]; hypervolume?: number }> {
  const { objective, catalog } = attempt.bench;
  const { makesFront } = catalog.algorithm(attempt.spec.problem, attempt.spec.algorithm);
  const front = objective.parts.aggregator.front?.(objective.parts.parameters);
  if (front && makesFront) return ownFront(attempt, front.size);
  if (front) return sweep(attempt, front.size, front.directions);
  return { solutions: [await solveResumably(attempt)] };
}
