import type { IncomingMessage, Server } from 'node:http';
import type { RequestHandler } from 'express';
import {
  GraphQLError,
  parse,
  validate,
  type DocumentNode,
  type ExecutionArgs,
  type GraphQLFormattedError,
  type GraphQLSchema,
} from 'graphql';
import { createHandler } from 'graphql-sse/lib/use/express';
import { useServer } from 'graphql-ws/use/ws';
import type { Logger } from 'pino';
import { WebSocketServer } from 'ws';
import { messageOf } from '../domain/errors.js';
import type { Context } from '../resolvers/context.js';
import { formatError } from './errors.js';

/** What the three transports share. */
export interface Api {
  readonly schema: GraphQLSchema;
  readonly log: Logger;
  readonly maxRequestBytes: number;
  contextFor(request: IncomingMessage): Context;
  admits(request: IncomingMessage): boolean;
}

interface Operation {
  readonly query: string | DocumentNode;
  readonly operationName?: string | null;
  readonly variables?: Record<string, unknown> | null;
}

/** WebSocket and SSE pass Apollo by, so this does for them what it does for HTTP. */
function prepare(
  api: Api,
  request: IncomingMessage,
  operation: Operation,
): ExecutionArgs | GraphQLError[] {
  const coded = (error: unknown, code: string): GraphQLError => {
    const { source, positions } = error as Partial<GraphQLError>;
    return new GraphQLError(messageOf(error), { source, positions, extensions: { code } });
  };
  const { schema } = api;
  const { query, operationName, variables: variableValues } = operation;
  let document: DocumentNode;
  try {
    document = typeof query === 'string' ? parse(query) : query;
  } catch (error) {
    return [coded(error, 'GRAPHQL_PARSE_FAILED')];
  }
  const errors = validate(schema, document);
  if (errors.length > 0) return errors.map((error) => coded(error, 'GRAPHQL_VALIDATION_FAILED'));
  return { schema, document, operationName, variableValues, contextValue: api.contextFor(request) };
}

function formatAll({ log }: Api, errors: readonly GraphQLError[]): GraphQLFormattedError[] {
  return errors.map((error) => formatError(error.toJSON(), error, log));
}

/** Serves graphql-ws. Returns the way to close every socket, with a code that asks for a retry. */
export function serveWebSockets(api: Api, server: Server): () => Promise<void> {
  const sockets = new WebSocketServer({
    noServer: true,
    path: '/graphql',
    maxPayload: api.maxRequestBytes,
  });
  server.on('upgrade', (request, socket, head) => {
    if (api.admits(request)) {
      sockets.handleUpgrade(request, socket, head, (client) =>
        sockets.emit('connection', client, request),
      );
    } else {
      socket
        .on('error', () => socket.destroy())
        .end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    }
  });
  const service = useServer(
    {
      onSubscribe: ({ extra }, _id, operation) => prepare(api, extra.request, operation),
      onNext: (_context, _id, _operation, _args, { data, errors }) =>
        errors && { data, errors: formatAll(api, errors) },
      onError: (_context, _id, _operation, errors) => formatAll(api, errors),
    },
    sockets,
  );
  return async () => {
    // A client that does not answer the closing handshake must not hold the server up.
    const impatience = setTimeout(
      () => sockets.clients.forEach((client) => client.terminate()),
      1000,
    );
    await service.dispose();
    clearTimeout(impatience);
  };
}

/** Takes the requests of graphql-sse, in either of its modes, and passes the others on. */
export function serverSentEvents(api: Api): RequestHandler {
  const withErrors = (errors: readonly GraphQLError[]): GraphQLError[] =>
    errors.map((error) => {
      const { message, path, extensions } = formatError(error.toJSON(), error, api.log);
      return new GraphQLError(message, { nodes: error.nodes, path, extensions });
    });
  const handler = createHandler({
    onSubscribe: ({ raw }, operation) => {
      const prepared = prepare(api, raw, operation);
      return Array.isArray(prepared)
        ? { data: undefined, errors: prepared }
        : { ...prepared, contextValue: { ...(prepared.contextValue as Context) } };
    },
    onNext: (_context, _request, result) =>
      result.errors && { ...result, errors: withErrors(result.errors) },
  });
  return async (request, response, next) => {
    const streams = request.accepts([
      'application/json',
      'application/graphql-response+json',
      'text/event-stream',
    ]);
    const isOurs =
      streams === 'text/event-stream' ||
      request.method === 'PUT' ||
      request.get('x-graphql-event-stream-token') !== undefined;
    if (isOurs) await handler(request, response);
    else next();
  };
}
