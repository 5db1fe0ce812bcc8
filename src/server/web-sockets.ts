import type { Server } from 'node:http';
import { CloseCode, type Context as Connection } from 'graphql-ws';
import { useServer, type Extra } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import type { Api } from './api.js';
import { graphQLErrorOf, publicFailure } from './errors.js';
import { formatAll, prepare, subscribeWithin } from './streamed-operations.js';

/** The close code on which a client connects again. */
const TRY_AGAIN_LATER = 1013;
/** A client that does not answer the closing handshake must not hold the server up. */
const CLOSING_MS = 1000;

/** Serves graphql-ws. Returns the way to close every socket, with a code that asks for a retry. */
export function serveWebSockets(api: Api, server: Server): () => Promise<void> {
  const { guard, log } = api;
  const sockets = new WebSocketServer({
    noServer: true,
    path: '/graphql',
    maxPayload: api.limits.requestBytes,
  });
  server.on('upgrade', (request, socket, head) => {
    if (guard.refusalOf(request)) {
      socket
        .on('error', () => socket.destroy())
        .end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    } else {
      sockets.handleUpgrade(request, socket, head, (client) =>
        sockets.emit('connection', client, request),
      );
    }
  });

  const identify = async ({
    connectionParams,
    extra,
  }: Connection<Record<string, unknown> | undefined, Extra>): Promise<void> => {
    const given = connectionParams?.authorization ?? connectionParams?.Authorization;
    await guard.identify(extra.request, typeof given === 'string' ? given : undefined);
  };
  const service = useServer(
    {
      async onConnect(connection) {
        const { socket, request } = connection.extra;
        const turnAway = (): void => socket.close(CloseCode.Unauthorized, 'UNAUTHENTICATED');
        try {
          await identify(connection);
        } catch (thrown) {
          const { code } = publicFailure(thrown, log);
          if (code === 'UNAUTHENTICATED') turnAway();
          else socket.close(TRY_AGAIN_LATER, code);
        }
        if (socket.readyState !== socket.OPEN) return false;
        socket.once('close', guard.hold(request, turnAway));
        return true;
      },
      onSubscribe: (connection, _id, payload) =>
        identify(connection).then(
          () => prepare(api, guard.contextFor(connection.extra.request), payload),
          (thrown: unknown) => [graphQLErrorOf(thrown, log)],
        ),
      subscribe: (args) => subscribeWithin(api, args),
      onNext: (_connection, _id, _payload, _args, { data, errors }) =>
        errors && { data, errors: formatAll(api, errors) },
      onError: (_connection, _id, _payload, errors) => formatAll(api, errors),
    },
    sockets,
  );
  return async () => {
    const impatience = setTimeout(
      () => sockets.clients.forEach((client) => client.terminate()),
      CLOSING_MS,
    );
    await service.dispose();
    clearTimeout(impatience);
  };
}
