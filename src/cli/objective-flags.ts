import type { Command } from 'commander';
import { refusal } from '../domain/errors.js';
import { suggestion } from '../domain/suggestion.js';
import type { Catalog } from '../engine/catalog.js';
import { describeParameters, type ParameterDescription } from '../engine/parameters.js';
import type { ObjectiveRequest } from '../sdk/algorithm.js';
import { keyValues, repeated } from './flags.js';

export interface ObjectiveFlags {
  readonly minimize?: string[];
  readonly aggregate?: string;
}

export function addObjectiveFlags(command: Command): Command {
  return command
    .option(
      '--minimize <cost>',
      'a cost model or an expression, then any of ,weight=W ,goal=G ,limit=L (repeatable)',
      repeated,
    )
    .option(
      '--aggregate <id>',
      'how several costs combine, then any ,KEY=VALUE (default: weighted-sum)',
    );
}

export function objectiveFrom(flags: ObjectiveFlags, catalog: Catalog): Partial<ObjectiveRequest> {
  return objectiveWith(flags, (id) => describeParameters(catalog.aggregator(id).parameters));
}

export function objectiveWith(
  { minimize, aggregate }: ObjectiveFlags,
  parametersOf: (aggregator: string) => readonly ParameterDescription[],
): Partial<ObjectiveRequest> {
  const terms = minimize?.map(termFrom);
  if (aggregate === undefined) return { terms };
  const [id, ...pairs] = aggregate.split(',').map((part) => part.trim());
  return { terms, aggregator: id, parameters: keyValues(pairs, parametersOf(id)) };
}

const SETTINGS = ['weight', 'goal', 'limit'];

/** Settings are taken from the end, since an expression may hold commas of its own. */
function termFrom(text: string): ObjectiveRequest['terms'][0] {
  const match = /^(.*),\s*(\w+)\s*=\s*([^,=()]+)$/s.exec(text);
  if (!match) return { costModel: text.trim() };
  const [, rest, key, value] = match;
  if (SETTINGS.includes(key)) return { ...termFrom(rest), [key]: Number(value) };
  const hint = suggestion(key, SETTINGS);
  throw refusal(`unknown setting "${key}" in "${text}". ${hint}`);
}
