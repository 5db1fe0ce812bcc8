import { catalog, registry } from '../../../bench/in-thread.js';
import { quietControl } from '../../../bench/quiet-control.js';
import { planRun } from '../../../src/engine/plan.js';
import { Workbench } from '../../../src/engine/workbench.js';

/** Runs a built-in algorithm on a circuit that has no files. */
export async function solve(circuit, request, start = undefined) {
  const spec = planRun(catalog, { effort: 'fast', ...request });
  const bench = new Workbench(registry, circuit, spec);
  const { instance, objective, problem } = bench;
  const run = { ...quietControl(spec.seed), objective, parameters: spec.parameters, start };
  const solution = await catalog.algorithm(spec.problem, spec.algorithm).solve(instance, run);
  const { violations, metrics } = bench.report(solution);
  expect(violations).toEqual([]);
  const values = Object.fromEntries(metrics.map(({ id, value }) => [id, value]));
  return { instance, solution, values, detail: problem.detail(instance, solution) };
}
