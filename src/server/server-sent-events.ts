import { randomUUID } from 'node:crypto';
import type { Request, RequestHandler } from 'express';
import { GraphQLError } from 'graphql';
import { TOKEN_HEADER_KEY, TOKEN_QUERY_KEY } from 'graphql-sse';
import { createHandler } from 'graphql-sse/lib/use/express';
import type { Context } from '../resolvers/context.js';
import { formatAll, prepare, type Api } from './api.js';

const MEDIA_TYPES = ['application/json', 'application/graphql-response+json', 'text/event-stream'];

/** Takes the requests of graphql-sse, in either of its modes, and passes the others on. */
export function serverSentEvents(api: Api): RequestHandler {
  const { guard } = api;
  /** A stream that carries many operations is reserved by name, and only for one bearer token. */
  const streamOf = (request: Request): string => {
    const prefix = `${guard.callerOf(request).tokenId ?? 'local'}-`;
    const given = request.get(TOKEN_HEADER_KEY) ?? request.query[TOKEN_QUERY_KEY];
    return typeof given === 'string' && given.startsWith(prefix) ? given : prefix + randomUUID();
  };
  const handler = createHandler({
    authenticate: ({ raw }) => streamOf(raw),
    onSubscribe: ({ raw }, payload) => {
      const prepared = prepare(api, guard.contextFor(raw), payload);
      return Array.isArray(prepared)
        ? { data: undefined, errors: prepared }
        : { ...prepared, contextValue: { ...(prepared.contextValue as Context) } };
    },
    onNext: (_context, _request, { errors, ...result }) =>
      errors && {
        ...result,
        errors: formatAll(api, errors).map(
          ({ message, path, extensions }, index) =>
            new GraphQLError(message, { nodes: errors[index].nodes, path, extensions }),
        ),
      },
  });
  return async (request, response, next) => {
    const isOurs =
      request.accepts(MEDIA_TYPES) === 'text/event-stream' ||
      request.method === 'PUT' ||
      request.get(TOKEN_HEADER_KEY) !== undefined;
    if (!isOurs) {
      next();
      return;
    }
    // A stream that is cut and not ended makes its client connect again, and hear why.
    const release = guard.hold(request, () => response.destroy());
    response.once('close', release);
    await handler(request, response);
  };
}
