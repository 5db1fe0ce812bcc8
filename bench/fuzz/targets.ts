import { readFileSync } from 'node:fs';
import type { SourceFile } from '../../src/domain/circuit.js';
import { NetkilnError } from '../../src/domain/errors.js';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { readGiven } from '../../src/engine/execution/given-solution.js';
import { instanceOf, loadCircuit, type Upstream } from '../../src/engine/load-circuit.js';
import { summarise } from '../../src/engine/tasks/summary.js';
import { satisfies, viewsOf } from '../../src/engine/views.js';
import { readCircuit } from '../../src/formats/read-circuit.js';
import { problemById, allProblems } from '../../src/problems/index.js';
import { bundledSamples, type Sample } from '../../src/testing/samples.js';
import { run } from '../in-thread.js';

/** One file to mutate, and the way to read it. */
export interface Target {
  readonly name: string;
  readonly text: string;
  /** Returns what else must hold of a file that has been read: work that may refuse, but not crash. */
  read(bytes: Uint8Array): () => void;
}

const from =
  (folder: string) =>
  (name: string): SourceFile => ({
    name,
    bytes: readFileSync(new URL(`../../../${folder}/${name}`, import.meta.url)),
  });
const example = from('examples');
const own = from('bench/fuzz/samples');

/** Circuits that between them have every format, and what the examples leave out of each. */
const CIRCUITS: readonly (readonly SourceFile[])[] = [
  ['weighted.hgr', 'weighted.fix', 'weighted.csv'].map(own),
  [own('weighted.graph')],
  ['controller.netD', 'controller.are'].map(example),
  [example('soc.bench')],
  [example('adder8.blif')],
  [own('free.blif')],
  [example('multiplier4.v')],
  ['counter.v', 'tiny.lib'].map(own),
  ['chip.v', 'chip.vh', 'tiny.lib'].map(own),
  ...['tables.bench', 'steer.aig', 'steer.aag', 'cells.json'].map((name) => [own(name)]),
  ['toggle.blif', 'tiny.lib'].map(own),
  ['blocks.v', 'blocks.lib', 'process.json'].map(own),
  ['aux', 'nodes', 'nets', 'pl', 'scl', 'wts'].map((extension) =>
    example(`controller.${extension}`),
  ),
  ['cells.lef', 'controller.def'].map(example),
  ['die.lef', 'die.def', 'die.v'].map(own),
  ['ell.nodes', 'ell.nets', 'ell.pl', 'ell.scl', 'ell.shapes'].map(own),
  ['macros.blocks', 'macros.nets', 'macros.pl'].map(example),
  ['pair.block', 'pair.nets', 'pair.json'].map(own),
  [own('pair.yal')],
  [example('mesh.gr')],
  [own('flat.gr')],
  ['biquad.dot', 'components.csv'].map(example),
  [example('biquad.dot'), own('components.json')],
  [example('latch.gm')],
  [example('decimal.pla')],
];

function circuitTargets(files: readonly SourceFile[]): Target[] {
  return files.map(({ name, bytes: original }, index) => ({
    name: index === 0 ? name : `${name} with ${files[0].name}`,
    text: Buffer.from(original).toString(),
    read(bytes) {
      const circuit = readCircuit(files.with(index, { name, bytes }));
      summarise(circuit);
      const supported = allProblems().filter(({ needs }) => satisfies(viewsOf(circuit), needs));
      // One problem for each input, since some instances take longer to build than a file to read.
      const problem = supported.at(bytes.length % supported.length);
      return () => {
        const instance = problem && instanceOf(circuit, { problem: problem.id, options: {} });
        problem?.admit?.(instance);
      };
    },
  }));
}

/** The files of a landmark solution that its problem can read back. */
async function solutionTargets({
  problem: id,
  files,
  options = {},
  after = [],
}: Sample): Promise<Target[]> {
  const upstream: Upstream[] = [];
  const input = { name: files[0].name, files, limits: DEFAULT_LIMITS, upstream };
  for (const request of after) {
    const { data } = await run(input, { ...request, effort: 'fast' });
    upstream.push({ problem: request.problem, options: {}, data });
  }
  const [problem, circuit] = [problemById(id), loadCircuit(input)];
  const instance = instanceOf(circuit, { problem: id, options });
  const solution = problem.landmarks(instance).at(-1);
  return problem.files
    .filter(({ needs }) => satisfies(viewsOf(circuit), needs))
    .map((file): Target => ({
      name: `${file.name} of ${id} on ${input.name}`,
      text: file.write(instance, solution, input.name, circuit),
      read(bytes) {
        const given = readGiven(
          problem,
          instance,
          { file: { name: file.name, bytes } },
          DEFAULT_LIMITS,
          circuit,
        );
        return () => [[...problem.violations(instance, given)], problem.detail(instance, given)];
      },
    }))
    .filter(isReadable);
}

function isReadable(target: Target): boolean {
  try {
    target.read(Buffer.from(target.text));
    return true;
  } catch (thrown) {
    if (thrown instanceof NetkilnError) return false;
    throw thrown;
  }
}

export async function allTargets(): Promise<Target[]> {
  const samples = new Map(bundledSamples().map((sample) => [sample.problem, sample]));
  const def = ['cells.lef', 'controller.def'].map(example);
  const targets = CIRCUITS.flatMap(circuitTargets);
  for (const sample of [...samples.values(), { problem: 'place', files: def }]) {
    targets.push(...(await solutionTargets(sample)));
  }
  return targets;
}
