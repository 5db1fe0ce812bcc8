import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import * as disabled from '@apollo/server/plugin/disabled';
import {
  getOperationAST,
  GraphQLError,
  parse,
  validate,
  type DocumentNode,
  type ExecutionArgs,
  type GraphQLFormattedError,
  type GraphQLSchema,
} from 'graphql';
import type { Logger } from 'pino';
import { messageOf } from '../domain/errors.js';
import type { Context } from '../resolvers/context.js';
import { formatError, graphQLErrorOf, publicFailure, statusOf } from './errors.js';
import type { Guard } from './guard.js';

/** What the three transports share. */
export interface Api {
  readonly schema: GraphQLSchema;
  readonly guard: Guard;
  readonly log: Logger;
  readonly maxRequestBytes: number;
}

interface Payload {
  readonly query: string | DocumentNode;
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
              guard.admit(contextValue, { document, definition, variables: request.variables });
            return Promise.resolve();
          } catch (thrown) {
            const { message, ...failure } = publicFailure(thrown, log);
            const extensions = { ...failure, http: { status: statusOf(failure.code) } };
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

/** WebSocket and SSE pass Apollo by, so this does for them what it does for HTTP. */
export function prepare(
  { schema, guard, log }: Api,
  contextValue: Context,
  { query, operationName, variables }: Payload,
): ExecutionArgs | GraphQLError[] {
  const coded = (error: unknown, code: string): GraphQLError => {
    const { source, positions } = error as Partial<GraphQLError>;
    return new GraphQLError(messageOf(error), { source, positions, extensions: { code } });
  };
  let document: DocumentNode;
  try {
    document = typeof query === 'string' ? parse(query) : query;
  } catch (error) {
    return [coded(error, 'GRAPHQL_PARSE_FAILED')];
  }
  const errors = validate(schema, document);
  if (errors.length > 0) return errors.map((error) => coded(error, 'GRAPHQL_VALIDATION_FAILED'));
  const definition = getOperationAST(document, operationName);
  if (!definition) return [coded('operationName must name one operation', 'BAD_REQUEST')];
  try {
    guard.admit(contextValue, { document, definition, variables });
  } catch (thrown) {
    return [graphQLErrorOf(thrown, log)];
  }
  return { schema, document, operationName, variableValues: variables, contextValue };
}

export function formatAll({ log }: Api, errors: readonly GraphQLError[]): GraphQLFormattedError[] {
  return errors.map((error) => formatError(error.toJSON(), error, log));
}
