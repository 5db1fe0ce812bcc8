import { Lifecycle, scoped } from 'tsyringe';
import { v7 as uuid } from 'uuid';
import { planFlow, type FlowRequest } from '../engine/flows.js';
import { EventBus } from '../queue/event-bus.js';
import { FlowStore, stepKey, type FlowRecord } from '../storage/flow-store.js';
import type { Page, PageRequest } from '../storage/page.js';
import type { RunRecord } from '../storage/run-record.js';
import { CatalogService } from './catalog-service.js';
import { CircuitService } from './circuit-service.js';
import { FlowDriver } from './flow-driver.js';
import { found } from './not-found.js';
import { RunService } from './run-service.js';
import { Viewer } from './viewer.js';
import { watch } from './watch.js';

/** Chains ordinary runs. All that a flow has done can be read from its steps' runs. */
@scoped(Lifecycle.ContainerScoped)
export class FlowService {
  constructor(
    private readonly viewer: Viewer,
    private readonly store: FlowStore,
    private readonly bus: EventBus,
    private readonly catalogs: CatalogService,
    private readonly circuits: CircuitService,
    private readonly runs: RunService,
    private readonly driver: FlowDriver,
  ) {}

  /** Returns once the first step is queued, so that what would fail it at once is refused here. */
  async start({ circuitId, ...request }: FlowRequest & { circuitId: string }): Promise<FlowRecord> {
    const { views, netlist } = await this.circuits.get(circuitId);
    const cells = netlist ? netlist.gates + netlist.storageCells : 0;
    const flow: FlowRecord = {
      ...this.viewer.ownership,
      id: uuid(),
      circuitId,
      name: request.flow,
      steps: planFlow(await this.catalogs.catalog(), request, { views, cells }),
      status: 'RUNNING',
      createdAt: new Date(),
    };
    await this.driver.startStep(flow, 0);
    await this.store.insert(flow);
    this.driver.drive(flow);
    return flow;
  }

  async find(id: string): Promise<FlowRecord | undefined> {
    return this.viewer.visible(await this.store.find(id));
  }

  async get(id: string): Promise<FlowRecord> {
    return found(await this.find(id), `flow "${id}"`);
  }

  async owned(id: string): Promise<FlowRecord> {
    return this.viewer.owned(await this.find(id), `flow "${id}"`);
  }

  page(request: PageRequest): Promise<Page<FlowRecord>> {
    return this.store.page(this.viewer, request);
  }

  /** Nothing until the step has been reached, and once its run has been deleted. */
  runOf({ id, owner }: FlowRecord, step: number): Promise<RunRecord | undefined> {
    return this.runs.findByKey(stepKey(id, step), owner);
  }

  /** Cancels the step that is under way, which keeps its best so far. No later one starts. */
  async cancel(id: string): Promise<FlowRecord> {
    const flow = await this.owned(id);
    await this.store.end(id, 'CANCELLED');
    for (const run of await this.runsOf(flow)) await this.runs.cancel(run.id);
    this.bus.publish(id, { type: 'flow' });
    return this.get(id);
  }

  async delete(id: string): Promise<void> {
    for (const run of await this.runsOf(await this.cancel(id))) await this.runs.delete(run.id);
    await this.store.delete(id);
  }

  /** The flow now, and again whenever a step begins, until it has ended. */
  follow(id: string, signal: AbortSignal): AsyncGenerator<FlowRecord> {
    return watch(this.bus, id, () => this.find(id), signal);
  }

  private async runsOf(flow: FlowRecord): Promise<RunRecord[]> {
    const runs = await Promise.all(flow.steps.map((_, step) => this.runOf(flow, step)));
    return runs.filter((run) => run !== undefined);
  }
}
