import { PROGRESS, served } from '../support/api.js';
import { FAULTY_PLUGIN } from '../support/circuits.js';

const api = served('--plugin', FAULTY_PLUGIN);
let input: object;
beforeAll(async () => {
  input = { circuitId: await api.importText(), algorithm: 'waits', parameters: { ticks: 8 } };
});

describe.each(['ws', 'sse', 'sse-single'])('over %s', (transport) => {
  test('a follower gets every event live, and a late one gets the same', async () => {
    const id = await api.start(input);
    const live = await api.follow(id, { transport });
    expect(live.map(({ sequence }) => sequence)).toEqual(live.map((_, index) => index + 1));
    expect([...new Set(live.map(({ status }) => status))]).toEqual([
      'QUEUED',
      'RUNNING',
      'SUCCEEDED',
    ]);
    expect(live.filter(({ phase }) => phase === 'waiting').length).toBeGreaterThan(3);
    expect(live.map(({ fraction }) => fraction)).toEqual(
      live.map(({ fraction }) => fraction).sort((a, b) => a - b),
    );
    expect(live.at(-1)).toMatchObject({
      fraction: 1,
      metrics: expect.arrayContaining([{ id: 'cut', value: 5 }]),
    });

    expect(await api.follow(id, { transport })).toEqual(live);
    expect(await api.follow(id, { transport, after: live.length })).toEqual([]);
  });

  test('a follower that reconnects misses nothing', async () => {
    const id = await api.start(input);
    const first = await api.follow(id, { transport, until: ({ phase }) => phase === 'waiting' });
    const rest = await api.follow(id, { transport, after: first.at(-1).sequence });
    expect([...first, ...rest]).toEqual(await api.follow(id));
  });

  test.each([
    [PROGRESS, { id: 'nothing' }, 'NOT_FOUND'],
    [PROGRESS, {}, 'BAD_USER_INPUT'],
    ['subscription { nothing }', {}, 'GRAPHQL_VALIDATION_FAILED'],
  ])('error %# has its code', async (query, variables, code) => {
    const errors = await api
      .subscribe(query, variables, transport)
      .next()
      .then(
        ({ value }) => value.errors,
        (thrown) => thrown,
      );
    expect(errors[0].extensions.code).toBe(code);
  });
});

test('history is thinned evenly, keeps both ends, and has the snapshots', async () => {
  const run = await api.finish(
    input,
    'all: history { sequence snapshot { width boxes } } few: history(maxPoints: 3) { sequence } progress { sequence status }',
  );
  const last = run.all.length;
  expect(run.progress).toEqual({ sequence: last, status: 'SUCCEEDED' });
  expect(run.few.map(({ sequence }) => sequence)).toEqual([1, Math.floor((1 + last) / 2), last]);
  expect(run.all.find(({ snapshot }) => snapshot).snapshot).toEqual({
    width: 2,
    boxes: [0, 0, 1, 1],
  });
});
