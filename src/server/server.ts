import 'reflect-metadata';
import { once } from 'node:events';
import { createServer, type Server as HttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import cors from 'cors';
import express, { type Express } from 'express';
import type { Logger } from 'pino';
import type { DependencyContainer } from 'tsyringe';
import { messageOf, NetkilnError } from '../domain/errors.js';
import { buildSchema } from '../resolvers/build-schema.js';
import type { Context } from '../resolvers/context.js';
import { FlowDriver } from '../services/flow-driver.js';
import { Housekeeping } from '../services/housekeeping.js';
import type { Settings } from '../services/settings.js';
import { UNFINISHED } from '../storage/run-record.js';
import { TokenStore } from '../storage/token-store.js';
import type { Api } from './api.js';
import { beforeApollo, startApollo } from './apollo.js';
import { Authenticator } from './authenticator.js';
import { closeContainer, createContainer } from './container.js';
import { Documents } from './documents.js';
import { errorHandler } from './errors.js';
import { fileRoutes } from './file-routes.js';
import { Guard } from './guard.js';
import { health, metrics } from './monitoring.js';
import { isLoopback, type Addressing } from './origins.js';
import { pages } from './pages.js';
import { serverSentEvents } from './server-sent-events.js';
import { beginWork } from './start-worker.js';
import { serveWebSockets } from './web-sockets.js';

/** At shutdown, how long requests under way may take before their connections are cut. */
const REQUEST_GRACE_MS = 2000;
const SWEEP_MS = 2000;

export interface ServerConfig extends Settings, Addressing {
  readonly port: number;
}

export interface Server {
  readonly url: string;
  readonly app: Express;
  readonly container: DependencyContainer;
  /** Drains, puts unfinished runs back in the queue, and releases everything. */
  close(): Promise<void>;
}

export async function startServer(config: ServerConfig, log: Logger): Promise<Server> {
  const container = await createContainer(config, 'server', log);
  const authenticator = new Authenticator(container.resolve(TokenStore), log);
  const { limits } = config;
  const guard = new Guard(container, authenticator, config, limits);
  const schema = buildSchema();
  const api: Api = { schema, documents: new Documents(schema, limits), guard, log, limits };
  const apollo = await startApollo(api);
  const app = createApp(api, apollo, container, config);
  const http = createServer(app);
  const closeSockets = serveWebSockets(api, http);
  const release = async (): Promise<void> => {
    await Promise.all([apollo.stop(), authenticator.close()]);
    await closeContainer(container);
  };
  try {
    await listen(http, config, await authenticator.isOpen());
  } catch (thrown) {
    await release();
    throw thrown;
  }

  authenticator.open();
  const housekeeping = container.resolve(Housekeeping);
  housekeeping.start();
  const drain = beginWork(container, SWEEP_MS, async (recovery) => {
    await recovery.sweep(UNFINISHED);
    await container.resolve(FlowDriver).sweep();
  });
  const close = async (): Promise<void> => {
    await Promise.all([stopListening(http), closeSockets(), drain(), housekeeping.stop()]);
    await release();
  };
  const { port } = http.address() as AddressInfo;
  const host = config.host.includes(':') ? `[${config.host}]` : config.host;
  return { url: `http://${host}:${port}`, app, container, close };
}

/** The order is the policy: only what comes before `guard.identified` is served without a token. */
function createApp(
  api: Api,
  apollo: ApolloServer<Context>,
  container: DependencyContainer,
  { corsOrigins }: Addressing,
): Express {
  const { guard, log } = api;
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use((request, _, next) => next(guard.refusalOf(request)))
    .use(cors({ origin: [...corsOrigins] }))
    .use(health(container))
    .use(pages())
    .use(guard.identified)
    .use(
      '/graphql',
      express.json({ limit: api.limits.requestBytes }),
      serverSentEvents(api),
      beforeApollo(api),
      expressMiddleware(apollo, { context: ({ req }) => Promise.resolve(guard.contextFor(req)) }),
    )
    .use(guard.byMethod)
    .use(metrics(container))
    .use(fileRoutes(guard))
    .use(({ method, path }, _, next) =>
      next(new NetkilnError('NOT_FOUND', `there is no ${method} ${path}`)),
    )
    .use(errorHandler(log));
}

async function listen(
  http: HttpServer,
  { host, port }: ServerConfig,
  isOpen: boolean,
): Promise<void> {
  if (isOpen && !isLoopback(host)) {
    const advice = 'make one with "netkiln token create USER", or listen on 127.0.0.1';
    throw new NetkilnError('FORBIDDEN', `will not listen on ${host} without tokens: ${advice}`);
  }
  try {
    await once(http.listen(port, host), 'listening');
  } catch (thrown) {
    const inUse = (thrown as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const reason = inUse ? 'the port is in use; choose another with --port' : messageOf(thrown);
    throw new NetkilnError('CONFLICT', `cannot listen on ${host}:${port}: ${reason}`);
  }
}

async function stopListening(http: HttpServer): Promise<void> {
  const idle = setInterval(() => http.closeIdleConnections(), 20);
  const impatience = setTimeout(() => http.closeAllConnections(), REQUEST_GRACE_MS);
  await new Promise((resolve) => http.close(resolve));
  clearInterval(idle);
  clearTimeout(impatience);
}
