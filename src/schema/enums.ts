import { registerEnumType } from 'type-graphql';

/** Declares an enum from its values as the rest of netkiln spells them, each with a description. */
export function enumType(
  name: string,
  description: string,
  descriptions: Record<string, string>,
): Record<string, string> {
  const entries = Object.entries(descriptions).map(([value, text]) => ({
    key: value.toUpperCase().replaceAll('-', '_'),
    value,
    text,
  }));
  const values = Object.fromEntries(entries.map(({ key, value }) => [key, value]));
  const valuesConfig = Object.fromEntries(
    entries.map(({ key, text }) => [key, { description: text }]),
  );
  registerEnumType(values, { name, description, valuesConfig });
  return values;
}

export const EffortEnum = enumType('Effort', 'How much time to trade for quality.', {
  fast: 'A usable solution as soon as possible.',
  default: 'As good as the leading tools, in about their time.',
  best: 'The best that can be found. With a time limit, it uses all of that time.',
});

export const RunStatusEnum = enumType('RunStatus', 'Where a run is in its life.', {
  QUEUED: 'Stored, and waiting for a worker.',
  RUNNING: 'A worker has it.',
  SUCCEEDED: 'Ended with a legal solution.',
  FAILED: 'Ended with an error. A solution that only breaks constraints is kept.',
  CANCELLED: 'Ended by `cancelRun`, with its best solution so far if it had begun.',
});
