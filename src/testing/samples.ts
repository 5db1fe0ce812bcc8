import type { SourceFile } from '../domain/circuit.js';
import { readExampleFile } from '../engine/examples.js';
import type { RunRequest } from '../engine/plan.js';

/** A small instance on which to try a plugin. */
export interface Sample {
  readonly problem: string;
  readonly files: readonly SourceFile[];
  readonly options?: Readonly<Record<string, unknown>>;
  /** The runs whose solutions it builds on, earliest first. */
  readonly after?: readonly RunRequest[];
}

function example(problem: string, names: readonly string[], options?: Sample['options']): Sample {
  return { problem, files: names.map(readExampleFile), options };
}

/** The bundled examples. An entry is tried on the first of its problem that it does not refuse. */
export function bundledSamples(): Sample[] {
  const macros = ['macros.blocks', 'macros.nets', 'macros.pl'];
  const slicing = { problem: 'floorplan', algorithm: 'slicing-annealing' };
  return [
    example('partition', ['soc.bench'], { parts: 3 }),
    example('partition', ['soc.bench'], { parts: 2 }),
    example('floorplan', macros),
    example('place', ['soc.bench']),
    example('size', ['adder8.blif']),
    example('synthesize', ['comparator.pla']),
    example('route', ['mesh.gr']),
    { ...example('macro-route', macros), after: [slicing] },
    { ...example('compact', macros), after: [slicing, { problem: 'macro-route' }] },
    example('pipeline', ['biquad.dot']),
    example('gate-matrix', ['decoder.gm']),
  ];
}
