import { buildClientSchema, getIntrospectionQuery, parse } from 'graphql';
import { pino } from 'pino';
import request from 'supertest';
import { DEFAULT_LIMITS } from '../../src/domain/limits.js';
import { startServer } from '../../src/server/server.js';
import { OPERATIONS, ROUTES, RULES } from '../support/access-table.js';
import { Api, servedOn } from '../support/api.js';
import { scratch, TRIANGLES } from '../support/circuits.js';
import { describeEachStore } from '../support/stores.js';

/** The reader has a second token of the owner's; the onlooker is a stranger who only reads. */
const CALLERS = {
  anonymous: undefined,
  stranger: ['bob', 'write'],
  onlooker: ['carol', 'read'],
  reader: ['alice', 'read'],
  owner: ['alice', 'write'],
  admin: ['root', 'admin'],
};

const TRANSPORTS = ['http', 'ws', 'sse'];
const STATES = ['private', 'shared'];

function expected(rule, caller, state, { personal = false } = {}) {
  const { writes, stranger } = RULES[rule];
  if (rule === 'open') return 'allowed';
  if (caller === 'anonymous') return 'UNAUTHENTICATED';
  const [user, role] = CALLERS[caller];
  if (writes && role === 'read') return 'FORBIDDEN';
  if (!stranger || user === 'alice') return 'allowed';
  // An admin's catalogue too has only their own cost models and the shared ones.
  if (role === 'admin') return personal && state === 'private' ? 'hidden' : 'allowed';
  return stranger[state];
}

const outcomeOf = (code) => (code === 'NOT_FOUND' ? 'hidden' : code);
const fill = (text, ids) => text.replace(/\$(\w+)/g, (_, name) => ids[name]);

/** The first answer to an operation, or the refusal of the whole connection as one. */
async function firstAnswer(api, query, transport) {
  if (transport === 'http') return api.send(query);
  try {
    for await (const answer of api.subscribe(query, {}, transport)) return answer;
  } catch (thrown) {
    if (Array.isArray(thrown)) return { errors: thrown };
    const code = thrown.response?.status === 401 ? 'UNAUTHENTICATED' : thrown.reason;
    return { errors: [{ extensions: { code } }] };
  }
}

