import { inject, injectable } from 'tsyringe';
import { circuitFor, type CircuitInput } from '../engine/load-circuit.js';
import { CircuitStore } from '../storage/circuit-store.js';
import type { RunRecord } from '../storage/run-record.js';
import { RunStore } from '../storage/run-store.js';
import { found } from './not-found.js';
import { SETTINGS, type Settings } from './settings.js';

/** It asks no viewer: whoever may read a run may have its solutions written and scored. */
@injectable()
export class RunInputs {
  constructor(
    private readonly runs: RunStore,
    private readonly circuits: CircuitStore,
    @inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /** What a stored run works on: its circuit with the solutions that it builds on, and its start. */
  async of({
    id,
    circuitId,
    spec,
  }: RunRecord): Promise<{ circuit: CircuitInput; start?: unknown }> {
    const inheritance = await this.runs.inheritance(id);
    const { name } = found(
      (await this.circuits.byIds([circuitId])).at(0),
      `circuit "${circuitId}"`,
    );
    const files = await this.circuits.files(circuitId);
    const input = { name, files, limits: this.settings.limits };
    return { circuit: circuitFor(input, spec, inheritance), start: inheritance.start };
  }
}
