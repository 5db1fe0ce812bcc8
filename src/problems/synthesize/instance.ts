import { z } from 'zod';
import { Starts } from '../../algorithms/synthesize/construct/starts.js';
import type { Circuit } from '../../domain/circuit.js';
import type { SynthesisInstance } from '../../domain/synthesize/instance.js';
import {
  specificationOfNetlist,
  specificationOfPla,
} from '../../domain/synthesize/specification.js';
import { targetLibraryOf } from '../../domain/synthesize/target-library.js';
import { netlistOf } from '../../sdk/services/netlist-of.js';
import { portOptions } from '../timing-options.js';

export const synthesisOptions = z.object(portOptions);

export function synthesisInstance(
  circuit: Circuit,
  conditions: z.output<typeof synthesisOptions>,
): SynthesisInstance {
  const { pla, logic: source, dontCares } = circuit;
  const specification = pla
    ? specificationOfPla(pla)
    : specificationOfNetlist(netlistOf(circuit, 'synthesis'), dontCares);
  const library = targetLibraryOf(circuit.library);
  const reference = new Starts(specification, library, source).reference();
  return { specification, library, conditions, source, reference };
}
