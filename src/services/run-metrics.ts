import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { injectable } from 'tsyringe';
import { BacklogStore } from '../storage/backlog-store.js';
import { unlessAway } from '../storage/faults.js';
import type { RunRecord } from '../storage/run-record.js';
import type { RunStatus } from '../storage/tables.js';

/** What Prometheus learns about runs. */
@injectable()
export class RunMetrics {
  private readonly total: Counter;
  private readonly seconds: Histogram;

  constructor(registry: Registry, backlog: BacklogStore) {
    const registers = [registry];
    this.total = new Counter({
      name: 'netkiln_runs_total',
      help: 'Runs that this process has ended.',
      labelNames: ['problem', 'algorithm', 'status'],
      registers,
    });
    this.seconds = new Histogram({
      name: 'netkiln_run_seconds',
      help: 'Wall time of runs.',
      labelNames: ['problem'],
      buckets: [0.1, 1, 10, 60, 600, 3600],
      registers,
    });
    new Gauge({
      name: 'netkiln_runs_in_progress',
      help: 'Runs that wait for a worker, and runs that have one.',
      labelNames: ['status'],
      registers,
      async collect() {
        const counts = await unlessAway(backlog.counts());
        if (counts !== 'away') for (const { status, count } of counts) this.set({ status }, count);
      },
    });
  }

  ended({ spec: { problem, algorithm } }: RunRecord, status: RunStatus, seconds: number): void {
    this.total.inc({ problem, algorithm, status });
    this.seconds.observe({ problem }, seconds);
  }
}
