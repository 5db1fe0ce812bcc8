import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import * as disabled from '@apollo/server/plugin/disabled';
import type { RequestHandler } from 'express';
import {
  getOperationAST,
  GraphQLError,
  subscribe,
  validate,
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLFormattedError,
  type GraphQLSchema,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { messageOf, NetkilnError } from '../domain/errors.js';
import type { Limits } from '../domain/limits.js';
import type { Context } from '../resolvers/context.js';
import { formatError, graphQLErrorOf, publicFailure, statusOf } from './errors.js';
import type { Guard } from './guard.js';
import { parseWithin } from './query-limits.js';

/** Of their text. A parsed query takes about a hundred times as much memory. */
const VALID_QUERY_CHARACTERS = 100_000;

/** The queries that `prepare` has found valid, since subscribers mostly send the same few. */
export class ValidQueries extends LRUCache<string, DocumentNode> {
  constructor() {
    super({ maxSize: VALID_QUERY_CHARACTERS, sizeCalculation: (_, query) => query.length });
  }
}

/** What the three transports share. */
export interface Api {
  readonly schema: GraphQLSchema;
  readonly guard: Guard;
  readonly log: Logger;
  readonly limits: Limits;
  readonly validQueries: ValidQueries;
}

interface Payload {
  readonly query: string;
  readonly operationName?: string | null;
  readonly variables?: Record<string, unknown> | null;
}

/** The HTTP transport. */
export async function startApollo({ schema, guard, log }: Api): Promise<ApolloServer<Context>> {
  const guarded: ApolloServerPlugin<Context> = {
    requestDidStart: () =>
      Promise.resolve({
        didResolveOperation({ contextValue, document, operation: definition, request }) {
          try {
            if (definition)
              guard.admit(contextValue, {
                schema,
                document,
                definition,
                variables: request.variables,
              });
            return Promise.resolve();
          } catch (thrown) {
            const { message, ...failure } = publicFailure(thrown, log);
            const extensions = { ...failure, http: { status: statusOf(failure) } };
            return Promise.reject(new GraphQLError(message, { extensions }));
          }
        },
      }),
  };
  const apollo = new ApolloServer<Context>({
    schema,
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, error) => formatError(formatted, error, log),
    plugins: [
      guarded,
      disabled.ApolloServerPluginLandingPageDisabled(),
      disabled.ApolloServerPluginUsageReportingDisabled(),
      disabled.ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}

/** Middleware for what Apollo lets no plugin refuse in time: a query that is costly to validate. */
export function beforeApollo({ limits }: Api): RequestHandler {
  return (request, _, next) => {
    // Apollo takes a missing body for a missing parser, and would answer 500.
    request.body ??= {};
    const { query } = (request.method === 'GET' ? request.query : request.body) as {
      query?: unknown;
    };
    try {
      if (typeof query === 'string') parseWithin(limits, query);
    } catch (thrown) {
      if (thrown instanceof NetkilnError) throw thrown;
    }
    next();
  };
}

/** WebSocket and SSE pass Apollo by, so this does for them what it does for HTTP. */
export function prepare(
  { schema, guard, log, limits, validQueries }: Api,
  contextValue: Context,
  { query, operationName, variables }: Payload,
): ExecutionArgs | GraphQLError[] {
  const coded = (error: unknown, code: string): GraphQLError => {
    const { source, positions } = error as Partial<GraphQLError>;
    return new GraphQLError(messageOf(error), { source, positions, extensions: { code } });
  };
  const known = validQueries.get(query);
  let document: DocumentNode;
  try {
    document = known ?? parseWithin(limits, query);
  } catch (error) {
    return [
      error instanceof NetkilnError
        ? graphQLErrorOf(error, log)
        : coded(error, 'GRAPHQL_PARSE_FAILED'),
    ];
  }
  const errors = known ? [] : validate(schema, document);
  if (errors.length > 0) return errors.map((error) => coded(error, 'GRAPHQL_VALIDATION_FAILED'));
  validQueries.set(query, document);
  const definition = getOperationAST(document, operationName);
  if (!definition) return [coded('operationName must name one operation', 'BAD_REQUEST')];
  try {
    guard.admit(contextValue, { schema, document, definition, variables });
  } catch (thrown) {
    return [graphQLErrorOf(thrown, log)];
  }
  return { schema, document, operationName, variableValues: variables, contextValue };
}

/** Subscribes, and counts the subscription against its user until it ends. */
export async function subscribeWithin(
  { guard, log }: Api,
  args: ExecutionArgs,
): Promise<AsyncIterableIterator<ExecutionResult> | ExecutionResult> {
  let release: () => void;
  try {
    release = guard.quotas.takeSubscription((args.contextValue as Context).viewer.name);
  } catch (thrown) {
    return { errors: [graphQLErrorOf(thrown, log)] };
  }
  const released = (thrown: unknown): never => {
    release();
    throw thrown;
  };
  const events = await subscribe(args).catch(released);
  if (!(Symbol.asyncIterator in events)) {
    release();
    return events;
  }
  // Not a generator, which would hear that its client has left only at its next event.
  const counted = {
    [Symbol.asyncIterator]: () => counted,
    [Symbol.toStringTag]: 'AsyncGenerator',
    async next(): Promise<IteratorResult<ExecutionResult, void>> {
      const result = await events.next().catch(released);
      if (result.done) release();
      return result;
    },
    return(): Promise<IteratorResult<ExecutionResult, void>> {
      release();
      return events.return();
    },
    throw: (thrown: unknown) => events.throw(thrown).finally(release),
  };
  return counted;
}

export function formatAll({ log }: Api, errors: readonly GraphQLError[]): GraphQLFormattedError[] {
  return errors.map((error) => formatError(error.toJSON(), error, log));
}
