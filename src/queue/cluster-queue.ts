import { createHash } from 'node:crypto';
import { DEFAULT_SCHEMA, PostgresConnection, runMigrations } from 'bullmq';
import type pg from 'pg';
import type { Logger } from 'pino';
import type { Needs } from '../engine/needs.js';
import type { BacklogStore } from '../storage/backlog-store.js';
import { createPool } from '../storage/postgres.js';
import type { Demand, Ticket } from '../storage/run-record.js';
import type { EventBus } from './event-bus.js';
import { JobLine } from './job-line.js';
import { Periodic } from './periodic.js';
import { RunQueue, type Holdings, type RunHandler } from './run-queue.js';

const TOPIC = 'queue';
/** How often a worker with room looks for a run that no message has told it of. */
const POLL_MS = 2000;

export interface ClusterQueueParts {
  readonly workers: number;
  /** The plugins that this process has, and the memory that its runs may use together. */
  readonly offer: Needs;
  readonly backlog: BacklogStore;
  readonly bus: EventBus;
  readonly log: Logger;
}

/**
 * The queue of a cluster, on BullMQ. Runs that make the same demand wait in one line, and a worker
 * takes only from the lines whose demand it can meet.
 */
export class ClusterQueue extends RunQueue {
  private readonly lines = new Map<string, JobLine>();
  private readonly connection: PostgresConnection;
  private readonly taking: Periodic;

  private constructor(
    private readonly pool: pg.Pool,
    private readonly parts: ClusterQueueParts,
  ) {
    super(parts.workers);
    // Every line listens to it.
    this.connection = new PostgresConnection(pool).setMaxListeners(0);
    this.taking = new Periodic('taking runs', POLL_MS, () => this.take(), parts.log);
  }

  static async connect(url: string, parts: ClusterQueueParts): Promise<ClusterQueue> {
    // A connection of its own, so that no large write to the store delays the renewal of a lock.
    const pool = createPool(url, { max: 1, options: `-c search_path=${DEFAULT_SCHEMA}` });
    try {
      const client = await pool.connect();
      await runMigrations(client, DEFAULT_SCHEMA).finally(() => client.release());
      const queue = new ClusterQueue(pool, parts);
      await queue.connection.waitUntilReady();
      return queue;
    } catch (thrown) {
      await pool.end();
      throw thrown;
    }
  }

  async enqueue(tickets: readonly Ticket[]): Promise<void> {
    for (const [line, own] of this.byLine(tickets)) await line.add(own).catch(this.note);
    if (tickets.length > 0) this.parts.bus.publish(TOPIC, { type: 'queued' });
  }

  /** One at a time, so that the renewal of a lock need not wait for them all. */
  async remove(tickets: readonly Ticket[]): Promise<void> {
    for (const ticket of tickets) await this.lineOf(ticket).remove(ticket.runId).catch(this.note);
  }

  async holdings(tickets: readonly Ticket[]): Promise<Holdings> {
    const lines = [...this.byLine(tickets).keys()];
    const idsIn = async (state: keyof Holdings): Promise<Set<string>> =>
      new Set((await Promise.all(lines.map((line) => line.ids(state)))).flat());
    return { waiting: await idsIn('waiting'), active: await idsIn('active') };
  }

  override open(handler: RunHandler): void {
    super.open(handler);
    this.parts.bus.listen(TOPIC, () => this.dispatch());
    this.taking.start();
  }

  override async drain(seconds: number): Promise<void> {
    await this.taking.stop();
    await super.drain(seconds);
  }

  override async close(): Promise<void> {
    await Promise.all([...this.lines.values()].map((line) => line.close()));
    await this.connection.close();
    await this.pool.end();
  }

  protected dispatch(): void {
    this.taking.hasten();
  }

  /** Takes the first run that it can, and looks afresh for the next. */
  private async take(): Promise<void> {
    const { handler } = this;
    if (!handler || !this.hasRoomIn('single')) return;
    const { offer, backlog, bus } = this.parts;
    const canMeet = ({ needs }: Demand): boolean =>
      needs.memoryBytes <= offer.memoryBytes &&
      needs.plugins.every((plugin) => offer.plugins.includes(plugin));
    for (const demand of (await backlog.demands()).filter(canMeet)) {
      const used = [...this.active.values()].reduce((sum, { needs }) => sum + needs.memoryBytes, 0);
      // A large run is waited for and not passed over, or small ones would keep it out for ever.
      if (!this.hasRoomIn(demand.lane) || used + demand.needs.memoryBytes > offer.memoryBytes)
        return;
      const delivery = await this.lineOf(demand).take();
      if (!delivery) continue;
      const { runId } = delivery;
      this.begin({ ...demand, runId, resumes: false }, async (abandon) => {
        await handler(runId, abandon);
        await delivery.release(abandon.aborted);
        if (abandon.aborted) bus.publish(TOPIC, { type: 'queued' });
      });
      this.dispatch();
      return;
    }
  }

  private lineOf({ lane, needs }: Demand): JobLine {
    const key = JSON.stringify([lane, needs]);
    let line = this.lines.get(key);
    if (!line) {
      const name = createHash('sha256').update(key).digest('hex').slice(0, 16);
      this.lines.set(key, (line = new JobLine(name, this.connection, this.note)));
    }
    return line;
  }

  private byLine(tickets: readonly Ticket[]): Map<JobLine, Ticket[]> {
    const groups = new Map<JobLine, Ticket[]>();
    for (const ticket of tickets) {
      const line = this.lineOf(ticket);
      const group = groups.get(line) ?? [];
      group.push(ticket);
      groups.set(line, group);
    }
    return groups;
  }

  /** Whatever the queue fails to do, the next sweep of `RunRecovery` makes up for. */
  private readonly note = (err: unknown): void => {
    this.parts.log.debug({ err }, 'the queue failed');
  };
}
