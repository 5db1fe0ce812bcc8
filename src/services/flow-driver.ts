import type { Logger } from 'pino';
import { inject, injectable, type DependencyContainer } from 'tsyringe';
import type { Failure } from '../domain/errors.js';
import { atStep } from '../engine/flows.js';
import { EventBus } from '../queue/event-bus.js';
import { isRefusal } from '../storage/faults.js';
import { FlowStore, stepKey, type FlowRecord } from '../storage/flow-store.js';
import type { RunRecord } from '../storage/run-record.js';
import { SharingStore } from '../storage/sharing-store.js';
import type { RunStatus } from '../storage/tables.js';
import { ProgressService } from './progress-service.js';
import { RunService } from './run-service.js';
import { scopeFor } from './scope.js';
import { LOGGER, ROOT } from './settings.js';
import { Viewer } from './viewer.js';

interface Verdict {
  readonly status: RunStatus;
  readonly error?: Failure;
}

/**
 * Starts each step of a flow when the one before has succeeded. Every server of a cluster drives
 * every flow, so none is missed when it dies: a step's key gives them all the same run.
 */
@injectable()
export class FlowDriver {
  private readonly driven = new Set<string>();

  constructor(
    private readonly store: FlowStore,
    private readonly sharing: SharingStore,
    private readonly bus: EventBus,
    private readonly progress: ProgressService,
    @inject(ROOT) private readonly root: DependencyContainer,
    @inject(LOGGER) private readonly log: Logger,
  ) {}

  /** Takes up the flows that this process does not yet drive. */
  async sweep(): Promise<void> {
    for (const flow of await this.store.running()) this.drive(flow);
  }

  drive(flow: FlowRecord): void {
    if (this.driven.has(flow.id)) return;
    this.driven.add(flow.id);
    void this.runSteps(flow)
      .then(({ status, error }) => this.store.end(flow.id, status, error))
      .then(() => this.bus.publish(flow.id, { type: 'flow' }))
      .catch((err: unknown) => this.log.warn({ err, flowId: flow.id }, 'flow left for a sweep'))
      .finally(() => this.driven.delete(flow.id));
  }

  async startStep(flow: FlowRecord, step: number, previous?: RunRecord): Promise<RunRecord> {
    const runs = this.runsFor(flow);
    const idempotencyKey = stepKey(flow.id, step);
    const { circuitId } = flow;
    const request = { ...flow.steps[step], circuitId, startFromRunId: previous?.id };
    return (await runs.findByKey(idempotencyKey)) ?? runs.start({ ...request, idempotencyKey });
  }

  private runsFor(flow: FlowRecord): RunService {
    return scopeFor(this.root, Viewer.actingFor(flow)).resolve(RunService);
  }

  private async runSteps(flow: FlowRecord): Promise<Verdict> {
    const runs = this.runsFor(flow);
    const isOver = async (): Promise<boolean> =>
      (await this.store.find(flow.id))?.status !== 'RUNNING';
    const failedAt = (step: number, error: Failure): Verdict => ({
      status: 'FAILED',
      error: atStep(step, error),
    });
    // After a restart, a finished step whose run has been deleted is not done again.
    const begun = await Promise.all(
      flow.steps.map((_, step) => runs.findByKey(stepKey(flow.id, step))),
    );
    let run: RunRecord | undefined;
    for (let step = Math.max(0, begun.findLastIndex(Boolean)); step < flow.steps.length; step++) {
      if (await isOver()) return { status: 'CANCELLED' };
      try {
        run = await this.startStep(flow, step, run);
      } catch (thrown) {
        if (isRefusal(thrown)) return failedAt(step, thrown.toFailure());
        throw thrown;
      }
      // A cancel or a share that came while the step was being admitted could not yet find its run.
      if (await isOver()) await runs.cancel(run.id);
      await this.sharing.inherit(run.id, flow.id);
      this.bus.publish(flow.id, { type: 'flow' });
      await this.progress.ended(run);
      run = await runs.find(run.id);
      if (run?.status === 'FAILED' && run.error) return failedAt(step, run.error);
      if (run?.status !== 'SUCCEEDED') return { status: 'CANCELLED' };
    }
    return { status: 'SUCCEEDED' };
  }
}
