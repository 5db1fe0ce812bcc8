import type { Command } from 'commander';
import type { Catalog } from '../engine/catalog.js';
import {
  describeParameters,
  parametersAt,
  type ParameterDescription,
} from '../engine/parameters.js';
import { problemById, allProblems } from '../problems/index.js';
import type { Problem } from '../problems/problem.js';
import { loadCatalog, locatePlugins, pluginOption } from './plugins.js';
import { print, table } from './text.js';

interface Item {
  readonly id: string;
  readonly summary: string;
  readonly reference?: string;
  readonly plugin?: string;
  readonly unit?: string;
  readonly parameters?: readonly ParameterDescription[];
}

interface ProblemListing extends Item {
  readonly defaultAlgorithm: string;
  readonly options: readonly ParameterDescription[];
  readonly algorithms: readonly Item[];
  readonly costModels: readonly Item[];
  readonly netVariables: readonly { readonly name: string; readonly summary: string }[];
}

export function addListCommand(program: Command): void {
  program
    .command('list')
    .description('List the problems, algorithms, cost models and aggregators.')
    .argument('[problem]', 'only this problem, with all parameters and variables')
    .addOption(pluginOption())
    .option('--json', 'print everything as one JSON object')
    .action(async (id: string | undefined, flags: { plugin?: string[]; json?: boolean }) => {
      const catalog = await loadCatalog(await locatePlugins(flags.plugin));
      const chosen = id === undefined ? allProblems() : [problemById(id)];
      const problems = chosen.map((problem) => listing(catalog, problem));
      const aggregators = catalog.aggregators.map((entry) =>
        item(entry, describeParameters(entry.parameters)),
      );
      const detailed = id !== undefined;
      const sections = [
        ...problems.map((problem) => problemText(problem, detailed)),
        `Aggregators\n${itemTable(aggregators, detailed)}`,
      ];
      print(flags.json ? JSON.stringify({ problems, aggregators }) : sections.join('\n\n'));
    });
}

function item(entry: Omit<Item, 'parameters'>, parameters?: readonly ParameterDescription[]): Item {
  const { id, summary, reference, plugin, unit } = entry;
  return { id, summary, reference, plugin, unit, parameters };
}

function listing(catalog: Catalog, problem: Problem): ProblemListing {
  const { id, summary, defaultAlgorithm } = problem;
  return {
    id,
    summary,
    defaultAlgorithm,
    options: describeParameters(problem.options),
    algorithms: catalog.algorithms(id).map((entry) => item(entry, parametersAt(entry, 'default'))),
    costModels: catalog.costModels(id).map((entry) => item(entry)),
    netVariables: problem.netVariables.map(({ name, summary }) => ({ name, summary })),
  };
}

function problemText(problem: ProblemListing, detailed: boolean): string {
  const variables = problem.netVariables.map(({ name, summary }) => [name, summary]);
  return [
    `${problem.id}: ${problem.summary}`,
    `Algorithms (default: ${problem.defaultAlgorithm})\n${itemTable(problem.algorithms, detailed)}`,
    `Cost models\n${itemTable(problem.costModels, detailed)}`,
    ...(detailed ? [`Variables of a per-net expression\n${table(variables)}`] : []),
  ].join('\n\n');
}

function itemTable(items: readonly Item[], detailed: boolean): string {
  const parameterRow = ({
    name,
    summary,
    choices,
    default: usual,
  }: ParameterDescription): string[] => [
    usual === undefined ? `  ${name}` : `  ${name}=${JSON.stringify(usual).replaceAll('"', '')}`,
    choices ? `${summary} One of: ${choices.join(', ')}.` : summary,
  ];
  return table(
    items.flatMap(({ id, summary, parameters = [] }) => [
      [id, summary],
      ...(detailed ? parameters.map(parameterRow) : []),
    ]),
  );
}
