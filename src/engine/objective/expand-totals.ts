import type { Formula } from '../../algorithms/search/objective.js';
import type { CostGraph } from './cost-graph.js';
import { termsOf } from './terms.js';

/** A formula whose terms are the graph's models other than totals; `formula` if it has no total. */
export function expandTotals(formula: Formula, graph: CostGraph): Formula {
  const leaves = graph.models.filter(({ total }) => total === undefined);
  if (leaves.length === graph.models.length) return formula;
  const terms = leaves.map(
    ({ id }) =>
      formula.terms.find((term) => term.id === id) ??
      termsOf(graph, [{ costModel: id, weight: 1 }])[0],
  );
  const pick = (all: Float64Array, from: Formula['terms']): Float64Array =>
    Float64Array.from(from, ({ id }) => all[graph.slotOf(id)]);
  return {
    terms,
    net: formula.net,
    values: (solution) => pick(graph.evaluate(solution), terms),
    combine(values) {
      const all = new Float64Array(graph.models.length);
      terms.forEach(({ id }, index) => (all[graph.slotOf(id)] = values[index]));
      try {
        graph.updateTotals(all);
      } catch {
        // No solution need have these values, so this is no fault of the model's.
        return NaN;
      }
      return formula.combine(pick(all, formula.terms));
    },
  };
}
