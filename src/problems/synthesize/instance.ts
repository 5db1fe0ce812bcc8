import { Starts } from '../../algorithms/synthesize/construct/starts.js';
import type { Circuit } from '../../domain/circuit.js';
import { avoiding } from '../../domain/netlist/restrictions.js';
import type { Interpretation } from '../../domain/reading.js';
import type { SynthesisInstance } from '../../domain/synthesize/instance.js';
import {
  specificationOfNetlist,
  specificationOfPla,
} from '../../domain/synthesize/specification.js';
import { targetLibraryOf } from '../../domain/synthesize/target-library.js';
import { netlistOf } from '../../sdk/services/netlist-of.js';
import type { SynthesisOptions } from './options.js';

export function synthesisInstance(
  circuit: Circuit,
  { dontUse = [], ...conditions }: SynthesisOptions,
  { warnings }: Interpretation,
): SynthesisInstance {
  const { pla, logic: source, dontCares } = circuit;
  const specification = pla
    ? specificationOfPla(pla)
    : specificationOfNetlist(netlistOf(circuit, 'synthesis'), dontCares);
  if (!pla && source?.supplies?.size)
    warnings.add('the new netlist has only gates, whose supply pins are not connected');
  const library = targetLibraryOf(
    avoiding(circuit.library ?? { name: '', cells: [] }, dontUse, warnings),
  );
  const reference = new Starts(specification, library, source).reference();
  return { specification, library, conditions, source, reference };
}
