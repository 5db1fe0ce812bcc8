import {
  getOperationAST,
  GraphQLError,
  subscribe,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLFormattedError,
} from 'graphql';
import type { Context } from '../resolvers/context.js';
import type { Api } from './api.js';
import { formatError, graphQLErrorOf, withCode } from './errors.js';

interface Payload {
  readonly query: string;
  readonly operationName?: string | null;
  readonly variables?: Record<string, unknown> | null;
}

/** WebSocket and SSE pass Apollo by, so this does for them what it does for HTTP. */
export function prepare(
  { schema, documents, guard, log }: Api,
  contextValue: Context,
  { query, operationName, variables }: Payload,
): ExecutionArgs | GraphQLError[] {
  try {
    const document = documents.read(query);
    if (Array.isArray(document)) return document;
    const definition = getOperationAST(document, operationName);
    if (!definition) {
      return [withCode(new GraphQLError('operationName must name one operation'), 'BAD_REQUEST')];
    }
    guard.admit(contextValue, { schema, document, definition, variables });
    return { schema, document, operationName, variableValues: variables, contextValue };
  } catch (thrown) {
    return [graphQLErrorOf(thrown, log)];
  }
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
