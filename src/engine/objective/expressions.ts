import { NetkilnError, refusal } from '../../domain/errors.js';
import { suggestion } from '../../domain/suggestion.js';
import type { ProblemTypes } from '../../algorithms/search/objective.js';
import type { Problem } from '../../problems/problem.js';
import type { CostModel } from '../../sdk/cost-model.js';
import type { View } from '../../sdk/declaration.js';
import { compileExpression, type Expression } from '../expression/compile.js';
import { ID_PATTERN, type ExpressionModel } from '../catalog.js';

/** A cost model's id as a `total` expression spells it, where a hyphen would subtract. */
export const variableName = (id: string): string => id.replaceAll('-', '_');

export function compilePerNet(problem: Problem, source: string): Expression<ProblemTypes['net']> {
  return compileExpression(
    source,
    new Map(problem.netVariables.map((v) => [v.name, v.read.bind(v)])),
  );
}

/** The result reads the value of `models[i]` from entry `i` of its scope. */
export function compileTotal(
  models: readonly CostModel[],
  source: string,
): Expression<Float64Array> {
  const variables = new Map<string, (values: Float64Array) => number>();
  for (const [index, { id }] of models.entries()) {
    if (ID_PATTERN.test(id)) variables.set(variableName(id), (values) => values[index]);
  }
  return compileExpression(source, variables);
}

/** The wanted models and all that their `total` expressions use, each after what it uses. */
export function withDependencies<Model extends CostModel>(
  wanted: readonly Model[],
  known: readonly Model[],
): Model[] {
  const ordered = new Set<Model>();
  const visit = (model: Model, path: readonly string[]): void => {
    if (ordered.has(model)) return;
    const longer = [...path, model.id];
    if (path.includes(model.id)) {
      const loop = longer.join(' uses ');
      throw new NetkilnError('INVALID_EXPRESSION', `a cost model cannot use itself: ${loop}`);
    }
    if (model.total !== undefined) {
      const { names } = compileTotal(known, model.total);
      for (const other of known) if (names.has(variableName(other.id))) visit(other, longer);
    }
    ordered.add(model);
  };
  for (const model of wanted) visit(model, []);
  return [...ordered];
}

/** What a model asks of a circuit: at least one view from each list. */
export function needsOf(problem: Problem, model: CostModel): (readonly View[])[] {
  const used = typeof model.perNet === 'string' ? compilePerNet(problem, model.perNet).names : null;
  const variables = problem.netVariables.filter(({ name }) => used?.has(name));
  return [model, ...variables].flatMap(({ needs }) => (needs ? [needs] : []));
}

/**
 * The model for text that stands where an id would. It is summed over the nets if it uses their
 * variables, and is a total if it uses cost models; a mistake is named in the likelier reading.
 */
export function inlineModel(
  problem: Problem,
  known: readonly CostModel[],
  text: string,
): ExpressionModel {
  const faultOf = (compile: () => unknown): NetkilnError | undefined => {
    try {
      compile();
      return undefined;
    } catch (thrown) {
      if (thrown instanceof NetkilnError) return thrown;
      throw thrown;
    }
  };
  const model = { id: text, problem: problem.id, summary: text };
  const asPerNet = faultOf(() => compilePerNet(problem, text));
  if (!asPerNet) return { ...model, perNet: text };
  const asTotal = faultOf(() => compileTotal(known, text));
  if (!asTotal) return { ...model, total: text };

  const variables = problem.netVariables.map(({ name }) => name);
  const ids = known.map(({ id }) => id);
  if (ID_PATTERN.test(text)) {
    const hint = suggestion(text, [...ids, ...variables]);
    throw refusal(`unknown ${problem.id} cost model "${text}". ${hint}`);
  }
  const words = text.match(/\w+/g) ?? [];
  const uses = (names: readonly string[]): number => words.filter((w) => names.includes(w)).length;
  const lead = uses(ids.map(variableName)) - uses(variables);
  const totalGuesses = asTotal.message.includes('Did you mean');
  throw lead > 0 || (lead === 0 && totalGuesses) ? asTotal : asPerNet;
}
