import type { ProblemTypes } from '../../algorithms/search/objective.js';
import { messageOf, NetkilnError } from '../../domain/errors.js';
import type { Nets, Problem } from '../../problems/problem.js';
import type { CostModel, Evaluator } from '../../sdk/cost-model.js';
import type { Entry, Origin } from '../catalog.js';
import type { Injector } from '../injector.js';
import { compilePerNet, compileTotal } from './expressions.js';

type Net = ProblemTypes['net'];

/** One instance of a problem, with its services. */
export interface Setting {
  readonly problem: Problem;
  readonly instance: unknown;
  readonly injector: Injector;
}

export interface NetSum {
  readonly slot: number;
  readonly perNet: (net: Net) => number;
}

/** An evaluator that always has `commit` and `undo`, and whose faults name its model. */
export interface GuardedEvaluator extends Required<Omit<Evaluator, 'delta'>> {
  readonly slot: number;
  readonly delta: ((solution: unknown, move: unknown) => number) | undefined;
}

/**
 * Cost models made ready for one instance. The value of `models[i]` lives in slot `i` of an array,
 * and a total comes after the models that it uses. Every call into a model goes through here, so
 * that an exception or a value that is not finite fails the run with the model's name.
 */
export class CostGraph {
  readonly nets: Nets;
  readonly netSums: NetSum[] = [];
  private readonly totals: { slot: number; evaluate: (values: Float64Array) => number }[] = [];
  private scratchEvaluators: GuardedEvaluator[] | undefined;

  constructor(
    readonly setting: Setting,
    readonly models: readonly Entry<CostModel>[],
  ) {
    const { problem, instance, injector } = setting;
    this.nets = problem.nets(instance, injector.resolve);
    for (const [slot, model] of models.entries()) {
      const { perNet, total } = model;
      if (total !== undefined) {
        this.totals.push({ slot, evaluate: guard(model, compileTotal(models, total).evaluate) });
      } else if (perNet !== undefined) {
        const cost = typeof perNet === 'string' ? compilePerNet(problem, perNet).evaluate : perNet;
        const place = (net: Net): string => ` for net ${this.nets.name(net.index)}`;
        this.netSums.push({ slot, perNet: guard(model, cost, place) });
      }
    }
  }

  get isIncremental(): boolean {
    return (this.scratchEvaluators ??= this.evaluators()).every(({ delta }) => delta);
  }

  async prepare(): Promise<void> {
    for (const model of this.models) {
      try {
        await model.prepare?.();
      } catch (thrown) {
        throw fault(model, `failed: ${messageOf(thrown)}`);
      }
    }
  }

  slotOf(id: string): number {
    return this.models.findIndex((model) => model.id === id);
  }

  /** New evaluators, with state of their own, for the models that have one. */
  evaluators(isWanted: (model: Origin) => boolean = () => true): GuardedEvaluator[] {
    const { instance, injector } = this.setting;
    return this.models.flatMap((model, slot) => {
      if (!model.evaluator || !isWanted(model)) return [];
      const made = attempt(model, () => model.evaluator?.(instance, injector.inject(model.inject)));
      if (typeof made?.evaluate !== 'function') {
        throw fault(model, 'gave an evaluator without an evaluate function');
      }
      const delta = made.delta?.bind(made);
      return {
        slot,
        evaluate: guard(model, made.evaluate.bind(made)),
        delta: delta && guard(model, delta),
        commit: () => made.commit?.(),
        undo: () => made.undo?.(),
      };
    });
  }

  /** The model's own lower bound or goal, if it has one. */
  declared(slot: number, bound: 'lowerBound' | 'goal'): number | undefined {
    const model = this.models[slot];
    const { instance, injector } = this.setting;
    const compute = model[bound]?.bind(model);
    return (
      compute &&
      guard(model, compute, () => ` as its ${bound}`)(instance, injector.inject(model.inject))
    );
  }

  /** Every model's value, from scratch. */
  evaluate(solution: unknown): Float64Array {
    const values = new Float64Array(this.models.length);
    if (this.netSums.length > 0) {
      this.nets.visit(solution, (net) => {
        for (const { slot, perNet } of this.netSums) values[slot] += perNet(net);
      });
    }
    for (const { slot } of this.netSums) {
      if (!Number.isFinite(values[slot])) throw fault(this.models[slot], 'sums to infinity');
    }
    for (const { slot, evaluate } of (this.scratchEvaluators ??= this.evaluators())) {
      values[slot] = evaluate(solution);
    }
    this.updateTotals(values);
    return values;
  }

  updateTotals(values: Float64Array): void {
    for (const { slot, evaluate } of this.totals) values[slot] = evaluate(values);
  }
}

export function fault(model: CostModel, what: string): NetkilnError {
  return new NetkilnError('COST_MODEL_FAILED', `cost model "${model.id}" ${what}`);
}

/** An estimate is no reason to fail a run: `1 / cut` is infinite only on an illegal landmark. */
export function unlessFaulty<Value>(compute: () => Value): Value[] {
  try {
    return [compute()];
  } catch {
    return [];
  }
}

function attempt<Result>(model: CostModel, call: () => Result): Result {
  try {
    return call();
  } catch (thrown) {
    throw fault(model, `failed: ${messageOf(thrown)}`);
  }
}

function guard<First, Second = void>(
  model: CostModel,
  compute: (first: First, second: Second) => number,
  place: (first: First) => string = () => '',
): (first: First, second: Second) => number {
  return (first, second) => {
    let value: number;
    try {
      value = compute(first, second);
    } catch (thrown) {
      throw fault(model, `failed${place(first)}: ${messageOf(thrown)}`);
    }
    if (Number.isFinite(value)) return value;
    throw fault(model, `gave ${String(value)}${place(first)}, where a finite number is needed`);
  };
}
