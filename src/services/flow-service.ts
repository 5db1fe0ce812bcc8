import type { Logger } from 'pino';
import { inject, Lifecycle, scoped } from 'tsyringe';
import { v7 as uuid } from 'uuid';
import { NetkilnError, type Failure } from '../domain/errors.js';
import { atStep, planFlow, type FlowRequest } from '../engine/flows.js';
import { EventBus } from '../queue/event-bus.js';
import { FlowStore, type FlowRecord } from '../storage/flow-store.js';
import type { Page, PageRequest } from '../storage/page.js';
import type { RunRecord } from '../storage/run-record.js';
import type { RunStatus } from '../storage/tables.js';
import { CatalogService } from './catalog-service.js';
import { CircuitService } from './circuit-service.js';
import { found } from './not-found.js';
import { ProgressService } from './progress-service.js';
import { RunService } from './run-service.js';
import { LOGGER } from './settings.js';
import { watch } from './watch.js';

/** A step's run is found by this key, so starting it again after a crash gives the same run. */
const keyOf = (flowId: string, step: number): string => `flow/${flowId}/${step}`;

/** Chains ordinary runs. All that a flow has done can be read from its steps' runs. */
@scoped(Lifecycle.ContainerScoped)
export class FlowService {
  constructor(
    private readonly store: FlowStore,
    private readonly bus: EventBus,
    private readonly catalogs: CatalogService,
    private readonly circuits: CircuitService,
    private readonly runs: RunService,
    private readonly progress: ProgressService,
    @inject(LOGGER) private readonly log: Logger,
  ) {}

  /** Returns once the first step is queued, so that what would fail it at once is refused here. */
  async start({ circuitId, ...request }: FlowRequest & { circuitId: string }): Promise<FlowRecord> {
    const { views, netlist } = await this.circuits.get(circuitId);
    const cells = netlist ? netlist.gates + netlist.storageCells : 0;
    const flow: FlowRecord = {
      id: uuid(),
      circuitId,
      name: request.flow,
      steps: planFlow(await this.catalogs.catalog(), request, { views, cells }),
      status: 'RUNNING',
      createdAt: new Date(),
    };
    await this.store.insert(flow);
    try {
      await this.startStep(flow, 0);
    } catch (thrown) {
      await this.store.delete(flow.id);
      throw thrown;
    }
    this.drive(flow);
    return flow;
  }

  /** Takes up the flows that the last process left unfinished. */
  async resume(): Promise<void> {
    for (const flow of await this.store.running()) this.drive(flow);
  }

  find(id: string): Promise<FlowRecord | undefined> {
    return this.store.find(id);
  }

  async get(id: string): Promise<FlowRecord> {
    return found(await this.find(id), `flow "${id}"`);
  }

  page(request: PageRequest): Promise<Page<FlowRecord>> {
    return this.store.page(request);
  }

  /** Nothing until the step has been reached, and once its run has been deleted. */
  runOf(flowId: string, step: number): Promise<RunRecord | undefined> {
    return this.runs.findByKey(keyOf(flowId, step));
  }

  /** Cancels the step that is under way, which keeps its best so far. No later one starts. */
  async cancel(id: string): Promise<FlowRecord> {
    const { steps } = await this.get(id);
    await this.store.end(id, 'CANCELLED');
    for (const step of steps.keys()) {
      const run = await this.runOf(id, step);
      if (run) await this.runs.cancel(run.id);
    }
    this.bus.publish(id, { type: 'flow' });
    return this.get(id);
  }

  async delete(id: string): Promise<void> {
    const { steps } = await this.cancel(id);
    for (const step of steps.keys()) {
      const run = await this.runOf(id, step);
      if (run) await this.runs.delete(run.id);
    }
    await this.store.delete(id);
  }

  /** The flow now, and again whenever a step begins, until it has ended. */
  follow(id: string, signal: AbortSignal): AsyncGenerator<FlowRecord> {
    return watch(this.bus, id, () => this.find(id), signal);
  }

  private async startStep(
    { id, circuitId, steps }: FlowRecord,
    step: number,
    previous?: RunRecord,
  ): Promise<RunRecord> {
    const known = await this.runOf(id, step);
    return (
      known ??
      this.runs.start({
        ...steps[step],
        circuitId,
        startFromRunId: previous?.id,
        idempotencyKey: keyOf(id, step),
      })
    );
  }

  private drive(flow: FlowRecord): void {
    void this.runSteps(flow)
      .then(({ status, error }) => this.store.end(flow.id, status, error))
      .then(() => this.bus.publish(flow.id, { type: 'flow' }))
      .catch((err: unknown) =>
        this.log.warn({ err, flowId: flow.id }, 'flow left for the next start'),
      );
  }

  private async runSteps(flow: FlowRecord): Promise<{ status: RunStatus; error?: Failure }> {
    const isOver = async (): Promise<boolean> => (await this.find(flow.id))?.status !== 'RUNNING';
    const failedAt = (step: number, error: Failure): { status: RunStatus; error: Failure } => ({
      status: 'FAILED',
      error: atStep(step, error),
    });
    // After a restart, a finished step whose run has been deleted is not done again.
    const begun = await Promise.all(flow.steps.map((_, step) => this.runOf(flow.id, step)));
    let run: RunRecord | undefined;
    for (let step = Math.max(0, begun.findLastIndex(Boolean)); step < flow.steps.length; step++) {
      if (await isOver()) return { status: 'CANCELLED' };
      try {
        run = await this.startStep(flow, step, run);
      } catch (thrown) {
        if (thrown instanceof NetkilnError) return failedAt(step, thrown.toFailure());
        throw thrown;
      }
      // A cancel that came while the step was being admitted could not yet find its run.
      if (await isOver()) await this.runs.cancel(run.id);
      this.bus.publish(flow.id, { type: 'flow' });
      await this.progress.ended(run);
      run = await this.runs.find(run.id);
      if (run?.status === 'FAILED' && run.error) return failedAt(step, run.error);
      if (run?.status !== 'SUCCEEDED') return { status: 'CANCELLED' };
    }
    return { status: 'SUCCEEDED' };
  }
}
