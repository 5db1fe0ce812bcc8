import { inject, Lifecycle, scoped } from 'tsyringe';
import { checkLimit } from '../domain/limits.js';
import type { Needs } from '../engine/needs.js';
import type { RunSpec } from '../engine/spec.js';
import { BacklogStore } from '../storage/backlog-store.js';
import { SETTINGS, type Settings } from './settings.js';
import { Viewer } from './viewer.js';

/** Refuses runs that ask for more time, memory or room in the queue than the operator allows. */
@scoped(Lifecycle.ContainerScoped)
export class RunLimits {
  constructor(
    private readonly viewer: Viewer,
    private readonly backlog: BacklogStore,
    @inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async check(runs: readonly { readonly spec: RunSpec; readonly needs: Needs }[]): Promise<void> {
    const { limits } = this.settings;
    for (const { spec, needs } of runs) {
      checkLimit(limits, 'runSeconds', spec.timeLimitSeconds ?? 0);
      checkLimit(limits, 'runMemoryBytes', needs.memoryBytes);
    }
    checkLimit(limits, 'queuedRuns', runs.length + (await this.backlog.countOf(this.viewer.name)));
  }
}
