import DataLoader from 'dataloader';
import { inject, Lifecycle, scoped } from 'tsyringe';
import { v7 as uuid } from 'uuid';
import type { SourceFile } from '../domain/circuit.js';
import { needsSynthesis, NetkilnError } from '../domain/errors.js';
import type { CircuitInput } from '../engine/load-circuit.js';
import { TaskThreads } from '../engine/tasks/task-threads.js';
import type { PackedFile } from '../engine/tasks/tasks.js';
import { satisfies } from '../engine/views.js';
import { usualName } from '../formats/read-circuit.js';
import type { Analysis } from '../problems/analysis.js';
import { CircuitStore, type CircuitRecord } from '../storage/circuit-store.js';
import type { Page, PageRequest } from '../storage/page.js';
import { checkNames } from './names.js';
import { found } from './not-found.js';
import { SETTINGS, type Settings } from './settings.js';
import { Synthesiser } from './synthesiser.js';
import { Viewer } from './viewer.js';

@scoped(Lifecycle.ContainerScoped)
export class CircuitService {
  // It batches but does not cache, since a request may delete what it has just read.
  private readonly loader = new DataLoader<string, CircuitRecord | undefined>(
    async (ids) => {
      const records = await this.store.byIds([...new Set(ids)]);
      return ids.map((id) => records.find((record) => record.id === id));
    },
    { cache: false },
  );

  constructor(
    private readonly viewer: Viewer,
    private readonly store: CircuitStore,
    private readonly threads: TaskThreads,
    private readonly synthesiser: Synthesiser,
    @inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /** Reads the files and stores them, RTL with its mapped netlist, or stores nothing. */
  async import(given: string | undefined, files: readonly SourceFile[]): Promise<CircuitRecord> {
    const name = given?.trim() || usualName(files);
    checkNames([name, ...files.map((file) => file.name)]);
    const input = { name, files, limits: this.settings.limits };
    const read = await this.threads.perform('import', input).catch(async (thrown: unknown) => {
      if (!needsSynthesis(thrown)) throw thrown;
      const mapped = await this.synthesiser.map(input, thrown, this.viewer);
      return this.threads.perform('import', { ...input, files: [...files, mapped] });
    });
    const record = {
      ...read.summary,
      ...this.viewer.ownership,
      id: uuid(),
      name,
      warnings: read.warnings,
      createdAt: new Date(),
    };
    await this.store.insert(record, read.files);
    return record;
  }

  async find(id: string): Promise<CircuitRecord | undefined> {
    return this.viewer.visible(await this.loader.load(id));
  }

  async get(id: string): Promise<CircuitRecord> {
    return found(await this.find(id), `circuit "${id}"`);
  }

  async owned(id: string): Promise<CircuitRecord> {
    return this.viewer.owned(await this.find(id), `circuit "${id}"`);
  }

  /** Whoever may read a run or a flow learns its circuit's name and size, but not its content. */
  async behind({ circuitId }: { circuitId: string }): Promise<CircuitRecord> {
    return found(await this.loader.load(circuitId), `circuit "${circuitId}"`);
  }

  page(request: PageRequest): Promise<Page<CircuitRecord>> {
    return this.store.page(this.viewer, request);
  }

  /** None of a circuit that the viewer may not read. */
  async fileNames(id: string): Promise<string[]> {
    return (await this.find(id)) ? this.store.fileNames(id) : [];
  }

  /** None of a circuit that the viewer may not read. */
  warningsOf(circuit: CircuitRecord): readonly string[] {
    return this.viewer.visible(circuit)?.warnings ?? [];
  }

  async file(id: string, position: number): Promise<PackedFile> {
    await this.get(id);
    const files = await this.store.files(id, position);
    return found(files.at(0), `file ${position} of circuit "${id}"`);
  }

  /** A circuit's name and files, as a thread reads them. */
  async input(id: string): Promise<CircuitInput> {
    const { name } = await this.get(id);
    return { name, files: await this.store.files(id), limits: this.settings.limits };
  }

  /** Nothing if the circuit lacks what the analysis needs, or the viewer may not read it. */
  async analyse(
    { id, views }: CircuitRecord,
    analysis: Analysis,
    options: object,
  ): Promise<unknown> {
    if (!satisfies(views, analysis.needs) || !(await this.find(id))) return undefined;
    return this.threads.perform('analyse', {
      ...(await this.input(id)),
      analysis: analysis.id,
      options,
    });
  }

  async delete(id: string): Promise<void> {
    await this.owned(id);
    if (await this.store.delete(id)) return;
    throw new NetkilnError(
      'CONFLICT',
      `circuit "${id}" has runs: pass withRuns to delete them too`,
    );
  }
}
