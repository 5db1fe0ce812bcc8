import 'reflect-metadata';
import { once } from 'node:events';
import { createServer, type Server as HttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ApolloServer } from '@apollo/server';
import * as disabled from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import cors from 'cors';
import express from 'express';
import type { Logger } from 'pino';
import type { DependencyContainer } from 'tsyringe';
import { messageOf, NetkilnError } from '../domain/errors.js';
import { TaskThreads } from '../engine/tasks/task-threads.js';
import { RunQueue } from '../queue/run-queue.js';
import { buildSchema } from '../resolvers/build-schema.js';
import type { Context } from '../resolvers/context.js';
import { FlowService } from '../services/flow-service.js';
import { RunExecutor } from '../services/run-executor.js';
import type { Settings } from '../services/settings.js';
import { Database } from '../storage/database.js';
import { createContainer, requestScope } from './container.js';
import { errorHandler, formatError } from './errors.js';
import { fileRoutes } from './file-routes.js';
import { monitoring } from './monitoring.js';
import { baseUrlOf, refusalOf, type Addressing } from './origins.js';
import { pages } from './pages.js';
import { serverSentEvents, serveWebSockets, type Api } from './streaming.js';

/** JSON is parsed on the event loop, so anything larger must come as a multipart upload. */
const MAX_REQUEST_BYTES = 32 * 2 ** 20;
/** At shutdown, how long requests under way may take before their connections are cut. */
const DRAIN_MS = 2000;

export interface ServerConfig extends Settings, Addressing {
  readonly port: number;
  readonly dataFolder: string;
}

export interface Server {
  readonly url: string;
  readonly container: DependencyContainer;
  /** Puts unfinished runs back in the queue for the next start, and releases everything. */
  close(): Promise<void>;
}

export async function startServer(config: ServerConfig, log: Logger): Promise<Server> {
  const container = await createContainer(config, config.dataFolder, log);
  const executor = container.resolve(RunExecutor);
  await executor.recover();
  await requestScope(container).resolve(FlowService).resume();

  const api: Api = {
    schema: buildSchema(),
    log,
    maxRequestBytes: MAX_REQUEST_BYTES,
    contextFor: (request) => ({
      scope: requestScope(container),
      baseUrl: baseUrlOf(request, config),
    }),
    admits: (request) => refusalOf(request, config) === undefined,
  };
  const apollo = await startApollo(api);
  const app = express().disable('x-powered-by').disable('etag');
  const http = createServer(app);
  const closeSockets = serveWebSockets(api, http);
  app
    .use((request, _, next) => next(refusalOf(request, config)))
    .use(cors({ origin: [...config.corsOrigins] }))
    .use(monitoring(container, () => http.listening))
    .use(pages())
    .use(fileRoutes(container))
    .use(
      '/graphql',
      express.json({ limit: MAX_REQUEST_BYTES }),
      serverSentEvents(api),
      (request, _, next) => {
        // Apollo takes a missing body for a missing parser, and would answer 500.
        request.body ??= {};
        next();
      },
      expressMiddleware(apollo, { context: ({ req }) => Promise.resolve(api.contextFor(req)) }),
    )
    .use(({ method, path }, _, next) =>
      next(new NetkilnError('NOT_FOUND', `there is no ${method} ${path}`)),
    )
    .use(errorHandler(log));

  const close = async (): Promise<void> => {
    await Promise.all([drain(http), closeSockets(), container.resolve(RunQueue).close()]);
    await Promise.all([apollo.stop(), container.resolve(TaskThreads).close()]);
    await container.resolve(Database).destroy();
  };
  try {
    await once(http.listen(config.port, config.host), 'listening');
  } catch (thrown) {
    await close();
    const inUse = (thrown as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const reason = inUse ? 'the port is in use; choose another with --port' : messageOf(thrown);
    throw new NetkilnError('CONFLICT', `cannot listen on ${config.host}:${config.port}: ${reason}`);
  }
  executor.open();

  const { port } = http.address() as AddressInfo;
  const host = config.host.includes(':') ? `[${config.host}]` : config.host;
  return { url: `http://${host}:${port}`, container, close };
}

async function startApollo({ schema, log }: Api): Promise<ApolloServer<Context>> {
  const apollo = new ApolloServer<Context>({
    schema,
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, error) => formatError(formatted, error, log),
    plugins: [
      disabled.ApolloServerPluginLandingPageDisabled(),
      disabled.ApolloServerPluginUsageReportingDisabled(),
      disabled.ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}

async function drain(http: HttpServer): Promise<void> {
  const idle = setInterval(() => http.closeIdleConnections(), 20);
  const impatience = setTimeout(() => http.closeAllConnections(), DRAIN_MS);
  await new Promise((resolve) => http.close(resolve));
  clearInterval(idle);
  clearTimeout(impatience);
}
