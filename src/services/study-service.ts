import { setTimeout as sleep } from 'node:timers/promises';
import { inject, Lifecycle, scoped } from 'tsyringe';
import { v7 as uuid } from 'uuid';
import { about } from '../domain/errors.js';
import type { StudyResults } from '../domain/study.js';
import { needsOfRun } from '../engine/needs.js';
import { planJudging } from '../engine/study/judging.js';
import { planStudy, type StudyRequest } from '../engine/study/plan.js';
import type { StoredStudy } from '../engine/study/stored-study.js';
import { TaskThreads } from '../engine/tasks/task-threads.js';
import { STUDY_FILES } from '../formats/study-tables.js';
import { EventBus } from '../queue/event-bus.js';
import { QUEUE, RunQueue } from '../queue/run-queue.js';
import type { Page, PageRequest } from '../storage/page.js';
import { hasEnded, ticketOf } from '../storage/run-record.js';
import { StudyStore, type StudyRecord } from '../storage/study-store.js';
import { CatalogService } from './catalog-service.js';
import { CircuitService } from './circuit-service.js';
import { JobThreads } from './job-threads.js';
import { checkNames } from './names.js';
import { found } from './not-found.js';
import { RunLimits } from './run-limits.js';
import { plainReport } from './run-steps.js';
import { RunStopper } from './run-stopper.js';
import { Viewer } from './viewer.js';
import { watch } from './watch.js';

/** A follower may ask for all results with each event, so events are at least this far apart. */
const MIN_EVENT_INTERVAL_MS = 250;

export interface StartStudyRequest extends StudyRequest {
  readonly name?: string;
  readonly circuitIds: readonly string[];
}

@scoped(Lifecycle.ContainerScoped)
export class StudyService {
  constructor(
    private readonly viewer: Viewer,
    private readonly store: StudyStore,
    @inject(QUEUE) private readonly queue: RunQueue,
    private readonly bus: EventBus,
    private readonly threads: TaskThreads,
    private readonly jobs: JobThreads,
    private readonly catalogs: CatalogService,
    private readonly circuits: CircuitService,
    private readonly stopper: RunStopper,
    private readonly limits: RunLimits,
  ) {}

  /** Refuses a study if any of its runs would be refused. Else stores and queues them all. */
  async start({ name: given, circuitIds, ...request }: StartStudyRequest): Promise<StudyRecord> {
    checkNames([given ?? '']);
    const circuits = await Promise.all(circuitIds.map((id) => this.circuits.get(id)));
    const threads = this.jobs.granted(request.threads ?? 1);
    const catalog = await this.catalogs.catalog();
    const { design, runs } = planStudy(catalog, { ...request, threads }, circuits);
    const id = uuid();
    const queued = runs.map(({ cell, circuit, spec }) => ({
      id: uuid(),
      circuitId: circuitIds[circuit],
      owner: this.viewer.name,
      spec,
      needs: needsOfRun(spec, circuits[circuit]),
      study: { id, cell },
      requestHash: '',
    }));
    await this.limits.check(queued);
    for (const { id, name } of circuits) {
      // All runs have the same options, so a circuit has one instance.
      const input = { ...(await this.circuits.input(id)), spec: runs[0].spec };
      await this.threads.perform('admit', input).catch((thrown: unknown) => {
        throw about(name, thrown);
      });
    }

    // While the threads worked, a circuit may have been deleted, or the queue have filled.
    await this.limits.check(queued);
    await Promise.all(circuitIds.map((id) => this.circuits.get(id)));
    const algorithms = [...new Set(design.variants.map(({ algorithm }) => algorithm))];
    const name = given?.trim() || `${design.problem}: ${algorithms.join(', ')}`;
    const study = { ...design, ...this.viewer.ownership, id, name, createdAt: new Date() };
    await this.store.insert(study, queued, plainReport('queued'));
    const stored = await this.get(id);
    await this.queue.enqueue(queued.map((run) => ticketOf({ ...run, lane: 'study' })));
    return stored;
  }

  async find(id: string): Promise<StudyRecord | undefined> {
    return this.viewer.visible(await this.store.find(id));
  }

  async get(id: string): Promise<StudyRecord> {
    return found(await this.find(id), `study "${id}"`);
  }

  async owned(id: string): Promise<StudyRecord> {
    return this.viewer.owned(await this.find(id), `study "${id}"`);
  }

  page(request: PageRequest): Promise<Page<StudyRecord>> {
    return this.store.page(this.viewer, request);
  }

  /** Returns once every run has ended. The results of those that had finished stay. */
  async cancel(id: string): Promise<StudyRecord> {
    await this.owned(id);
    await this.stopper.stop(await this.store.requestCancel(id));
    return this.get(id);
  }

  async delete(id: string): Promise<void> {
    await this.cancel(id);
    await this.store.delete(id);
  }

  /** The study now, and again as its runs begin and end, until the last has. */
  async *follow(id: string, signal: AbortSignal): AsyncGenerator<StudyRecord> {
    for await (const study of watch(this.bus, id, () => this.find(id), signal)) {
      yield study;
      if (!hasEnded(study)) await sleep(MIN_EVENT_INTERVAL_MS);
    }
  }

  warnings({ id }: StudyRecord): Promise<string[]> {
    return this.store.warnings(id);
  }

  async results(study: StudyRecord, judging: object): Promise<StudyResults> {
    return this.threads.perform('judge', await this.stored(study, judging));
  }

  async file(
    study: StudyRecord,
    file: string,
    judging: object,
  ): Promise<{ mediaType: string; bytes: Uint8Array }> {
    const format = STUDY_FILES.find(({ name }) => name === file);
    const { mediaType } = found(format, `file "${file}" for a study`);
    const input = { ...(await this.stored(study, judging)), file, title: study.name };
    return { mediaType, bytes: await this.threads.perform('writeStudy', input) };
  }

  private async stored(study: StudyRecord, given: object): Promise<StoredStudy> {
    const judging = planJudging(study, given);
    return { design: study, judging, runs: await this.store.endedRuns(study.id) };
  }
}
