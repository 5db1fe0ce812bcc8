import { builtInsFor } from '../../plugins/index.js';
import { generateBlocks } from '../../src/algorithms/generate/generate-blocks.js';
import { Catalog } from '../../src/engine/catalog.js';
import { execute } from '../../src/engine/execution/execute.js';
import { importPlugins } from '../../src/engine/import-plugins.js';
import { instanceOf, loadCircuit } from '../../src/engine/load-circuit.js';
import { planRun, planScoring } from '../../src/engine/plan.js';
import { registerPlugins } from '../../src/engine/registry.js';
import { writeBlocks } from '../../src/formats/floorplan/write-blocks.js';
import { circuitInput } from './layouts.js';

const plugins = builtInsFor('floorplan');
const registry = registerPlugins(await importPlugins(plugins));
export const catalog = Catalog.of(registry);

export const minimise = (...ids) => ({ terms: ids.map((costModel) => ({ costModel })) });

/** The files of a generated design. */
export const randomBlocks = (count, softShare = 0.3, seed = 1) =>
  Object.fromEntries(
    Object.entries(writeBlocks(generateBlocks('a', count, softShare, seed))).map(
      ([ending, text]) => [`a.${ending}`, text],
    ),
  );

/** Hard blocks called m1, m2 and so on, with nets as lists of their names. */
export const hardBlocks = (sizes, nets = []) => ({
  'a.block': sizes.map((size, index) => `m${index + 1} ${size.join(' ')}`).join('\n'),
  'a.nets':
    nets.map((net) => `NetDegree: ${net.length}\n${net.join('\n')}`).join('\n') || 'NumNets: 0',
});

export const circuitOf = (files) => loadCircuit(circuitInput(files));

export const floorplanInstance = (files, options = {}) =>
  instanceOf(circuitOf(files), { problem: 'floorplan', options });

async function outcomeOf(files, job, cancelled = () => false, publish = () => {}) {
  const link = { cancelled, publish, enter() {} };
  const write = ['floorplan.pl', 'floorplan.svg', 'timing.json'];
  const outcome = await execute(
    { ...job, plugins, circuit: circuitInput(files), write, details: true },
    link,
  );
  const members = outcome.solutions.map(({ report, ...rest }) => ({
    ...report,
    ...rest,
    metrics: Object.fromEntries(report.metrics.map(({ id, value }) => [id, value])),
  }));
  return { ...members[0], members, hypervolume: outcome.hypervolume };
}

/** Runs an algorithm in this thread, at fast effort unless told otherwise. */
export function floorplan(files, { start, steering, cancelled, publish, ...request } = {}) {
  const spec = planRun(catalog, { problem: 'floorplan', effort: 'fast', ...request });
  return outcomeOf(
    files,
    { kind: 'run', spec, steering, start: start && { data: start } },
    cancelled,
    publish,
  );
}

/** Checks the text of a `.pl` file. */
export function checkPl(files, text, request = {}) {
  const spec = planScoring(catalog, { problem: 'floorplan', ...request });
  const solution = { file: { name: 'given.pl', bytes: Buffer.from(text) } };
  return outcomeOf(files, { kind: 'score', spec, solution });
}
