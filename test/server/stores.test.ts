import { ServiceProcess } from '../../bench/service-process.js';
import { metricsOf, servedOn } from '../support/api.js';
import { example, FAULTY_PLUGIN, TRIANGLES } from '../support/circuits.js';
import { describeEachStore, eventually } from '../support/stores.js';

// On PostgreSQL the server has no workers, so all that happens here crosses two processes.
describeEachStore((store) => {
  const plugin = ['--plugin', FAULTY_PLUGIN];
  const api = servedOn(store, ...plugin, '--workers', store.isCluster ? '0' : '1');
  let circuitId;
  beforeAll(async () => {
    if (store.isCluster) await store.worker(...plugin, '--workers', '1');
    circuitId = await api.importText();
  });
  const waiting = async () => {
    const id = await api.start({ circuitId, algorithm: 'waits' });
    await api.follow(id, { until: ({ phase }) => phase === 'waiting' });
    return id;
  };
  const lastOf = async (query) => {
    let last;
    for await (const { data } of api.subscribe(`subscription { it: ${query} }`, {})) last = data.it;
    return last;
  };

  test('a run is solved, its events have no gap, and its files come back', async () => {
    const id = await api.start({ circuitId, algorithm: 'waits', parameters: { ticks: 5 } });
    const events = await api.follow(id);
    expect(events.map(({ sequence }) => sequence)).toEqual(events.map((_, index) => index + 1));
    expect(await api.follow(id, { after: 2, transport: 'sse' })).toEqual(events.slice(2));
    const { solution, circuit } = await api.run(
      id,
      'solution { files { url } } circuit { files { url } }',
    );
    expect(await (await fetch(solution.files[0].url)).text()).toBe('0\n1\n0\n1\n0\n1\n');
    expect(await (await fetch(circuit.files[0].url)).text()).toBe(TRIANGLES);
  });

  test('cancelling ends a queued run unbegun, and a running one with its best', async () => {
    const running = await waiting();
    const queued = await api.start({ circuitId });
    expect(await api.cancel(queued)).toMatchObject({ status: 'CANCELLED', attempts: 0 });
    expect(await api.cancel(running)).toMatchObject({
      status: 'CANCELLED',
      solution: { legal: true },
    });
  });

  test("single runs go before a study's, and otherwise the oldest first", async () => {
    const blocker = await waiting();
    const { startStudy: study } = await api.data(`mutation {
      startStudy(input: { circuitIds: ["${circuitId}"], problem: "partition", seedCount: 2, effort: FAST }) { id }
    }`);
    const singles = [
      await api.start({ circuitId, effort: 'FAST' }),
      await api.start({ circuitId, algorithm: 'waits', parameters: { ticks: 0 } }),
    ];
    await api.cancel(blocker);
    const { status, runs } = await lastOf(
      `studyProgress(id: "${study.id}") { status runs { nodes { startedAt } } }`,
    );
    const begun = await Promise.all(singles.map((id) => api.run(id, 'startedAt')));
    const times = [...begun, ...runs.nodes.reverse()].map(({ startedAt }) => startedAt);
    expect([status, times]).toEqual(['SUCCEEDED', times.toSorted()]);
  });

  test('steering reaches a run, and its pictures reach a subscriber', async () => {
    const id = await api.start({
      circuitId: await api.upload(
        ...['blocks', 'nets', 'pl'].map((end) => example(`macros.${end}`)),
      ),
      problem: 'floorplan',
      algorithm: 'explorer',
      objective: { terms: [{ costModel: 'area' }, { costModel: 'hpwl' }] },
      parameters: { generations: 1e9 },
    });
    const pictures = `subscription { runProgress(id: "${id}") { snapshot { front } } }`;
    for await (const { data } of api.subscribe(pictures, {})) if (data.runProgress.snapshot) break;
    await api.data(`mutation { steerRun(id: "${id}", input: { action: FINISH }) { id } }`);
    await api.follow(id);
    expect(await api.run(id, 'stoppedBy steering { generation }')).toEqual({
      stoppedBy: 'FINISHED',
      steering: [{ generation: expect.any(Number) }],
    });
  });

  test('requests that race get one run for a key, and a version each for a cost model', async () => {
    const four = (ask) => Promise.all(Array.from({ length: 4 }, ask));
    const ids = await four(() => api.start({ circuitId, idempotencyKey: 'raced', effort: 'FAST' }));
    expect(new Set(ids).size).toBe(1);
    const models = await four(() =>
      api.data(
        'mutation { it: registerCostModel(input: { id: "m", problem: "partition", perNet: "pins" }) { version } }',
      ),
    );
    expect(models.map(({ it }) => it.version).sort()).toEqual(['1', '2', '3', '4']);
  });

  test('a run that was stored but never enqueued is found', async () => {
    const blocker = await waiting();
    const id = await api.start({ circuitId, effort: 'FAST' });
    await api.cancel(id);
    await api.cancel(blocker);
    await store.sql(`update runs set status = 'QUEUED', cancel_requested = 0, finished_at = null,
      ending_json = null where id = '${id}'`);
    expect(metricsOf(await eventually(async () => (await api.run(id)).solution)).cut).toBe(1);
  });

  test('a run whose worker has died ten times is given up', async () => {
    const { id } = await api.finish({ circuitId, algorithm: 'throws' });
    await store.sql(`update runs set status = 'RUNNING', attempts = 10, finished_at = null,
      ending_json = null where id = '${id}'`);
    expect(await eventually(async () => (await api.run(id)).error)).toEqual({
      code: 'INTERRUPTED',
      message: expect.stringContaining('10 times'),
    });
  });

  test('a flow outlives the server that started it', async () => {
    const blocker = await waiting();
    const { startFlow: flow } = await api.data(`mutation {
      startFlow(input: { circuitId: "${circuitId}", effort: FAST, steps: [{ problem: "partition" }, { problem: "partition" }] }) { id }
    }`);
    await api.service.stop('SIGKILL');
    await api.boot();
    await api.cancel(blocker);
    expect(await lastOf(`flowProgress(id: "${flow.id}") { status }`)).toEqual({
      status: 'SUCCEEDED',
    });
  });

  test('a store written by a newer version is refused by name', async () => {
    await api.service.stop();
    await store.sql(
      "insert into kysely_migration values ('999-future', '2999-01-01T00:00:00.000Z')",
    );
    await expect(ServiceProcess.start(store.flags)).rejects.toThrow(
      /ended with 2.*written by a newer netkiln.*999-future/,
    );
  });
});
