import 'reflect-metadata';
import { inject, injectAll, Lifecycle, scoped, type DependencyContainer } from 'tsyringe';
import { checkLimit, MAX_EXPRESSION_LENGTH } from '../domain/limits.js';
import { entryById } from '../domain/suggestion.js';
import type { Aggregator } from '../sdk/aggregator.js';
import type { Algorithm } from '../sdk/algorithm.js';
import type { CostModel } from '../sdk/cost-model.js';

export const ID_PATTERN = /^[A-Za-z][\w-]{0,63}$/;
export const ID_RULE = 'an id is a letter and then up to 63 letters, digits, "-" or "_"';

/** Where a declaration comes from. */
export interface Origin {
  /** Absent for an expression that a user gave. */
  readonly plugin?: string;
  readonly version?: string;
}

export const isBuiltIn = (plugin: string): boolean => plugin.startsWith('netkiln/');

export type Entry<Declared> = Declared & Origin;

/** A cost model that is only data, so that it can be stored and sent to another thread. */
export interface ExpressionModel {
  readonly id: string;
  readonly problem: string;
  readonly summary: string;
  readonly perNet?: string;
  readonly total?: string;
  readonly version?: string;
}

export const ALGORITHM = Symbol('algorithm');
export const COST_MODEL = Symbol('cost model');
export const AGGREGATOR = Symbol('aggregator');
/** A token of its own, because entries in a child container would hide all the parent's. */
const OWN_COST_MODELS = Symbol('own cost models');
const EXPRESSION_LENGTH = Symbol('expression length');

/** What one request or run can use: every plugin's entries, and the caller's own cost models. */
@scoped(Lifecycle.ContainerScoped)
export class Catalog {
  constructor(
    @injectAll(ALGORITHM, { isOptional: true }) private readonly allAlgorithms: Entry<Algorithm>[],
    @injectAll(COST_MODEL, { isOptional: true }) private readonly installed: Entry<CostModel>[],
    @injectAll(AGGREGATOR, { isOptional: true }) readonly aggregators: Entry<Aggregator>[],
    @inject(OWN_COST_MODELS) private readonly own: readonly ExpressionModel[],
    @inject(EXPRESSION_LENGTH) private readonly expressionLength: number,
  ) {}

  static of(
    scope: DependencyContainer,
    own: readonly ExpressionModel[] = [],
    expressionLength = MAX_EXPRESSION_LENGTH,
  ): Catalog {
    return scope
      .createChildContainer()
      .registerInstance(OWN_COST_MODELS, own)
      .registerInstance(EXPRESSION_LENGTH, expressionLength)
      .resolve(Catalog);
  }

  /** Returns a caller's new expression, unless it is longer than they may send. */
  admitted(expression: string): string {
    checkLimit({ expressionLength: this.expressionLength }, 'expressionLength', expression.length);
    return expression;
  }

  algorithms(problem?: string): Entry<Algorithm>[] {
    return this.allAlgorithms.filter((entry) => entry.problem === (problem ?? entry.problem));
  }

  /** An own model hides a plugin's of the same id, so a new plugin cannot change its meaning. */
  costModels(problem?: string): Entry<CostModel>[] {
    const hidden = ({ id, problem }: CostModel): boolean =>
      this.own.some((own) => own.id === id && own.problem === problem);
    return [...this.installed.filter((entry) => !hidden(entry)), ...this.own].filter(
      (entry) => entry.problem === (problem ?? entry.problem),
    );
  }

  algorithm(problem: string, id: string): Entry<Algorithm> {
    return entryById(this.algorithms(problem), id, `${problem} algorithm`);
  }

  aggregator(id: string): Entry<Aggregator> {
    return entryById(this.aggregators, id, 'aggregator');
  }
}
