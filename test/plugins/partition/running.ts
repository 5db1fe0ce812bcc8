import aggregators from '../../../plugins/aggregators/index.js';
import partition from '../../../plugins/partition/index.js';
import { Random } from '../../../src/algorithms/random.js';
import { DEFAULT_LIMITS } from '../../../src/domain/limits.js';
import { Catalog } from '../../../src/engine/catalog.js';
import { search } from '../../../src/engine/execution/execute.js';
import { Monitor } from '../../../src/engine/execution/monitor.js';
import { planRun } from '../../../src/engine/plan.js';
import { registerPlugins } from '../../../src/engine/registry.js';
import { Workbench } from '../../../src/engine/workbench.js';
import { readCircuit } from '../../../src/formats/read-circuit.js';

const registry = registerPlugins([aggregators, partition]);

/** A circuit from the text of its files, by name. */
export const circuitOf = (files) =>
  readCircuit(
    Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
    DEFAULT_LIMITS,
  );

export function setUp(circuit, request) {
  const spec = planRun(Catalog.of(registry), { problem: 'partition', ...request });
  return { spec, bench: new Workbench(registry, circuit, spec) };
}

/** Runs an algorithm in this thread, and checks the result. */
export async function run(circuit, { start, cancelled = () => false, ...request }) {
  const { spec, bench } = setUp(circuit, request);
  const monitor = new Monitor({ cancelled, publish() {} }, spec.timeLimitSeconds);
  const { solutions } = await search({ bench, spec, monitor, start });
  const report = bench.report(solutions[0]);
  const metrics = Object.fromEntries(report.metrics.map(({ id, value }) => [id, value]));
  return { ...report, metrics, partition: solutions[0], solutions };
}

export const minimise = (...terms) => ({
  terms: terms.map((term) => (typeof term === 'string' ? { costModel: term } : term)),
});

/** The reports of all legal partitions. */
export function* everyLegalPartition(circuit, request) {
  const { bench } = setUp(circuit, request);
  const { parts, hypergraph } = bench.instance;
  const blocks = new Int32Array(hypergraph.vertexCount);
  for (let code = 0; code < parts ** blocks.length; code++) {
    blocks.forEach((_, vertex) => (blocks[vertex] = Math.floor(code / parts ** vertex) % parts));
    if (!bench.problem.violations(bench.instance, blocks).next().done) continue;
    const report = bench.report(blocks);
    if (report.legal) yield report;
  }
}

/** A hypergraph with weighted nets of 2 to 5 pins and vertices that weigh up to `heaviest`. */
export function randomHgr(seed, vertices, nets, heaviest = 1) {
  const random = new Random(seed);
  const lines = [`${nets} ${vertices} 11`];
  for (let net = 0; net < nets; net++) {
    const pins = random.permutation(vertices).subarray(0, 2 + random.int(4));
    lines.push([1 + random.int(3), ...pins.map((vertex) => vertex + 1)].join(' '));
  }
  for (let vertex = 0; vertex < vertices; vertex++) lines.push(String(1 + random.int(heaviest)));
  return lines.join('\n');
}

/** A netlist of three inputs, one flip-flop and `gates` gates, of which the last two are outputs. */
export function randomBench(seed, gates) {
  const random = new Random(seed);
  const signals = ['a', 'b', 'c', 'q'];
  const lines = ['INPUT(a)', 'INPUT(b)', 'INPUT(c)', `q = DFF(g${gates - 3})`];
  for (let gate = 0; gate < gates; gate++) {
    const [first, second] = random.permutation(signals.length);
    const type = ['NAND', 'NOR', 'XOR', 'AND'][random.int(4)];
    lines.push(`g${gate} = ${type}(${signals[first]}, ${signals[second]})`);
    signals.push(`g${gate}`);
  }
  return [...lines, ...signals.slice(-2).map((name) => `OUTPUT(${name})`)].join('\n');
}
