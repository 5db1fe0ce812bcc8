import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { inject, Lifecycle, scoped } from 'tsyringe';
import { v7 as uuid } from 'uuid';
import type { SourceFile } from '../domain/circuit.js';
import { NetkilnError, refusal } from '../domain/errors.js';
import type { GivenSolution } from '../engine/execution/job.js';
import {
  buildsOn,
  circuitFor,
  handOver,
  viewsAfter,
  type Upstream,
} from '../engine/load-circuit.js';
import { needsOfRun } from '../engine/needs.js';
import { checkNeeds, planRun, type RunRequest } from '../engine/plan.js';
import { checkSteering, type SteeringCommand } from '../engine/steering.js';
import { TaskThreads } from '../engine/tasks/task-threads.js';
import { QUEUE, RunQueue } from '../queue/run-queue.js';
import type { Page, PageRequest } from '../storage/page.js';
import { RetentionStore } from '../storage/retention-store.js';
import { hasEnded, ticketOf, type RunRecord } from '../storage/run-record.js';
import { RunStore, type RunFilter } from '../storage/run-store.js';
import { CatalogService } from './catalog-service.js';
import { CircuitService } from './circuit-service.js';
import { JobThreads } from './job-threads.js';
import { found } from './not-found.js';
import { RunLimits } from './run-limits.js';
import { plainReport } from './run-steps.js';
import { RunStopper } from './run-stopper.js';
import { SolutionService } from './solution-service.js';
import { Viewer } from './viewer.js';

const MAX_KEY_LENGTH = 255;
const DELETION_BATCH = 100;

export interface StartRequest extends RunRequest {
  readonly circuitId: string;
  readonly startFromRunId?: string;
  readonly startFromMember?: number;
  readonly startFromFile?: SourceFile;
  readonly steering?: readonly SteeringCommand[];
  readonly idempotencyKey?: string;
}

/** The same for equal requests, whatever the order of their keys. */
function hashOf(request: StartRequest): string {
  const sorted = (_: string, value: unknown): unknown =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  const { startFromFile, ...rest } = request;
  const hash = createHash('sha256').update(JSON.stringify(rest, sorted));
  return hash.update(startFromFile?.bytes ?? '').digest('hex');
}

@scoped(Lifecycle.ContainerScoped)
export class RunService {
  constructor(
    private readonly viewer: Viewer,
    private readonly store: RunStore,
    @inject(QUEUE) private readonly queue: RunQueue,
    private readonly threads: TaskThreads,
    private readonly jobs: JobThreads,
    private readonly catalogs: CatalogService,
    private readonly circuits: CircuitService,
    private readonly solutions: SolutionService,
    private readonly stopper: RunStopper,
    private readonly limits: RunLimits,
    private readonly retention: RetentionStore,
  ) {}

  /** Refuses all that can be known to fail, then stores the run and queues it. */
  async start(request: StartRequest): Promise<RunRecord> {
    const { circuitId, startFromRunId, idempotencyKey, steering = [] } = request;
    const requestHash = hashOf(request);
    const earlier = await this.repeated(idempotencyKey, requestHash);
    if (earlier) return earlier;

    const catalog = await this.catalogs.catalog();
    const summary = await this.circuits.get(circuitId);
    const { views } = summary;
    const planned = planRun(catalog, { ...request, views });
    checkSteering(catalog, planned, steering);
    const { given, upstream, edition = planned.edition } = await this.origin(request);
    const spec = { ...planned, edition, threads: this.jobs.granted(planned.threads) };
    const needs = needsOfRun(spec, summary);
    await this.limits.check([{ spec, needs }]);
    checkNeeds(catalog, spec, viewsAfter(views, upstream));
    const circuit = circuitFor(await this.circuits.input(circuitId), spec, { upstream });
    const { start, warnings } = await this.threads.perform('admit', {
      ...circuit,
      spec,
      start: given,
    });

    // While the thread worked, the circuit may have been deleted, or the queue have filled.
    await this.limits.check([{ spec, needs }]);
    await this.circuits.get(circuitId);
    const id = uuid();
    const run = {
      id,
      owner: this.viewer.name,
      circuitId,
      spec,
      needs,
      warnings,
      inheritance: { start, upstream, member: request.startFromMember },
      steering,
      startFromRunId,
      idempotencyKey,
      requestHash,
    };
    if (!(await this.store.insert(run, plainReport('queued')))) return this.start(request);
    const stored = await this.get(id);
    await this.queue.enqueue([ticketOf(stored)]);
    return stored;
  }

