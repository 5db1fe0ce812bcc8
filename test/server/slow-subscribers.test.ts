import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import WebSocket from 'ws';
import { served } from '../support/api.js';
import { FAULTY_PLUGIN } from '../support/circuits.js';

const api = served('--plugin', FAULTY_PLUGIN);
const TICKS = 130;

/** Each returns the way to read, at last, all that the server has sent. */
const STALLED = {
  async sse(query) {
    const headers = { 'content-type': 'application/json', accept: 'text/event-stream' };
    const call = http.request(`${api.url}/graphql`, { method: 'POST', headers });
    const [response] = await once(call.end(JSON.stringify({ query })), 'response');
    return () => text(response);
  },
  async ws(query) {
    const socket = new WebSocket(
      `${api.url.replace('http', 'ws')}/graphql`,
      'graphql-transport-ws',
    );
    await once(socket, 'open');
    socket.send('{"type":"connection_init"}');
    await once(socket, 'message');
    socket.pause();
    socket.send(JSON.stringify({ id: '1', type: 'subscribe', payload: { query } }));
    return async () => {
      let all = '';
      socket.on('message', (message) => {
        all += message;
        if (String(message).includes('"type":"complete"')) socket.close();
      });
      socket.resume();
      await once(socket, 'close');
      return all;
    };
  },
};

test('a subscriber that does not read is sent little, and then the final event', async () => {
  const id = await api.start({
    circuitId: await api.importText(),
    algorithm: 'waits',
    parameters: { ticks: TICKS },
  });
  // A megabyte an event soon fills the system's buffers.
  const query = `subscription { runProgress(id: "${id}") { sequence status ${'a'.repeat(2 ** 20)}: phase } }`;
  const readers = await Promise.all(Object.values(STALLED).map((stall) => stall(query)));
  const all = await api.follow(id);
  expect(all.map(({ sequence }) => sequence)).toEqual(all.map((_, index) => index + 1));

  for (const read of readers) {
    const events = [...(await read()).matchAll(/"sequence":(\d+),"status":"(\w+)"/g)];
    expect(events.at(-1).slice(1)).toEqual([String(all.length), 'SUCCEEDED']);
    expect(events.length).toBeLessThan(all.length / 2);
  }
});
