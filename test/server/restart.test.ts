import { ServiceProcess } from '../../bench/service-process.js';
import { servedOn } from '../support/api.js';
import { FAULTY_PLUGIN } from '../support/circuits.js';
import { sqliteStore } from '../support/stores.js';

const api = servedOn(sqliteStore(), '--plugin', FAULTY_PLUGIN, '--workers', '1');

test.each([
  ['SIGKILL', null, 2],
  ['SIGTERM', 0, 1],
])(
  'after %s nothing acknowledged is lost, and runs go on by themselves',
  async (signal, exitStatus, attempts) => {
    const circuitId = await api.importText();
    await api.data(
      'mutation { registerCostModel(input: { id: "mine", problem: "partition", perNet: "pins" }) { id } }',
    );
    const done = await api.finish({ circuitId });
    const download = async () =>
      (await fetch((await api.run(done.id)).solution.files[0].url)).text();
    const partition = await download();
    const interrupted = await api.start({ circuitId, algorithm: 'waits' });
    const seen = await api.follow(interrupted, { until: ({ phase }) => phase === 'waiting' });
    const queued = await api.start({ circuitId });

    expect(await api.service.stop(signal)).toBe(exitStatus);
    await api.boot();

    expect(await download()).toBe(partition);
    expect((await api.data('{ costModels { id } }')).costModels).toContainEqual({ id: 'mine' });
    let restarted = false;
    const history = await api.follow(interrupted, {
      until: ({ phase }) => (restarted ||= phase === 'interrupted') && phase === 'waiting',
    });
    expect(history.slice(0, seen.length)).toEqual(seen);
    expect(await api.cancel(interrupted)).toMatchObject({ attempts, solution: { legal: true } });
    expect((await api.follow(queued)).at(-1).status).toBe('SUCCEEDED');
  },
);

test('a second server on the same folder is refused', async () => {
  await expect(ServiceProcess.start(['--data', api.folder])).rejects.toThrow(
    /ended with 2.*another netkiln server/,
  );
});

test('runs stay readable when their plugin is gone, and one that needs it fails clearly', async () => {
  const id = await api.start({ circuitId: await api.importText(), algorithm: 'waits' });
  await api.service.stop();
  await api.boot([]);
  await api.follow(id);
  expect(await api.run(id, 'algorithm { id parameters { name } } error { message }')).toEqual({
    algorithm: { id: 'waits', parameters: [] },
    error: { message: expect.stringContaining('unknown partition algorithm "waits"') },
  });
});
