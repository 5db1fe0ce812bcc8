import { about, refusal, type Failure } from '../domain/errors.js';
import { entryById, suggestion } from '../domain/suggestion.js';
import { problemById } from '../problems/index.js';
import type { View } from '../sdk/declaration.js';
import type { Catalog } from './catalog.js';
import { buildsOn, viewsAfter } from './load-circuit.js';
import type { Values } from './parameters.js';
import { checkNeeds, planRun, type RunRequest } from './plan.js';
import { requireViews } from './views.js';

const MAX_STEPS = 32;
const MOST_BLOCKS = 8;
/** With fewer cells in a block, whole cells often cannot be balanced. */
const LEAST_CELLS_A_BLOCK = 20;

export interface BuiltInFlow {
  readonly id: string;
  readonly summary: string;
  readonly needs?: readonly View[];
  readonly steps: readonly RunRequest[];
  /** By problem, options that suit a netlist of this many cells better than the steps' own. */
  optionsFor?(cells: number): Readonly<Record<string, Values | undefined>>;
}

/** What a flow is planned from. */
export interface FlowCircuit {
  readonly views: readonly View[];
  /** Of its netlist, or 0. */
  readonly cells: number;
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
      { problem: 'partition', options: { parts: MOST_BLOCKS, weighByArea: true } },
      { problem: 'floorplan', options: { pads: 'outline' } },
      { problem: 'macro-route' },
    ],
    optionsFor: (cells) => ({
      partition: {
        parts: Math.max(2, Math.min(MOST_BLOCKS, Math.floor(cells / LEAST_CELLS_A_BLOCK))),
      },
    }),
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

function isObject(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The request of each step, with the flow's settings filled in. */
function stepsOf(request: FlowRequest, { views, cells }: FlowCircuit): RunRequest[] {
  const { flow, steps: listed, options = {}, effort, seed, threads, timeLimitSeconds } = request;
  if ((flow === undefined) === (listed === undefined))
    throw refusal('give either a flow or its steps');
  const builtIn = flow === undefined ? undefined : entryById(BUILT_IN_FLOWS, flow, 'flow');
  requireViews(views, builtIn?.needs, `flow "${flow ?? ''}"`);
  const steps = listed ?? builtIn?.steps ?? [];
  if (steps.length === 0 || steps.length > MAX_STEPS)
    throw refusal(`a flow has 1 to ${MAX_STEPS} steps`);

  if (!isObject(options)) throw refusal('the options of a flow must be an object, by problem');
  const problems = steps.map(({ problem }) => problem);
  const given = new Map<string, Values>();
  for (const [problem, values] of Object.entries(options)) {
    if (!problems.includes(problem))
      throw refusal(`the flow has no "${problem}" step. ${suggestion(problem, problems)}`);
    if (!isObject(values)) throw refusal(`the options of "${problem}" must be an object`);
    given.set(problem, values);
  }
  return steps.map((step) => {
    const [fitted, own] = [builtIn?.optionsFor?.(cells)[step.problem], given.get(step.problem)];
    const suited = { ...(step.options as Values), ...fitted };
    return {
      ...{ effort, seed, threads, timeLimitSeconds },
      ...step,
      options: (fitted ?? own) ? { ...suited, ...own } : step.options,
      impliedOptions: builtIn && Object.keys(suited).filter((name) => own?.[name] == null),
    };
  });
}

export const stepName = (index: number): string => `step ${index + 1}`;

/** A failure, as that of a flow's step. */
export function atStep(index: number, failure: Failure): Failure {
  return { ...failure, message: `${stepName(index)}: ${failure.message}` };
}

/** A flow's steps. Refuses, before any has run, all that can be known to fail in one of them. */
export function planFlow(
  catalog: Catalog,
  request: FlowRequest,
  circuit: FlowCircuit,
): RunRequest[] {
  const { views } = circuit;
  const steps = stepsOf(request, circuit);
  for (const [index, step] of steps.entries()) {
    try {
      const { id } = problemById(step.problem);
      const earlier = index > 0 ? steps[index - 1].problem : id;
      if (earlier !== id) {
        if (!buildsOn(id, earlier)) throw refusal(`a solution of ${earlier} gives ${id} no start`);
        requireViews(views, problemById(earlier).yields?.needs, `${id} after ${earlier}`);
      }
      checkNeeds(
        catalog,
        planRun(catalog, { ...step, views }),
        viewsAfter(views, steps.slice(0, index)),
      );
    } catch (thrown) {
      throw about(stepName(index), thrown);
    }
  }
  return steps;
}
