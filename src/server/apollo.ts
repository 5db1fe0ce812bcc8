import { ApolloServer, type ApolloServerPlugin, type DocumentStore } from '@apollo/server';
import * as disabled from '@apollo/server/plugin/disabled';
import type { RequestHandler } from 'express';
import { GraphQLError } from 'graphql';
import type { Context } from '../resolvers/context.js';
import type { Api } from './api.js';
import type { Documents } from './documents.js';
import { formatError, publicFailure, statusOf } from './errors.js';

/** Apollo's key for a document ends in the SHA-256 of its query, which has this many digits. */
const HASH_DIGITS = 64;

/** Gives Apollo what `beforeApollo` has read. A query with mistakes it reads again, to report them. */
function storeOf(documents: Documents): DocumentStore {
  return {
    get: (key) => Promise.resolve(documents.byHash(key.slice(-HASH_DIGITS))),
    set: () => Promise.resolve(),
    delete: () => Promise.resolve(),
  };
}

/** The HTTP transport. */
export async function startApollo({
  schema,
  documents,
  guard,
  log,
}: Api): Promise<ApolloServer<Context>> {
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
    documentStore: storeOf(documents),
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
export function beforeApollo({ documents }: Api): RequestHandler {
  return (request, _, next) => {
    // Apollo takes a missing body for a missing parser, and would answer 500.
    request.body ??= {};
    const { query } = (request.method === 'GET' ? request.query : request.body) as {
      query?: unknown;
    };
    if (typeof query === 'string') documents.read(query);
    next();
  };
}
