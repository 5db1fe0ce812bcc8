import { isDeepStrictEqual } from 'node:util';
import { problemById } from '../problems/index.js';
import { isBuiltIn, type Catalog } from './catalog.js';
import type { Inheritance } from './load-circuit.js';
import {
  describeParameters,
  parametersAt,
  type ParameterDescription,
  type Values,
} from './parameters.js';
import type { ObjectiveSpec, Posed, RunSpec } from './spec.js';

export const kebab = (name: string): string =>
  name.replace(/[A-Z]/g, (first) => `-${first.toLowerCase()}`);

const quoted = (word: string): string =>
  /^[\w.,/=+:@%-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;

const textOf = (value: unknown): string =>
  typeof value === 'string' ? value : JSON.stringify(value);

const pair = ([key, value]: [string, unknown]): string => `${key}=${textOf(value)}`;

const withoutDefaults = (
  values: Values,
  declared: readonly ParameterDescription[],
): [string, unknown][] =>
  Object.entries(values).filter(
    ([key, value]) => !isDeepStrictEqual(value, declared.find(({ name }) => name === key)?.default),
  );

/** A stated option is binding even at its default, so it is kept. */
const optionsOf = ({ problem, options, statedOptions = [] }: Posed): [string, unknown][] =>
  withoutDefaults(
    options,
    describeParameters(problemById(problem).options).filter(
      ({ name, type }) => type === 'boolean' || !statedOptions.includes(name),
    ),
  );

/** The command line knows no registered cost model, so it is given the expression. */
function objectiveFlags({ terms, aggregator, parameters, expressions }: ObjectiveSpec): string[][] {
  const costs = terms.map(({ costModel, weight, goal, limit }) => {
    const own = expressions.find(({ id }) => id === costModel);
    const settings = Object.entries({ weight: weight === 1 ? undefined : weight, goal, limit });
    const stated = settings.filter(([, value]) => value !== undefined).map(pair);
    return ['--minimize', [own?.perNet ?? own?.total ?? costModel, ...stated].join(',')];
  });
  if (terms.length === 1 && aggregator === 'weighted-sum' && !parameters.normalise) return costs;
  return [...costs, ['--aggregate', [aggregator, ...Object.entries(parameters).map(pair)].join()]];
}

function inheritanceFlags(problem: string, { start, upstream = [] }: Inheritance): string[][] {
  const fileOf = (id: string): string =>
    problemById(id).files.filter(({ needs }) => !needs)[0].name;
  return [
    ...upstream.flatMap((step) => [
      ['--after', `${step.problem}=${fileOf(step.problem)}`],
      ...optionsOf(step).map((option) => ['--option', `${step.problem}.${pair(option)}`]),
    ]),
    start === undefined ? [] : ['--start-from', fileOf(problem)],
  ];
}

/** The `netkiln run` that repeats a run, for a POSIX shell. Solutions go by their download names. */
export function commandLine(
  catalog: Catalog,
  spec: RunSpec,
  files: readonly string[],
  inheritance: Inheritance,
): string {
  const { problem, effort, timeLimitSeconds, seed, threads } = spec;
  const algorithm = catalog.algorithms(problem).find(({ id }) => id === spec.algorithm);
  const declared = algorithm ? parametersAt(algorithm, effort) : [];
  const plugins = new Set(spec.components.flatMap(({ plugin }) => plugin ?? []));
  const flags = [
    ['netkiln', 'run', problem, ...files.map((file) => file.replace(/^-/, './-'))],
    ...optionsOf(spec).map(([name, value]) =>
      value === true ? [`--${kebab(name)}`] : [`--${kebab(name)}`, textOf(value)],
    ),
    ...inheritanceFlags(problem, inheritance),
    ...[...plugins].filter((name) => !isBuiltIn(name)).map((name) => ['--plugin', name]),
    ['--algorithm', spec.algorithm],
    ...withoutDefaults(spec.parameters, declared).map((entry) => ['--param', pair(entry)]),
    ...objectiveFlags(spec.objective),
    effort === 'default' ? [] : ['--effort', effort],
    timeLimitSeconds === undefined ? [] : ['--time-limit', String(timeLimitSeconds)],
    ['--seed', String(seed)],
    threads === 1 ? [] : ['--threads', String(threads)],
  ];
  return flags.flat().map(quoted).join(' ');
}
