import { createClient as createSocket } from 'graphql-ws';
import {
  Client,
  fetchExchange,
  makeOperation,
  mapExchange,
  subscriptionExchange,
  type AnyVariables,
  type OperationResult,
  type TypedDocumentNode,
} from 'urql';
import { failureOf } from './failure';
import { backOff, send, sendPatiently } from './http';
import { credentials, lockedOut, offline } from './session';

const PING_MS = 10_000;
const CLOSED_NORMALLY = 1000;
const CLOSED_AS_STRANGER = [4401, 4403];

let unanswered: number | undefined;

const socket = createSocket({
  url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
  connectionParams: credentials,
  retryAttempts: Infinity,
  shouldRetry: () => !lockedOut.get(),
  retryWait: backOff,
  keepAlive: PING_MS,
  lazyCloseTimeout: PING_MS,
  on: {
    connected: () => offline.set(false),
    closed: (event) => {
      const { code } = event as CloseEvent;
      clearTimeout(unanswered);
      if (CLOSED_AS_STRANGER.includes(code)) lockedOut.set(true);
      // The socket may no longer be wanted when the server is back, so a request waits for that.
      else if (code !== CLOSED_NORMALLY && !offline.get()) void sendPatiently('/healthz');
    },
    // A connection that died in a laptop's sleep is never closed by the other side.
    ping: (received) => {
      if (!received) unanswered = window.setTimeout(() => socket.terminate(), PING_MS);
    },
    pong: () => clearTimeout(unanswered),
  },
});

/** It caches nothing: runs change by themselves, and every page asks for what it shows. */
export const client = new Client({
  url: '/graphql',
  preferGetMethod: false,
  fetch: send,
  exchanges: [
    mapExchange({
      onOperation: (operation) =>
        operation.kind === 'query'
          ? makeOperation('query', operation, { ...operation.context, fetch: sendPatiently })
          : operation,
      onError: ({ graphQLErrors }) => {
        if (graphQLErrors.some(({ extensions }) => extensions.code === 'UNAUTHENTICATED'))
          lockedOut.set(true);
      },
    }),
    fetchExchange,
    subscriptionExchange({
      forwardSubscription: (body) => ({
        subscribe: (sink) => ({
          unsubscribe: socket.subscribe({ ...body, query: body.query ?? '' }, sink),
        }),
      }),
    }),
  ],
});

function dataOf<Data>({ data, error }: OperationResult<Data>): Data {
  if (error || data === undefined) throw failureOf(error);
  return data;
}

export async function query<Data, Variables extends AnyVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  return dataOf(await client.query(document, variables));
}

export async function mutate<Data, Variables extends AnyVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  return dataOf(await client.mutation(document, variables));
}
