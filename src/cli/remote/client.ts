import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'graphql-sse';
import type { SourceFile } from '../../domain/circuit.js';
import { messageOf, NetkilnError, refusal, type Failure } from '../../domain/errors.js';

/** Long enough for a server or its database to restart. */
const PATIENCE_MS = 120_000;
const RETRY_MS = 1000;

interface Answer<Data> {
  readonly data?: Data | null;
  readonly errors?: readonly { message: string; extensions?: Partial<Failure> }[];
}

/** The server, or its database, may be back soon. */
class Outage extends NetkilnError {}

function dataOf<Data>({ data, errors }: Answer<Data>): Data {
  if (!errors && data) return data;
  const { message = 'the server gave no data', extensions } = errors?.at(0) ?? {};
  if (extensions?.code === 'STORE_UNAVAILABLE') throw new Outage(extensions.code, message);
  const hint = extensions?.code === 'UNAUTHENTICATED' ? ' (see --token)' : '';
  throw NetkilnError.from({
    code: 'INTERNAL_SERVER_ERROR',
    ...extensions,
    message: message + hint,
  });
}

/** A netkiln server, as the command line speaks to it. */
export class Client {
  private readonly url: string;
  private readonly headers: Record<string, string>;
  /** Until the server has answered once, its silence is more likely a wrong address. */
  private heardAt = -Infinity;

  constructor(server: URL, token: string | undefined) {
    this.url = server.origin + server.pathname.replace(/\/(graphql\/?)?$/, '');
    this.headers = token ? { authorization: `Bearer ${token.trim()}` } : {};
  }

  /** It is sent again after an outage, so a mutation must be safe to repeat. */
  graphql<Data>(query: string, variables?: object): Promise<Data> {
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    };
    return this.patiently(async () =>
      dataOf(this.parse(await this.send('/graphql', request)) as Answer<Data>),
    );
  }

  /** Returns the new circuit's id. */
  async upload(files: readonly SourceFile[]): Promise<string> {
    const body = new FormData();
    for (const { name, bytes } of files) {
      body.append('file', new Blob([new Uint8Array(bytes)]), path.basename(name));
    }
    const text = await this.patiently(() => this.send('/circuits', { method: 'POST', body }));
    return (this.parse(text) as { id: string }).id;
  }

  download(route: string): Promise<string> {
    return this.patiently(() => this.send(route, {}));
  }

  /** Follows a subscription to its end. After an outage it subscribes again, with new variables. */
  subscribe(query: string, variables: () => object, onData: (data: never) => void): Promise<void> {
    return this.patiently(async () => {
      const line = { isOpen: false };
      const client = createClient({
        url: `${this.url}/graphql`,
        headers: this.headers,
        retryAttempts: 0,
        on: { connected: () => (line.isOpen = true) },
      });
      try {
        for await (const answer of client.iterate({ query, variables: { ...variables() } })) {
          onData(dataOf(this.parse(JSON.stringify(answer)) as Answer<never>));
        }
      } catch (thrown) {
        if (thrown instanceof NetkilnError) throw thrown;
        // The stream does not say why it was refused, but a query does.
        if (!line.isOpen) await this.graphql('{ __typename }');
        throw this.outage(thrown);
      } finally {
        // An open line counts as an answer, since a run may be silent for hours while it waits.
        if (line.isOpen) this.heardAt = performance.now();
        client.dispose();
      }
    });
  }

  private async send(
    route: string,
    request: Omit<RequestInit, 'headers'> & { headers?: Record<string, string> },
  ): Promise<string> {
    const headers = { ...this.headers, ...request.headers };
    const [response, text] = await fetch(this.url + route, { ...request, headers })
      .then(async (answer) => [answer, await answer.text()] as const)
      .catch((thrown: unknown) => {
        throw this.outage(thrown);
      });
    // These come from a proxy whose server is away, or from a server whose database is.
    if ([502, 503, 504].includes(response.status)) throw this.outage(`HTTP ${response.status}`);
    this.heardAt = performance.now();
    return response.ok ? text : dataOf(this.parse(text) as Answer<string>);
  }

  private parse(text: string): unknown {
    try {
      // GraphQL says null for what the rest of netkiln leaves out.
      return JSON.parse(text, (_, value: unknown) => value ?? undefined);
    } catch {
      throw refusal(`${this.url} does not answer as netkiln does`);
    }
  }

  private outage(thrown: unknown): Outage {
    const { cause = thrown } = thrown as { cause?: unknown };
    return new Outage('BAD_USER_INPUT', `cannot reach ${this.url}: ${messageOf(cause)}`);
  }

  private async patiently<Result>(ask: () => Promise<Result>): Promise<Result> {
    while (true) {
      try {
        return await ask();
      } catch (thrown) {
        if (!(thrown instanceof Outage) || performance.now() - this.heardAt > PATIENCE_MS)
          throw thrown;
        await sleep(RETRY_MS);
      }
    }
  }
}
