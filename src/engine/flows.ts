import { NetkilnError } from '../domain/errors.js';
import { suggestion } from '../domain/suggestion.js';
import { problemById } from '../problems/index.js';
import type { View } from '../sdk/declaration.js';
import type { Catalog } from './catalog.js';
import { buildsOn, viewsAfter } from './load-circuit.js';
import type { Values } from './parameters.js';
import { checkNeeds, planRun, type RunRequest } from './plan.js';
import { requireViews } from './views.js';

const MAX_STEPS = 32;

export interface BuiltInFlow {
  readonly id: string;
  readonly summary: string;
  readonly needs?: readonly View[];
  readonly steps: readonly RunRequest[];
}

export const BUILT_IN_FLOWS: readonly BuiltInFlow[] = [
  {
    id: 'cells',
    summary: 'Place standard cells, and route them.',
    steps: [{ problem: 'place' }, { problem: 'route' }],
  },
  {
    id: 'macros',
    summary: 'Make a slicing floorplan, route its channels, and compact it.',
    steps: [
      {
        problem: 'floorplan',
        algorithm: 'slicing-annealing',
        options: { pins: true, pads: 'outline' },
      },
      { problem: 'macro-route' },
      { problem: 'compact' },
    ],
  },
  {
    id: 'hierarchical',
    summary:
      "Partition a netlist, estimate each block's shapes, floorplan the blocks, and route their channels.",
    needs: ['netlist'],
    steps: [
      { problem: 'partition', options: { parts: 8, weighByArea: true } },
      { problem: 'floorplan', options: { pads: 'outline' } },
      { problem: 'macro-route' },
    ],
  },
];

/** A flow as a user asks for it: a built-in one by name, or a list of steps. */
export interface FlowRequest extends Pick<
  RunRequest,
  'effort' | 'seed' | 'threads' | 'timeLimitSeconds'
> {
  readonly flow?: string;
  readonly steps?: readonly RunRequest[];
  /** By problem, options that go over those of its steps. */
  readonly options?: unknown;
}

const refusal = (reason: string): Error => new NetkilnError('BAD_USER_INPUT', reason);

function builtInFlow(id: string): BuiltInFlow {
  const flow = BUILT_IN_FLOWS.find((candidate) => candidate.id === id);
  if (flow) return flow;
  throw refusal(
    `unknown flow "${id}". ${suggestion(
      id,
      BUILT_IN_FLOWS.map((known) => known.id),
    )}`,
  );
}

/** The request of each step, with the flow's settings filled in. */
export function stepsOf(request: FlowRequest): RunRequest[] {
  const { flow, steps: listed, effort, seed, threads, timeLimitSeconds } = request;
  if ((flow === undefined) === (listed === undefined))
    throw refusal('give either a flow or its steps');
  const steps = listed ?? builtInFlow(flow ?? '').steps;
  if (steps.length === 0 || steps.length > MAX_STEPS)
    throw refusal(`a flow has 1 to ${MAX_STEPS} steps`);

  const problems = steps.map(({ problem }) => problem);
  const options = new Map(Object.entries(request.options ?? {}) as [string, unknown][]);
  for (const [problem, values] of options) {
    if (!problems.includes(problem))
      throw refusal(`the flow has no "${problem}" step. ${suggestion(problem, problems)}`);
    if (typeof values !== 'object') throw refusal(`the options of "${problem}" must be an object`);
  }
  return steps.map((step) => ({
    ...{ effort, seed, threads, timeLimitSeconds },
    ...step,
    options: options.has(step.problem)
      ? { ...(step.options as Values), ...(options.get(step.problem) as Values) }
      : step.options,
  }));
}

/** Refuses, before any step has run, all that can be known to fail in one of them. */
export function checkFlow(catalog: Catalog, request: FlowRequest, views: readonly View[]): void {
  const steps = stepsOf(request);
  if (request.flow !== undefined)
    requireViews(views, builtInFlow(request.flow).needs, `flow "${request.flow}"`);
  for (const [index, step] of steps.entries()) {
    try {
      const { id } = problemById(step.problem);
      const earlier = index > 0 ? steps[index - 1].problem : id;
      if (earlier !== id && !buildsOn(id, earlier))
        throw refusal(`a solution of ${earlier} gives ${id} no start`);
      checkNeeds(
        catalog,
        planRun(catalog, { ...step, views }),
        viewsAfter(views, steps.slice(0, index)),
      );
    } catch (thrown) {
      if (!(thrown instanceof NetkilnError)) throw thrown;
      throw NetkilnError.from({
        ...thrown.toFailure(),
        message: `step ${index + 1}: ${thrown.message}`,
      });
    }
  }
}
