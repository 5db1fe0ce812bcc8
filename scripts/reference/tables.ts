// The manual's reference tables, as Markdown, from what the built-in plugins declare.
import { BUILT_IN_PLUGINS } from '../../plugins/index.js';
import { EFFORTS } from '../../src/algorithms/control.js';
import { Catalog } from '../../src/engine/catalog.js';
import { kebab } from '../../src/engine/command-line.js';
import { importPlugins } from '../../src/engine/import-plugins.js';
import {
  describeParameters,
  parametersAt,
  type ParameterDescription,
} from '../../src/engine/parameters.js';
import { registerPlugins } from '../../src/engine/registry.js';
import { ANALYSES } from '../../src/problems/analyses/index.js';
import { problemById } from '../../src/problems/index.js';
import type { Problem } from '../../src/problems/problem.js';
import type { Algorithm } from '../../src/sdk/algorithm.js';

const catalog = Catalog.of(registerPlugins(await importPlugins(BUILT_IN_PLUGINS)));

const code = (text: string): string => `\`${text}\``;

/** A column that is empty throughout is left out. */
function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return 'None.';
  const line = (cells: readonly string[]): string =>
    `| ${cells
      .filter((_, column) => rows.some((row) => row[column] !== ''))
      .map((cell) => cell.replaceAll('|', '\\|'))
      .join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

function defaultOf({ default: usual }: ParameterDescription): string {
  if (usual === undefined) return '';
  return typeof usual === 'string' ? code(usual) : JSON.stringify(usual);
}

function meaningOf({ summary, choices }: ParameterDescription): string {
  return choices ? `${summary} One of ${choices.map(code).join(', ')}.` : summary;
}

function optionTable(options: Problem['options']): string {
  return table(
    ['Option', 'Default', 'Meaning'],
    describeParameters(options).map((option) => [
      code(`--${kebab(option.name)}`),
      defaultOf(option),
      meaningOf(option),
    ]),
  );
}

/** A default that depends on the effort is given as fast / default / best. */
function parameterTable(
  owner: string,
  entries: readonly Pick<Algorithm, 'id' | 'parameters' | 'presets'>[],
): string {
  const rows = entries.flatMap((entry) => {
    const byEffort = EFFORTS.map((effort) => parametersAt(entry, effort));
    return byEffort[0].map((parameter, index) => {
      const defaults = byEffort.map((parameters) => defaultOf(parameters[index]));
      return [
        index === 0 ? code(entry.id) : '',
        code(parameter.name),
        new Set(defaults).size === 1 ? defaults[0] : defaults.map((own) => own || '–').join(' / '),
        meaningOf(parameter),
      ];
    });
  });
  const varies = rows.some(([, , usual]) => usual.includes(' / '));
  return table([owner, 'Parameter', varies ? 'Fast / default / best' : 'Default', 'Meaning'], rows);
}

const PROBLEM_TABLES: Record<string, (problem: Problem) => string> = {
  options: ({ options }) => optionTable(options),
  algorithms: ({ id, defaultAlgorithm }) =>
    table(
      ['Algorithm', 'Method', 'Paper', 'Minimises only'],
      catalog
        .algorithms(id)
        .map((entry) => [
          code(entry.id) + (entry.id === defaultAlgorithm ? ' (default)' : ''),
          entry.summary,
          entry.reference ?? '',
          entry.optimises?.map(code).join(', ') ?? '',
        ]),
    ),
  parameters: ({ id }) => parameterTable('Algorithm', catalog.algorithms(id)),
  'cost-models': ({ id }) =>
    table(
      ['Cost model', 'Unit', 'Value'],
      catalog.costModels(id).map((model) => [code(model.id), model.unit ?? '', model.summary]),
    ),
  'net-variables': ({ netVariables }) =>
    table(
      ['Net variable', 'Value'],
      netVariables.map(({ name, summary }) => [code(name), summary]),
    ),
};

/** `name` is `PROBLEM TABLE`, `analysis ID`, `aggregators` or `aggregators parameters`. */
export function referenceTable(name: string): string {
  const [subject, part = ''] = name.split(' ');
  const analysis = Object.values(ANALYSES).find(({ id }) => id === part);
  if (subject === 'analysis' && analysis) return optionTable(analysis.options);
  if (name === 'aggregators parameters') return parameterTable('Aggregator', catalog.aggregators);
  if (name === 'aggregators') {
    return table(
      ['Aggregator', 'What is optimised', 'Paper'],
      catalog.aggregators.map(({ id, summary, reference = '' }) => [code(id), summary, reference]),
    );
  }
  if (part in PROBLEM_TABLES) return PROBLEM_TABLES[part](problemById(subject));
  throw new Error(`There is no reference table "${name}".`);
}
