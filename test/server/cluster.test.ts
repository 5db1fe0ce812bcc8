import path from 'node:path';
import request from 'supertest';
import { metricsOf, servedOn } from '../support/api.js';
import { example, FAULTY_PLUGIN } from '../support/circuits.js';
import { root } from '../support/requirements.js';
import { describeWithPostgres, eventually } from '../support/stores.js';

const PLUGINS = [FAULTY_PLUGIN, path.join(root, 'test/support/plugins/resumable.mjs')].flatMap(
  (plugin) => ['--plugin', plugin],
);
const IMPORT =
  'mutation { importCircuit(input: { files: [{ name: "a.hgr", content: "1 2\\n1 2\\n" }] }) { id } }';

describeWithPostgres('a cluster', (store) => {
  const api = servedOn(store, ...PLUGINS, '--workers', '0');
  let circuitId, worker;
  beforeAll(async () => (circuitId = await api.importText()));
  const hire = (...flags) => store.worker(...PLUGINS, '--workers', '2', ...flags);
  const begin = async (input) => {
    const id = await api.start({ circuitId, algorithm: 'waits', ...input });
    await api.follow(id, { until: ({ phase }) => /waiting|saving/.test(phase) });
    return id;
  };
  const checkpointOf = async (id) =>
    (await store.sql(`select seconds from run_checkpoints where run_id = '${id}'`))[0];

  test('a worker takes only runs whose plugins it has and whose memory it can hold', async () => {
    const modest = await store.worker('--memory', '100');
    const foreign = await api.start({ circuitId, algorithm: 'waits', parameters: { ticks: 0 } });
    const large = await api.start({ circuitId, effort: 'FAST', threads: 4 });
    expect(await api.finish({ circuitId, effort: 'FAST' })).toMatchObject({ status: 'SUCCEEDED' });
    expect(await api.run(foreign, 'attempts needs { plugins }')).toEqual({
      attempts: 0,
      needs: { plugins: expect.arrayContaining(['faulty@0.0.7']) },
    });
    expect(await api.run(large, 'attempts')).toEqual({ attempts: 0 });
    expect(await modest.stop()).toBe(0);

    worker = await hire('--drain-timeout', '3');
    for (const id of [foreign, large])
      expect((await api.follow(id)).at(-1).status).toBe('SUCCEEDED');
  });

  test('SIGTERM lets a short run end, and hands a long one on with its best', async () => {
    const long = await api.start({
      circuitId: await api.upload(example('soc.hgr')),
      effort: 'BEST',
      timeLimitSeconds: 600,
    });
    await eventually(() => checkpointOf(long));
    const short = await begin({ parameters: { ticks: 10 } });
    expect(await worker.stop()).toBe(0);
    expect(await api.run(short)).toMatchObject({ status: 'SUCCEEDED', attempts: 1 });
    expect(await api.run(long)).toMatchObject({ status: 'QUEUED', attempts: 0 });

    const { seconds } = await checkpointOf(long);
    worker = await hire();
    await api.follow(long, { until: ({ phase }) => phase === 'resuming' });
    expect(await api.cancel(long)).toMatchObject({ solution: { legal: true } });
    expect(await api.run(long, 'resumedFromSeconds')).toEqual({ resumedFromSeconds: seconds });
    expect(await checkpointOf(long)).toBeUndefined();
  });

  test("a silent worker's run resumes from its saved best, and its late writes are refused", async () => {
    const id = await begin({ algorithm: 'saves' });
    const endless = await begin();
    await eventually(() => checkpointOf(id));
    const silent = worker;
    // Frozen in a transaction, it would hold its run until PostgreSQL ended the session.
    await eventually(async () => {
      silent.child.kill('SIGSTOP');
      await store.sql('select pg_sleep(0.1)');
      const open = await store.sql(
        "select from pg_stat_activity where state = 'idle in transaction'",
      );
      return open.length === 0 || !silent.child.kill('SIGCONT');
    });
    // Its locks would last ten seconds more.
    await store.sql('update bullmq.job set locked_until_ms = 1');
    worker = await hire();

    const events = await api.follow(id);
    const run = await api.run(
      id,
      'attempts resumedFromSeconds history { notice } solution { metrics { id value } }',
    );
    expect(run).toMatchObject({ attempts: 2, resumedFromSeconds: expect.any(Number) });
    expect(run.history).toContainEqual({ notice: 'given 111000' });
    expect(metricsOf(run.solution).cut).toBe(1);

    await eventually(async () => (await api.run(endless)).attempts === 2);
    silent.child.kill('SIGCONT');
    await eventually(() => silent.printed.log.match(/passed to another attempt/g)?.length === 2);
    expect(await api.follow(id)).toEqual(events);
    expect(await api.cancel(endless)).toMatchObject({ attempts: 2, solution: { legal: true } });
    await silent.stop();
  });

  test('a lost database gives a clear error, and nothing is lost when it returns', async () => {
    const id = await begin({ parameters: { ticks: 15 } });
    const following = api.follow(id);
    await api.follow(id, { until: ({ fraction }) => fraction > 0.2 });
    await store.postgres.stop();
    const { body } = await request(api.url).post('/graphql').send({ query: IMPORT }).expect(503);
    expect(body.errors).toEqual([
      {
        message: expect.stringContaining('cannot be reached'),
        extensions: { code: 'STORE_UNAVAILABLE' },
      },
    ]);
    await request(api.url).get('/readyz').expect(503);
    await request(api.url).get('/healthz').expect(200);
    await eventually(() => worker.printed.log.includes('refused a write'));

    await store.postgres.start();
    expect((await following).at(-1).status).toBe('SUCCEEDED');
    await request(api.url).get('/readyz').expect(200);
    expect(await api.finish({ circuitId, effort: 'FAST' })).toMatchObject({ status: 'SUCCEEDED' });
  });

  test('a full disk gives a clear error, and so does text that PostgreSQL cannot hold', async () => {
    await store.sql(`create function no_room() returns trigger language plpgsql as 'begin raise disk_full; end';
      create trigger no_room before insert on circuit_files execute function no_room()`);
    expect(await api.error(IMPORT)).toMatchObject({ code: 'STORE_FULL' });
    await store.sql('drop trigger no_room on circuit_files');
    await api.data(IMPORT);
    expect(await api.error('{ run(id: "\\u0000") { id } }')).toMatchObject({
      code: 'BAD_USER_INPUT',
    });
  });
});
