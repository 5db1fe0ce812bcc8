import { run, score } from '../../bench/in-thread.js';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { instanceOf, loadCircuit } from '../../src/engine/load-circuit.js';
import { problemById } from '../../src/problems/index.js';
import { source } from '../formats/reading.js';

/** One problem on the circuit that some files make, solved and checked in this thread. */
export function posed(problem: string, files: Record<string, string | Uint8Array>, options = {}) {
  const sources = Object.entries(files).map(([name, content]) => source(name, content));
  const circuit = { name: sources[0].name, files: sources, limits: DEFAULT_LIMITS };
  const definition = problemById(problem);
  const instance = () => instanceOf(loadCircuit(circuit), { problem, options });
  const summary = ({ data, report, findings }) => ({
    ...report,
    data,
    findings,
    metrics: Object.fromEntries(report.metrics.map(({ id, value }) => [id, value])),
    text: (name: string) =>
      definition.files
        .find((file) => file.name === name)
        .write(instance(), data, circuit.name, loadCircuit(circuit)),
  });
  return {
    instance,
    run: async (request = {}, start?) =>
      summary(
        await run(
          circuit,
          { problem, options, effort: 'fast', ...request },
          start && { data: start },
        ),
      ),
    check: async (name: string, text: string) =>
      summary(await score(circuit, { problem, options }, { file: source(name, text) })),
  };
}

export const minimising = (...terms) => ({
  objective: {
    terms: terms.map((term) => (typeof term === 'string' ? { costModel: term } : term)),
  },
});
