import type { Circuit } from '../../domain/circuit.js';

/** The run's circuit with all its views, for a plugin that needs more than the instance holds. */
export class CircuitSource {
  constructor(readonly circuit: Circuit) {}
}
