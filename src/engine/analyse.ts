import { ANALYSES } from '../problems/analyses/index.js';
import { loadCircuit, type CircuitInput } from './load-circuit.js';
import { parseParameters } from './parameters.js';
import { requireViews, viewsOf } from './views.js';

export function analyse(input: CircuitInput & { analysis: string; options: unknown }): unknown {
  const analysis = ANALYSES[input.analysis];
  const options = parseParameters(analysis.options, input.options, `${analysis.id} option`);
  const circuit = loadCircuit(input);
  requireViews(viewsOf(circuit), analysis.needs, `the ${analysis.id} analysis`);
  return analysis.analyse(circuit, options);
}
