import { Warnings } from '../domain/warnings.js';
import { ANALYSES } from '../problems/analyses/index.js';
import { loadCircuit, type CircuitInput } from './load-circuit.js';
import { namesGiven, parseParameters } from './parameters.js';
import { warnOfEach } from './unused.js';
import { requireViews, viewsOf } from './views.js';

/** The result of an analysis, with `warnings` beside its own fields. */
export async function analyse(
  input: CircuitInput & { analysis: string; options: unknown },
): Promise<{ warnings: string[] }> {
  const analysis = ANALYSES[input.analysis];
  const options = parseParameters(analysis.options, input.options, `${analysis.id} option`);
  const warnings = new Warnings();
  const circuit = loadCircuit(input, warnings);
  requireViews(viewsOf(circuit), analysis.needs, `the ${analysis.id} analysis`);
  const result = await analysis.analyse(circuit, options, warnings);
  warnOfEach(
    warnings,
    `${analysis.id} option`,
    namesGiven(input.options),
    analysis.unusedOptions?.(options),
  );
  return { ...(result as object), warnings: warnings.list() };
}
