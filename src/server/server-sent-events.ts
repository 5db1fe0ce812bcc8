import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Request, RequestHandler, Response } from 'express';
import { GraphQLError } from 'graphql';
import { TOKEN_HEADER_KEY, TOKEN_QUERY_KEY } from 'graphql-sse';
import { createHandler } from 'graphql-sse/lib/use/express';
import type { Context } from '../resolvers/context.js';
import type { Api } from './api.js';
import { formatAll, prepare, subscribeWithin } from './streamed-operations.js';

const EVENT_STREAM = 'text/event-stream';
const MEDIA_TYPES = ['application/json', 'application/graphql-response+json', EVENT_STREAM];
/** How long a stream that has been reserved waits to be opened. */
const RESERVATION_MS = 30_000;
const SLOW_READER_MS = 50;

/** One stream of events. It has a handler of its own, so all that it held goes when it does. */
class Stream {
  readonly handle: ReturnType<typeof createHandler>;
  response: Response | undefined;
  isOver = false;

  constructor(api: Api, name: string) {
    this.handle = createHandler({
      authenticate: () => name,
      onSubscribe: ({ raw }, payload) => {
        const prepared = prepare(api, api.guard.contextFor(raw), payload);
        return Array.isArray(prepared)
          ? { data: undefined, errors: prepared }
          : { ...prepared, contextValue: { ...(prepared.contextValue as Context) } };
      },
      // `prepare` has done it.
      validate: () => [],
      subscribe: (args) => subscribeWithin(api, args),
      onNext: async (_context, _request, { errors, ...result }) => {
        await this.drained();
        return (
          errors && {
            ...result,
            errors: formatAll(api, errors).map(
              ({ message, path, extensions }, index) =>
                new GraphQLError(message, { nodes: errors[index].nodes, path, extensions }),
            ),
          }
        );
      },
    });
  }

  /** graphql-sse queues without bound, so an event is held back until the last has been sent. */
  private async drained(): Promise<void> {
    const isBusy = (): boolean => (this.response?.writableLength ?? 1) > 0;
    await nextTurn();
    while (!this.isOver && isBusy()) await sleep(SLOW_READER_MS);
    if (this.isOver) throw new Error('the stream has been closed');
  }
}

/** Takes the requests of graphql-sse, in either of its modes, and passes the others on. */
export function serverSentEvents(api: Api): RequestHandler {
  const { guard } = api;
  /** A stream that carries many operations is reserved by name, and only for one bearer token. */
  const reserved = new Map<string, Stream>();
  const keyOf = (request: Request, name: unknown): string =>
    `${guard.callerOf(request).tokenId ?? 'local'} ${typeof name === 'string' ? name : ''}`;

  return async (request, response, next) => {
    const named = request.get(TOKEN_HEADER_KEY);
    const opens = request.accepts(MEDIA_TYPES) === EVENT_STREAM;
    if (!opens && request.method !== 'PUT' && named === undefined) {
      next();
      return;
    }
    // The client has left while its token was looked up, so no `close` is to come.
    if (response.closed) return;
    const name = randomUUID();
    const givenKey = keyOf(request, named ?? request.query[TOKEN_QUERY_KEY]);
    const key = reserved.has(givenKey) ? givenKey : keyOf(request, name);
    const stream = reserved.get(key) ?? new Stream(api, name);
    const end = (): void => {
      stream.isOver = true;
      reserved.delete(key);
    };
    if (request.method === 'PUT' && !reserved.has(key)) {
      reserved.set(key, stream);
      setTimeout(() => {
        if (!stream.response) end();
      }, RESERVATION_MS).unref();
    } else if (opens && !stream.response) {
      stream.response = response.once('close', end);
    }
    // A stream that is cut and not ended makes its client connect again, and hear why.
    const release = guard.hold(request, () => response.destroy());
    response.once('close', release);
    await stream.handle(request, response);
  };
}
