import { z } from 'zod';
import type { Effort } from '../algorithms/control.js';
import { refusal } from '../domain/errors.js';
import { suggestion } from '../domain/suggestion.js';
import type { Algorithm } from '../sdk/algorithm.js';
import type { Parameters } from '../sdk/declaration.js';

export type Values = Record<string, unknown>;

export type ParameterType = 'integer' | 'number' | 'boolean' | 'string' | 'choice' | 'object';

/** One field of a zod object, in the terms that forms, flags and docs need. */
export interface ParameterDescription {
  readonly name: string;
  readonly summary: string;
  readonly type: ParameterType;
  /** The value is a list of that type. */
  readonly list: boolean;
  readonly required: boolean;
  readonly default?: unknown;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly choices?: readonly string[];
}

type JsonSchema = z.core.JSONSchema.JSONSchema;

function schemaOf(parameters: Parameters<z.ZodObject> | undefined): z.ZodObject {
  return typeof parameters === 'function' ? parameters(z) : (parameters ?? z.object({}));
}

export function describeParameters(
  parameters: Parameters<z.ZodObject> | undefined,
): ParameterDescription[] {
  const json = z.toJSONSchema(schemaOf(parameters), { io: 'input', unrepresentable: 'any' });
  return Object.entries(json.properties ?? {}).map(([name, property]) => {
    const field = property as JsonSchema;
    const list = field.type === 'array';
    const item = list ? ((field.items ?? {}) as JsonSchema) : field;
    return {
      name,
      summary: field.description ?? '',
      type: typeOf(item),
      list,
      required: json.required?.includes(name) ?? false,
      default: field.default,
      minimum: statedBound(item.minimum ?? item.exclusiveMinimum),
      maximum: statedBound(item.maximum ?? item.exclusiveMaximum),
      choices: item.enum?.map(String),
    };
  });
}

/** An algorithm's parameters, with the defaults that they have at the given effort. */
export function parametersAt(
  { parameters, presets }: Pick<Algorithm, 'parameters' | 'presets'>,
  effort: Effort,
): ParameterDescription[] {
  const preset = presets?.[effort] ?? {};
  return describeParameters(parameters).map((parameter) =>
    preset[parameter.name] === undefined
      ? parameter
      : { ...parameter, required: false, default: preset[parameter.name] },
  );
}

function typeOf({ type, enum: choices }: JsonSchema): ParameterType {
  if (choices && type === 'string') return 'choice';
  const plain = type === 'integer' || type === 'number' || type === 'boolean' || type === 'string';
  return plain ? type : 'object';
}

/** zod bounds every integer by the largest safe one, which tells a user nothing. */
function statedBound(bound: number | boolean | undefined): number | undefined {
  return typeof bound === 'number' && Math.abs(bound) < Number.MAX_SAFE_INTEGER ? bound : undefined;
}

/** The names that have a value in what `parseParameters` has accepted. */
export function namesGiven(given: unknown): string[] {
  return Object.entries(given ?? {}).flatMap(([name, value]) => (value == null ? [] : name));
}

/**
 * Validates what a user gave, over a preset, and fills in defaults. `kind` names one value in
 * messages, as in "partition option". A null stands for a value left out.
 */
export function parseParameters(
  parameters: Parameters<z.ZodObject> | undefined,
  given: unknown,
  kind: string,
  preset: Values = {},
): Values {
  if (typeof (given ?? {}) !== 'object' || Array.isArray(given)) {
    throw refusal(`${kind}s must be an object of names and values`);
  }
  const schema = schemaOf(parameters);
  const known = Object.keys(schema.shape);
  const entries = Object.entries(given ?? {}).filter(([, value]) => value != null);
  for (const [name] of entries) {
    if (!known.includes(name))
      throw refusal(`unknown ${kind} "${name}". ${suggestion(name, known)}`);
  }
  const result = schema.safeParse({ ...preset, ...Object.fromEntries(entries) }, { jitless: true });
  if (result.success) return result.data;
  const reasons = result.error.issues.map(({ path, message }) =>
    path.length > 0 ? `${kind} "${path.join('.')}": ${message}` : `${kind}s: ${message}`,
  );
  throw refusal(reasons.join('; '));
}