describeEachStore((store) => {
  const server = servedOn(store, '--workers', '1');
  const clients = {};
  const mine = {};
  const solved = {};
  beforeAll(async () => {
    const early = new Api(server.url, await store.token('alice'));
    for (const state of STATES) {
      const circuit = await early.importText();
      solved[state] = {
        circuit,
        run: (await early.finish({ circuitId: circuit, effort: 'FAST' })).id,
      };
    }
    // No other run needs to be done.
    await server.service.stop();
    await server.boot(['--workers', '0']);
    for (const [caller, [user, role] = []] of Object.entries(CALLERS)) {
      clients[caller] = new Api(server.url, user && (await store.token(user, role)));
      if (user) mine[caller] = role === 'read' ? 'none' : await clients[caller].importText();
    }
  });

  test('the table has every operation', async () => {
    const schema = buildClientSchema(await clients.owner.data(getIntrospectionQuery()));
    const served = ['query', 'mutation', 'subscription'].flatMap((type) =>
      Object.keys(schema.getRootType(type).getFields()).map((field) => `${type} ${field}`),
    );
    const listed = OPERATIONS.map(([, query]) => {
      const [{ operation, selectionSet }] = parse(query).definitions;
      return `${operation} ${selectionSet.selections[0].name.value}`;
    });
    expect(served.filter((name) => !listed.includes(name))).toEqual([]);
  });

  describe.each(STATES)('of records that are %s', (state) => {
    const ids = { model: `${state}-model`, shared: state === 'shared' };
    beforeAll(async () => {
      const { owner } = clients;
      Object.assign(ids, solved[state], { spare: await owner.importText() });
      const made = await owner.data(
        fill(
          `mutation {
            flow: startFlow(input: { circuitId: "$circuit", steps: [{ problem: "partition" }] }) { id }
            study: startStudy(input: { circuitIds: ["$circuit"], problem: "partition", seedCount: 1 }) { id }
            model: registerCostModel(input: { id: "$model", problem: "partition", perNet: "pins" }) { id }
          }`,
          ids,
        ),
      );
      for (const [kind, { id }] of Object.entries(made)) ids[kind] = id;
      if (!ids.shared) return;
      const sharing = `mutation {
        shareCircuit(id: "$circuit") { id } spare: shareCircuit(id: "$spare") { id } shareRun(id: "$run") { id }
        shareFlow(id: "$flow") { id } shareStudy(id: "$study") { id } shareCostModel(id: "$model") { id }
      }`;
      await owner.data(fill(sharing, ids));
    });

    test.each(ROUTES)('%s: %s', async (rule, pattern, path) => {
      for (const [caller, { url, headers }] of Object.entries(clients)) {
        const sent = pattern.startsWith('POST')
          ? request(url).post(path).attach('file', Buffer.from(TRIANGLES), 't.hgr')
          : request(url)
              .get(fill(path, ids))
              .accept(rule === 'open' ? 'html' : '*/*');
        const { status } = await sent.set(headers);
        const refusals = { 401: 'UNAUTHENTICATED', 403: 'FORBIDDEN', 404: 'hidden' };
        const outcome = status < 400 ? 'allowed' : (refusals[status] ?? status);
        expect([caller, outcome]).toEqual([caller, expected(rule, caller, state)]);
      }
    });

    test.each(OPERATIONS.map(([rule, query, more = {}]) => [rule, query, more]))(
      '%s: %s',
      async (rule, query, more) => {
        const { shows, passes, slow, deletes } = more;
        const usable = TRANSPORTS.slice(query.startsWith('subscription') ? 1 : 0);
        // A transport does not depend on the store.
        const transports = store.isCluster ? usable.slice(0, 1) : usable;
        for (const [turn, [caller, client]] of Object.entries(clients).entries()) {
          const wanted = expected(rule, caller, state, more);
          const isWork = wanted === 'allowed' && (slow || RULES[rule].writes);
          if (isWork && deletes && caller !== (ids.shared ? 'admin' : 'owner')) continue;
          // Every refusal is tried on every transport; what takes work, on each in turn.
          for (const transport of isWork ? [transports[turn % transports.length]] : transports) {
            const text = fill(query, { ...ids, mine: mine[caller] });
            const { data, errors } = await firstAnswer(client, text, transport);
            const code = errors?.[0].extensions.code;
            const isThere = shows
              ? JSON.stringify(data ?? {}).includes(ids[shows])
              : Object.values(data ?? {})[0] !== null;
            const answered = isThere || code ? 'allowed' : 'hidden';
            const outcome = code === undefined || code === passes ? answered : outcomeOf(code);
            expect([caller, transport, outcome]).toEqual([caller, transport, wanted]);
          }
        }
      },
    );
  });
});

describe('the routes', () => {
  const { folder } = scratch();

  test('are all in the table', async () => {
    const config = { data: folder, host: '127.0.0.1', port: 0, workers: 0, drainSeconds: 0 };
    const server = await startServer(
      { limits: DEFAULT_LIMITS, ...config, plugins: [], corsOrigins: [] },
      pino({ level: 'silent' }),
    );
    await server.close();
    const routesIn = ({ stack = [] }) =>
      stack.flatMap(({ route, handle }) =>
        route
          ? Object.keys(route.methods).flatMap((method) =>
              [route.path].flat().map((path) => `${method.toUpperCase()} ${path}`),
            )
          : routesIn(handle),
      );
    expect(new Set(routesIn(server.app.router))).toEqual(new Set(ROUTES.map(([, route]) => route)));
  });
});
