import { pipelineViolations } from '../../domain/pipeline/check.js';
import type { Pipeline, PipelineInstance } from '../../domain/pipeline/instance.js';
import { loadHighs } from '../milp/program.js';
import { anneal, type AnnealingParameters } from '../search/annealing.js';
import { selfLimited, stageOf } from '../search/stage.js';
import { Formulation } from './formulation.js';
import { PipelineSpace, type PipelineRun } from './space.js';

/** The solver works to this share of the cost. */
const PROOF_TOLERANCE = 1e-6;

/**
 * The least cost by branch and bound, with the gap that is left if `nodes` or the time run out.
 * The objective is one sum over nets that is linear in a net's registers.
 */
export async function milp(
  instance: PipelineInstance,
  { nodes, schedule }: { nodes: number; schedule: AnnealingParameters },
  run: PipelineRun,
): Promise<Pipeline> {
  const space = new PipelineSpace(instance, run);
  anneal(space, schedule, selfLimited(stageOf(run, 0, 0.1)));
  if (run.shouldStop()) return space.best();
  run.report({ phase: 'proving', metrics: space.bestMetrics() });

  const formulation = new Formulation(instance);
  const solver = { highs: await loadHighs(), nodes, shouldStop: () => run.shouldStop() };
  const { evaluate, bound } = formulation.program.minimise(formulation.cost(run), solver);
  const found = evaluate && formulation.read(evaluate);
  // The solver's tolerance on a stage's delay is looser than the checker's.
  if (found && pipelineViolations(instance, found).next().done) space.load(found);

  const best = space.best();
  const [cost] = run.objective.values(best);
  const gap = cost > 0 ? 1 - Math.max(0, bound || 0) / cost : 0;
  return { ...best, optimalityGap: gap > PROOF_TOLERANCE ? gap : 0 };
}
