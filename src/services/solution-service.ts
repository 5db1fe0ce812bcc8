import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import { injectable, Lifecycle, scoped } from 'tsyringe';
import type { Report } from '../engine/outcome.js';
import { TaskThreads } from '../engine/tasks/task-threads.js';
import { problemById } from '../problems/index.js';
import type { RunRecord } from '../storage/run-record.js';
import {
  SolutionStore,
  type Loaded,
  type SolutionKey,
  type SolutionPart,
} from '../storage/solution-store.js';
import { found } from './not-found.js';
import { RunInputs } from './run-inputs.js';

/** The placement of a million cells takes about a fifth of it. */
const CACHE_BYTES = 256 * 2 ** 20;

/** A checked solution, whose large part is loaded only if a field asks for it. */
export interface SolutionView<Detail = unknown> extends Report, Partial<SolutionKey> {
  readonly problem: string;
  readonly circuitId?: string;
  readonly warnings: readonly string[];
  detail(): Promise<Detail>;
}

async function load(store: SolutionStore, key: SolutionKey, part: SolutionPart): Promise<Loaded> {
  const which = key.member === 0 ? 'solution' : `member ${key.member} in the front`;
  return found(await store.load(key, part), `${which} of run "${key.runId}"`);
}

/** The details that are being paged through, each loaded once for all who ask. They never change. */
@injectable()
export class DetailCache {
  private readonly details = new LRUCache<string, Loaded, SolutionKey>({
    maxSize: CACHE_BYTES,
    // One that is too large is kept alone, or each of its pages would load it again.
    sizeCalculation: ({ size }) => Math.min(size, CACHE_BYTES),
    ignoreFetchAbort: true,
    fetchMethod: (_name, _stale, { context: key }) => load(this.store, key, 'detail'),
  });

  constructor(private readonly store: SolutionStore) {}

  async get(key: SolutionKey): Promise<unknown> {
    return (await this.details.forceFetch(`${key.runId}/${key.member}`, { context: key })).value;
  }
}

@scoped(Lifecycle.ContainerScoped)
export class SolutionService {
  private readonly reports = new DataLoader<string, (SolutionKey & { report: Report })[]>(
    async (runIds) => {
      const all = await this.store.reports([...new Set(runIds)]);
      return runIds.map((runId) => all.filter((solution) => solution.runId === runId));
    },
    { cache: false },
  );

  constructor(
    private readonly store: SolutionStore,
    private readonly cache: DetailCache,
    private readonly inputs: RunInputs,
    private readonly threads: TaskThreads,
  ) {}

  /** None until the run has ended; then its solution, and after it the rest of its front. */
  async of(run: RunRecord): Promise<SolutionView[]> {
    if (!run.finishedAt) return [];
    return (await this.reports.load(run.id)).map(({ report, ...key }) => ({
      ...report,
      ...key,
      problem: run.spec.problem,
      circuitId: run.circuitId,
      warnings: run.warnings,
      detail: () => this.cache.get(key),
    }));
  }

  async data(key: SolutionKey): Promise<unknown> {
    return (await load(this.store, key, 'data')).value;
  }

  /** Writes one of a stored solution's files. */
  async file(
    run: RunRecord,
    member: number,
    file: string,
  ): Promise<{ mediaType: string; bytes: Uint8Array }> {
    const { spec } = run;
    const format = problemById(spec.problem).files.find(({ name }) => name === file);
    const { mediaType } = found(format, `file "${file}" for ${spec.problem}`);
    const data = await this.data({ runId: run.id, member });
    const { circuit } = await this.inputs.of(run);
    const bytes = await this.threads.perform('write', { ...circuit, spec, data, file });
    return { mediaType, bytes };
  }
}
