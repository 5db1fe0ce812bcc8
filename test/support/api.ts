import { readFileSync } from 'node:fs';
import path from 'node:path';
import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createWsClient } from 'graphql-ws';
import request from 'supertest';
import WebSocket from 'ws';
import { ServiceProcess } from '../../bench/service-process.js';
import { TRIANGLES } from './circuits.js';
import { postgresStore, sqliteStore } from './stores.js';

const RUN = `id status stoppedBy attempts error { code message }
  solution { legal violations metrics { id value unit } files { name url } }`;

export const PROGRESS = `subscription ($id: ID!, $after: Int) {
  runProgress(id: $id, after: $after) { sequence status phase fraction elapsedSeconds metrics { id value } }
}`;

export const metricsOf = (solution) =>
  Object.fromEntries(solution.metrics.map(({ id, value }) => [id, value]));

/** A client of a real server, as a frontend would be. */
export class Api {
  constructor(
    public url = '',
    public token?: string,
  ) {}

  get headers() {
    return this.token ? { authorization: `Bearer ${this.token}` } : {};
  }

  /** The whole response, errors included. */
  async send(query: string, variables?: object) {
    return (await request(this.url).post('/graphql').set(this.headers).send({ query, variables }))
      .body;
  }

  async data(query: string, variables?: object) {
    const { data, errors } = await this.send(query, variables);
    expect(errors).toBeUndefined();
    return data;
  }

  /** The one error of an operation that must fail, with its extensions. */
  async error(query: string, variables?: object) {
    const { errors } = await this.send(query, variables);
    expect(errors).toHaveLength(1);
    return { message: errors[0].message, ...errors[0].extensions };
  }

  async importText(content = TRIANGLES, name = 'triangles.hgr'): Promise<string> {
    const query =
      'mutation ($files: [FileInput!]!) { importCircuit(input: { files: $files }) { id } }';
    return (await this.data(query, { files: [{ name, content }] })).importCircuit.id;
  }

  async upload(...files: string[]): Promise<string> {
    const post = request(this.url).post('/circuits').set(this.headers);
    for (const file of files) post.attach('file', readFileSync(file), path.basename(file));
    return (await post.expect(201)).body.id;
  }

  async start(input: object): Promise<string> {
    return (await this.data(START, { input: { problem: 'partition', ...input } })).startRun.id;
  }

  refusal(input: object) {
    return this.error(START, { input: { problem: 'partition', ...input } });
  }

  async run(id: string, fields = RUN) {
    return (await this.data(`query ($id: ID!) { run(id: $id) { ${fields} } }`, { id })).run;
  }

  async cancel(id: string) {
    return (await this.data(`mutation ($id: ID!) { cancelRun(id: $id) { ${RUN} } }`, { id }))
      .cancelRun;
  }

  async *subscribe(query: string, variables: object, transport = 'ws') {
    const url = `${this.url}/graphql`;
    const client =
      transport === 'ws'
        ? createWsClient({
            url: url.replace('http', 'ws'),
            webSocketImpl: WebSocket,
            connectionParams: this.headers,
            retryAttempts: 0,
          })
        : createSseClient({
            url,
            headers: this.headers,
            retryAttempts: 0,
            singleConnection: transport === 'sse-single',
          });
    try {
      yield* client.iterate({ query, variables });
    } finally {
      await client.dispose();
    }
  }

  /** A run's events, up to its last or to the first for which `until` holds. */
  async follow(id: string, { after = undefined, transport = 'ws', until = undefined } = {}) {
    const events = [];
    for await (const { data, errors } of this.subscribe(PROGRESS, { id, after }, transport)) {
      expect(errors).toBeUndefined();
      events.push(data.runProgress);
      if (until?.(data.runProgress)) break;
    }
    return events;
  }

  /** Starts a run and returns it once it has ended. */
  async finish(input: object, fields = RUN) {
    const id = await this.start(input);
    await this.follow(id);
    return this.run(id, fields);
  }
}

const START = 'mutation ($input: StartRunInput!) { startRun(input: $input) { id } }';

/** `netkiln serve` on a store of its own, for the tests of the enclosing block. */
export function served(...flags: string[]) {
  return servedOn(
    process.env.TEST_STORE === 'postgres' ? postgresStore() : sqliteStore(),
    ...flags,
  );
}

export function servedOn(store, ...flags: string[]) {
  const api = Object.assign(new Api(), {
    folder: store.folder,
    service: undefined as ServiceProcess,
    async boot(ownFlags = flags) {
      api.service = await ServiceProcess.start([...store.flags, ...ownFlags]);
      api.url = api.service.url;
    },
  });
  beforeAll(() => api.boot());
  store.beforeRemoval(() => api.service?.stop('SIGKILL'));
  return api;
}
