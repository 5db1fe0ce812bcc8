import type { Progress } from '../../algorithms/control.js';
import type { Steering } from '../../algorithms/pareto/steering.js';
import { Random } from '../../algorithms/random.js';
import type { Objective } from '../../algorithms/search/objective.js';
import { messageOf, NetkilnError } from '../../domain/errors.js';
import type { Run, Unused } from '../../sdk/algorithm.js';
import type { RunSpec } from '../spec.js';
import type { SteeringCommand } from '../steering.js';
import { isThirdParty, warnOfUnused, watched } from '../unused.js';
import type { Workbench } from '../workbench.js';
import type { SteeringLink } from './helm.js';
import type { Checkpoint } from './job.js';
import type { Link, Monitor } from './monitor.js';

/** A run that is ready to go. */
export interface Attempt {
  readonly bench: Workbench;
  readonly spec: RunSpec;
  readonly monitor: Monitor;
  readonly start: unknown;
  /** The steering that is known at the start, and the line for more. */
  readonly commands?: readonly SteeringCommand[];
  readonly link?: SteeringLink & Pick<Link, 'warn'>;
  /** The solution that an earlier attempt saved, and the way to save one. */
  readonly resumeFrom?: unknown;
  readonly save?: (checkpoint: Checkpoint) => void;
}

/** One call of the algorithm. A sweep has one for each direction, and any other run just one. */
export interface Pass {
  readonly index: number;
  readonly count: number;
  readonly objective: Objective;
  /** Takes the place of the algorithm's own. */
  readonly snapshot?: Progress['snapshot'];
  readonly steering?: Steering;
  readonly resumes?: boolean;
  /** Hears whenever the algorithm could give its best solution so far. */
  onBest?(best: () => unknown): void;
}

/** Calls the algorithm, and returns a well-formed solution or an error that names the algorithm. */
export async function solve(
  { bench, spec, monitor, start, link }: Attempt,
  pass: Pass,
): Promise<unknown> {
  const { problem, catalog, injector } = bench;
  const algorithm = catalog.algorithm(problem.id, spec.algorithm);
  const now = monitor.seconds;
  const deadline = now + (monitor.timeLimit - now) / (pass.count - pass.index);
  const run: Run = {
    random: new Random(spec.seed, pass.index),
    threads: spec.threads,
    effort: spec.effort,
    usesAllTime: spec.effort === 'best' && spec.timeLimitSeconds !== undefined,
    parameters: spec.parameters,
    objective: pass.objective,
    steering: pass.steering,
    start: structuredClone(start),
    resumes: pass.resumes,
    shouldStop: () => monitor.shouldStop(deadline),
    report: (progress: Progress) => {
      if (progress.best) pass.onBest?.(progress.best);
      monitor.report({
        ...progress,
        snapshot: pass.snapshot ?? progress.snapshot,
        fraction: (pass.index + (progress.fraction ?? 0)) / pass.count,
      });
    },
  };

  const warn = (unused: Unused = {}): void => {
    if (pass.index === 0)
      warnOfUnused(spec, start !== undefined && !pass.resumes, unused, bench.warnings);
  };
  // Built-ins declare all that they leave unused. Another's algorithm that does not is watched.
  const watch =
    isThirdParty(algorithm) && !algorithm.unused ? watched(run, algorithm.id) : undefined;

  let result: unknown;
  try {
    // The algorithm gets a copy, so nothing that it does to its instance can sway the checker.
    const instance = structuredClone(bench.instance);
    warn(algorithm.unused?.(run, instance));
    if (pass.index === 0) link?.warn?.(bench.warnings.list());
    result = await algorithm.solve(instance, watch?.run ?? run, injector.inject(algorithm.inject));
  } catch (thrown) {
    if (thrown instanceof NetkilnError) throw thrown;
    const message = `algorithm "${algorithm.id}" failed: ${messageOf(thrown)}`;
    throw Object.assign(new NetkilnError('PLUGIN_FAILED', message), { cause: thrown });
  }
  // One that says what it minimises has no need to read that, and one that was stopped had no time.
  if (watch && monitor.stoppedBy === 'finished')
    warn({ ...watch.unread(), ...(algorithm.optimises && { objective: false }) });
  return acceptFrom(bench, algorithm.id, result);
}

export function acceptFrom(bench: Workbench, algorithm: string, value: unknown): unknown {
  try {
    return bench.problem.accept(bench.instance, value);
  } catch (thrown) {
    const message = `algorithm "${algorithm}" returned no usable solution: ${messageOf(thrown)}`;
    throw new NetkilnError('MALFORMED_SOLUTION', message);
  }
}
