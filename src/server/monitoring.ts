import { Router } from 'express';
import type { Logger } from 'pino';
import { Histogram, Registry } from 'prom-client';
import type { DependencyContainer } from 'tsyringe';
import { LOGGER } from '../services/settings.js';
import { Database } from '../storage/database.js';

/** A label for each first path segment that we serve, so that strangers cannot add labels. */
const ROUTES = ['graphql', 'circuits', 'runs', 'studies', 'healthz', 'readyz', 'metrics'];

/** The health endpoints, and a log line and a timing for every request. */
export function health(root: DependencyContainer): Router {
  const log = root.resolve<Logger>(LOGGER);
  const durations = new Histogram({
    name: 'netkiln_http_request_seconds',
    help: 'Time to answer an HTTP request.',
    labelNames: ['route', 'status'],
    registers: [root.resolve(Registry)],
  });

  return Router()
    .use(({ method, path }, response, next) => {
      const stop = durations.startTimer({
        route: ROUTES.find((route) => route === path.split('/')[1]) ?? 'other',
      });
      response.on('close', () => {
        const status = response.statusCode;
        log.debug({ method, path, status, seconds: stop({ status }) }, 'request');
      });
      next();
    })
    .get('/healthz', (_, response) => response.json({ status: 'ok' }))
    .get('/readyz', async (_, response) => {
      const ready = await root.resolve(Database).answers();
      response.status(ready ? 200 : 503).json({ status: ready ? 'ready' : 'not ready' });
    });
}

export function metrics(root: DependencyContainer): Router {
  const registry = root.resolve(Registry);
  return Router().get('/metrics', async (_, response) =>
    response.type(registry.contentType).send(await registry.metrics()),
  );
}
