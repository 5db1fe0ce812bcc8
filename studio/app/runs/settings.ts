import { duration, figure, NONE, valueText, words } from '../format';
import type { RunSpec } from './use-run';

const entriesOf = (values: unknown): [string, string][] =>
  Object.entries(values ?? {}).map(([name, value]) => [words(name), valueText(value)]);

function termText({
  costModel,
  weight,
  goal,
  limit,
}: RunSpec['objective']['terms'][number]): string {
  const aims = Object.entries({ weight: weight === 1 ? null : weight, goal, limit })
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `${name} ${figure(value)}`);
  return aims.length > 0 ? `${costModel} (${aims.join(', ')})` : costModel;
}

/** All that a run was asked, in groups of names and values. */
export function settingsOf(run: RunSpec): Record<string, [string, string][]> {
  return {
    Run: [
      ['Circuit', run.circuit.name],
      ['Algorithm', run.algorithm.id],
      ['Minimises', run.objective.terms.map(termText).join(', ')],
      ['Aggregator', run.objective.aggregator],
      ...entriesOf(run.objective.parameters),
      ['Effort', run.effort.toLowerCase()],
      ['Time limit', run.timeLimitSeconds === null ? NONE : duration(run.timeLimitSeconds)],
      ['Seed', String(run.seed)],
      ['Threads', String(run.threads)],
    ],
    Options: entriesOf(run.options),
    Parameters: entriesOf(run.parameters),
  };
}
