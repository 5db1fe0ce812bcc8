import { valueText } from '../format';
import type { Parameter } from './catalog';

/** What has been typed for each parameter. One that is missing or empty keeps its default. */
export type Texts = Readonly<Partial<Record<string, string>>>;

export const numberOf = (text: string): number | undefined =>
  text.trim() === '' ? undefined : Number(text);

export const itemsOf = (text: string, separator: string): string[] =>
  text
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);

/** Text that is not of the parameter's type stays text, for the server to refuse by name. */
export function valueOf(parameter: Parameter, text: string): unknown {
  const { type, list } = parameter;
  if (list && !text.startsWith('['))
    return itemsOf(text, ',').map((item) => valueOf({ ...parameter, list: false }, item));
  if (!list && (type === 'STRING' || type === 'CHOICE')) return text;
  if (Number.isFinite(Number(text))) return Number(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export function valuesOf(
  declared: readonly Parameter[],
  texts: Texts = {},
): Record<string, unknown> {
  return Object.fromEntries(
    declared.flatMap((parameter) => {
      const text = texts[parameter.name]?.trim();
      return text ? [[parameter.name, valueOf(parameter, text)]] : [];
    }),
  );
}

/** The values that were stated or differ from their defaults, as they would have been typed. */
export function textsOf(
  declared: readonly Parameter[],
  values: unknown,
  stated: readonly string[] = [],
): Texts {
  const given = (values ?? {}) as Record<string, unknown>;
  return Object.fromEntries(
    declared
      .filter(
        ({ name, default: usual }) =>
          stated.includes(name) || valueText(given[name]) !== valueText(usual),
      )
      .map(({ name }) => [name, valueText(given[name])]),
  );
}
