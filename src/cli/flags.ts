import { InvalidArgumentError, Option, type Command } from 'commander';
import type { z } from 'zod';
import { refusal } from '../domain/errors.js';
import { kebab } from '../engine/command-line.js';
import { DEFAULT_HANG_SECONDS } from '../engine/execution/supervisor.js';
import {
  describeParameters,
  type ParameterDescription,
  type Values,
} from '../engine/parameters.js';

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function number(text: string): number {
  const value = Number(text);
  if (text.trim() !== '' && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Expected a number.');
}

/** A typed value from text. Text that is not of the type stays text, for zod to refuse by name. */
export function valueOf(text: string, parameter: ParameterDescription | undefined): unknown {
  if (parameter?.list && !text.startsWith('[')) {
    return text.split(',').map((item) => valueOf(item.trim(), { ...parameter, list: false }));
  }
  if (!parameter?.list && (parameter?.type === 'string' || parameter?.type === 'choice'))
    return text;
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export const camel = (name: string): string =>
  name.replace(/-(\w)/g, (_, first: string) => first.toUpperCase());

/** Reads `KEY=VALUE` pairs. A key may be in camel case or have hyphens. */
export function keyValues(
  pairs: readonly string[],
  declared: readonly ParameterDescription[],
): Values {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, key = '', text] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
      if (key === '') throw refusal(`expected KEY=VALUE, found "${pair}"`);
      const parameter = declared.find(({ name }) => name === key || name === camel(key));
      return [parameter?.name ?? key, valueOf(text, parameter)];
    }),
  );
}

/** Gives a command a flag for each field of a schema. Returns a way to read those that were set. */
export function addSchemaFlags(command: Command, schema: z.ZodObject): () => Values {
  const parameters = describeParameters(schema);
  for (const parameter of parameters) {
    const { name, summary, type, list, choices } = parameter;
    const placeholder = list ? 'a,b,...' : (choices?.join('|') ?? type);
    const isSwitch = type === 'boolean' && parameter.default !== true;
    const usual =
      parameter.default === undefined || isSwitch
        ? ''
        : ` (default: ${JSON.stringify(parameter.default)})`;
    const help = summary
      .replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase())
      .replace(/\.$/, '');
    const option = new Option(
      `--${kebab(name)}${isSwitch ? '' : ` <${placeholder}>`}`,
      help + usual,
    );
    // A list of names may be given in several flags.
    const parse = (text: string, earlier: unknown): unknown => {
      const value = valueOf(text, parameter);
      return type === 'string' && Array.isArray(earlier)
        ? (earlier as unknown[]).concat(value)
        : value;
    };
    command.addOption(isSwitch ? option : option.argParser(parse));
  }
  return () =>
    Object.fromEntries(parameters.map(({ name }) => [name, command.getOptionValue(name)]));
}

/** A parser for a whole number within bounds. */
export function integerIn(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

export function webAddress(text: string): URL {
  if (/^https?:\/\//.test(text) && URL.canParse(text)) return new URL(text);
  throw new InvalidArgumentError('Expected an address such as http://localhost:5173.');
}

export const hangTimeoutOption = (): Option =>
  new Option('--hang-timeout <seconds>', 'fail a plugin that gives no sign of life for this long')
    .argParser(integerIn(1, 1_000_000))
    .default(DEFAULT_HANG_SECONDS);
