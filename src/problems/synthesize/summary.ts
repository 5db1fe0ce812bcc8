import type { Circuit } from '../../domain/circuit.js';

export interface PlaSummary {
  readonly inputs: number;
  readonly outputs: number;
  readonly cubes: number;
  readonly type: string;
}

export function summarisePla({ pla }: Circuit): PlaSummary | undefined {
  return (
    pla && {
      inputs: pla.inputNames.length,
      outputs: pla.outputNames.length,
      cubes: pla.cubes.length,
      type: pla.type,
    }
  );
}
