import { Lifecycle, scoped } from 'tsyringe';
import type { CircuitInput } from '../engine/load-circuit.js';
import type { RunRecord } from '../storage/run-record.js';
import { RunStore } from '../storage/run-store.js';
import { CircuitService } from './circuit-service.js';

@scoped(Lifecycle.ContainerScoped)
export class RunInputs {
  constructor(
    private readonly store: RunStore,
    private readonly circuits: CircuitService,
  ) {}

  /** What a stored run works on: its circuit with the solutions that it builds on, and its start. */
  async of({ id, circuitId }: RunRecord): Promise<{ circuit: CircuitInput; start?: unknown }> {
    const { upstream, start } = await this.store.inheritance(id);
    return { circuit: { ...(await this.circuits.input(circuitId)), upstream }, start };
  }
}
