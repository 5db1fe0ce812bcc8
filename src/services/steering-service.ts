import { Lifecycle, scoped } from 'tsyringe';
import { NetkilnError } from '../domain/errors.js';
import { checkSteering, type SteeringCommand } from '../engine/steering.js';
import { EventBus } from '../queue/event-bus.js';
import type { RunRecord } from '../storage/run-record.js';
import { SteeringStore } from '../storage/steering-store.js';
import { CatalogService } from './catalog-service.js';
import { RunService } from './run-service.js';

@scoped(Lifecycle.ContainerScoped)
export class SteeringService {
  constructor(
    private readonly store: SteeringStore,
    private readonly bus: EventBus,
    private readonly runs: RunService,
    private readonly catalogs: CatalogService,
  ) {}

  /** Stores a command, and tells whoever executes the run. */
  async steer(runId: string, command: SteeringCommand): Promise<RunRecord> {
    const run = await this.runs.owned(runId);
    checkSteering(await this.catalogs.catalog(), run.spec, [command]);
    if (!(await this.store.append(runId, command))) {
      throw new NetkilnError('CONFLICT', `run "${runId}" has ended, and can no longer be steered`);
    }
    this.bus.publish(runId, { type: 'steer' });
    return run;
  }

  of({ id }: RunRecord): Promise<SteeringCommand[]> {
    return this.store.commands(id);
  }
}