  async find(id: string): Promise<RunRecord | undefined> {
    return this.viewer.visible(await this.store.find(id));
  }

  /** Each user has keys of their own. */
  async findByKey(key: string, owner = this.viewer.name): Promise<RunRecord | undefined> {
    return this.viewer.visible(await this.store.findByKey(owner, key));
  }

  async get(id: string): Promise<RunRecord> {
    return found(await this.find(id), `run "${id}"`);
  }

  async owned(id: string): Promise<RunRecord> {
    return this.viewer.owned(await this.find(id), `run "${id}"`);
  }

  page(filter: RunFilter, request: PageRequest): Promise<Page<RunRecord>> {
    return this.store.page(this.viewer, filter, request);
  }

  /** Returns once the run has ended, with its best solution so far if it had begun. */
  async cancel(id: string): Promise<RunRecord> {
    const run = await this.owned(id);
    if (hasEnded(run)) return run;
    await this.store.requestCancel(id);
    await this.stopper.stop([run]);
    return this.get(id);
  }

  async delete(id: string): Promise<void> {
    await this.cancel(id);
    await this.store.delete(id);
  }

  /** Returns how many runs were deleted. */
  prune(endedBefore: Date, allUsers: boolean): Promise<number> {
    if (allUsers) this.viewer.requireRole('admin');
    return this.retention.prune(endedBefore, allUsers ? undefined : this.viewer.name);
  }

  async deleteAllOf(circuitId: string): Promise<void> {
    await this.circuits.owned(circuitId);
    if (!this.viewer.seesAll && (await this.store.othersUse(circuitId, this.viewer.name))) {
      throw new NetkilnError(
        'CONFLICT',
        `other users have runs on circuit "${circuitId}", which only they or an admin can delete`,
      );
    }
    while (true) {
      const { nodes } = await this.page({ circuitId }, { first: DELETION_BATCH });
      if (nodes.length === 0) return;
      for (const { id } of nodes) {
        await nextTurn();
        await this.delete(id);
      }
    }
  }

  private async repeated(key: string | undefined, hash: string): Promise<RunRecord | undefined> {
    if (key === undefined) return undefined;
    if (key.length > MAX_KEY_LENGTH) {
      throw new NetkilnError(
        'LIMIT_EXCEEDED',
        `an idempotencyKey may have ${MAX_KEY_LENGTH} characters`,
      );
    }
    const run = await this.findByKey(key);
    if (!run || run.requestHash === hash) return run;
    throw new NetkilnError(
      'CONFLICT',
      `idempotencyKey "${key}" was used for a different run, ${run.id}`,
    );
  }

  /** What the request takes over from a file or from an earlier run. */
  private async origin(
    request: StartRequest,
  ): Promise<{ given?: GivenSolution; upstream?: readonly Upstream[]; edition?: number }> {
    const { startFromRunId: runId, startFromMember: member, startFromFile: file } = request;
    if (runId === undefined) {
      if (member !== undefined) throw refusal('startFromMember needs startFromRunId');
      return { given: file && { file } };
    }
    const source = await this.get(runId);
    const { problem, edition } = source.spec;
    const isSameCircuit = source.circuitId === request.circuitId;
    if (problem === request.problem) {
      if (file) throw refusal('give startFromRunId or startFromFile, not both');
    } else if (!buildsOn(request.problem, problem)) {
      throw refusal(`run "${runId}" solves ${problem}, which gives ${request.problem} no start`);
    } else if (!isSameCircuit) throw refusal(`run "${runId}" is of another circuit`);

    const data = await this.solutions.data({ runId, member: member ?? 0 });
    const earlier = isSameCircuit ? (await this.store.inheritance(runId)).upstream : undefined;
    const { start, upstream } = handOver({ ...source.spec, data }, earlier, request.problem);
    if (start === undefined) return { given: file && { file }, upstream };
    // The start holds indices into the instance as the earlier run built it.
    return { given: { data: start }, upstream, edition };
  }
}
