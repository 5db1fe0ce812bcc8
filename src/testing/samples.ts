import { readFileSync } from 'node:fs';
import type { SourceFile } from '../domain/circuit.js';

/** A small instance on which to try a plugin. */
export interface Sample {
  readonly problem: string;
  readonly files: readonly SourceFile[];
  readonly options?: Readonly<Record<string, unknown>>;
}

function example(problem: string, names: readonly string[], options?: Sample['options']): Sample {
  const read = (name: string): SourceFile => ({
    name,
    bytes: readFileSync(new URL(`../../../examples/${name}`, import.meta.url)),
  });
  return { problem, files: names.map(read), options };
}

/** The bundled examples. An entry is tried on the first of its problem that it does not refuse. */
export function bundledSamples(): Sample[] {
  return [
    example('partition', ['soc.bench'], { parts: 3 }),
    example('partition', ['soc.bench'], { parts: 2 }),
    example('floorplan', ['macros.blocks', 'macros.nets', 'macros.pl']),
    example('place', ['soc.bench']),
    example('route', ['mesh.gr']),
  ];
}
