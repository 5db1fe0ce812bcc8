import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import pg from 'pg';
import type { Logger } from 'pino';
import type { Database } from '../storage/database.js';
import { connectionConfig } from '../storage/postgres.js';
import { EventBus, type BusMessage } from './event-bus.js';
import { Periodic } from './periodic.js';

const CHANNEL = 'netkiln';
/** PostgreSQL refuses a notification of this many bytes. */
const PAYLOAD_LIMIT = 8000;
const RECONNECT_MS = 1000;

type Envelope = readonly [sender: string, topic: string, message: BusMessage];

/** A bus that also reaches the other processes of a cluster, by LISTEN and NOTIFY. */
export class PostgresBus extends EventBus {
  private readonly id = randomUUID();
  private readonly connecting: Periodic;
  private readonly sending = new Set<Promise<unknown>>();
  private client: pg.Client | undefined;

  constructor(
    private readonly url: string,
    private readonly db: Database,
    private readonly log: Logger,
  ) {
    super();
    this.connecting = new Periodic(
      'listening to the cluster',
      RECONNECT_MS,
      () => this.connect(),
      log,
    );
    this.connecting.start();
  }

  override publish(topic: string, message: BusMessage): void {
    this.deliver(topic, message);
    const wrap = (sent: BusMessage): string =>
      JSON.stringify([this.id, topic, sent] satisfies Envelope);
    const whole = wrap(message);
    const payload = Buffer.byteLength(whole) < PAYLOAD_LIMIT ? whole : wrap({ type: 'recheck' });
    const sent = sql`select pg_notify(${CHANNEL}, ${payload})`
      .execute(this.db)
      .catch((err: unknown) => this.log.debug({ err, topic }, 'message not sent'))
      .finally(() => this.sending.delete(sent));
    this.sending.add(sent);
  }

  override async close(): Promise<void> {
    await Promise.all([super.close(), this.connecting.stop(), ...this.sending]);
    await this.client?.end();
  }

  private async connect(): Promise<void> {
    if (this.client) return;
    const client = new pg.Client(connectionConfig(this.url));
    const drop = (): void => {
      if (this.client === client) this.client = undefined;
      void client.end();
    };
    client.on('error', drop).on('notification', ({ payload = '' }) => {
      const [sender, topic, message] = JSON.parse(payload) as Envelope;
      if (sender !== this.id) this.deliver(topic, message);
    });
    try {
      await client.connect();
      await client.query(`listen ${CHANNEL}`);
    } catch (thrown) {
      drop();
      throw thrown;
    }
    this.client = client;
    this.recheckAll();
  }
}
