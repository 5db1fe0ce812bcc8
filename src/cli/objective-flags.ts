import type { Command } from 'commander';
import type { Catalog } from '../engine/catalog.js';
import { describeParameters } from '../engine/parameters.js';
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

export function objectiveFrom(
  { minimize, aggregate }: ObjectiveFlags,
  catalog: Catalog,
): Partial<ObjectiveRequest> {
  const terms = minimize?.map(termFrom);
  if (aggregate === undefined) return { terms };
  const [id, ...pairs] = aggregate.split(',').map((part) => part.trim());
  const declared = describeParameters(catalog.aggregator(id).parameters);
  return { terms, aggregator: id, parameters: keyValues(pairs, declared) };
}

/** Settings are taken from the end, since an expression may hold commas of its own. */
function termFrom(text: string): ObjectiveRequest['terms'][0] {
  const match = /^(.*),\s*(weight|goal|limit)\s*=\s*([^,=()]+)$/s.exec(text);
  return match
    ? { ...termFrom(match[1]), [match[2]]: Number(match[3]) }
    : { costModel: text.trim() };
}
