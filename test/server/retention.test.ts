import { setTimeout as sleep } from 'node:timers/promises';
import { servedOn } from '../support/api.js';
import { FAULTY_PLUGIN } from '../support/circuits.js';
import { describeEachStore } from '../support/stores.js';

const DAY_MS = 86_400_000;

describeEachStore((store) => {
  const api = servedOn(store, '--plugin', FAULTY_PLUGIN);
  const age = (id, days) =>
    store.sql(`update runs set finished_at = ${Date.now() - days * DAY_MS} where id = '${id}'`);
  const counts = async () => {
    const { runs, studies } = await api.data('{ runs { totalCount } studies { totalCount } }');
    return [runs.totalCount, studies.totalCount];
  };

  test('old history is thinned, old runs are pruned, and a study goes only whole', async () => {
    const circuitId = await api.importText();
    const long = await api.finish(
      { circuitId, algorithm: 'waits', parameters: { ticks: 14 } },
      'id history { sequence }',
    );
    const old = await api.finish({ circuitId, algorithm: 'waits', parameters: { ticks: 0 } });
    const { startStudy } = await api.data(
      `mutation { startStudy(input: { circuitIds: ["${circuitId}"], problem: "partition", seedCount: 2 }) { runs { nodes { id } } } }`,
    );
    for (const { id } of startStudy.runs.nodes) await api.follow(id);
    await store.sql('update studies set created_at = 0');
    await Promise.all([age(long.id, 1), age(old.id, 9), age(startStudy.runs.nodes[0].id, 9)]);

    await api.service.stop('SIGKILL');
    await api.boot(['--keep-days', '7', '--limit', 'historyEvents=4']);
    let history = long.history;
    while (history.length === long.history.length) {
      await sleep(50);
      ({ history } = await api.run(long.id, 'history { sequence }'));
    }
    expect(history.length).toBeLessThanOrEqual(5);
    expect([history[0], history.at(-1)]).toEqual([long.history[0], long.history.at(-1)]);
    expect(await api.follow(long.id)).toMatchObject(history);
    expect([await api.run(old.id), await counts()]).toEqual([null, [3, 1]]);

    const endedBefore = new Date(Date.now() + DAY_MS).toISOString();
    expect(await api.data(`mutation { pruneRuns(endedBefore: "${endedBefore}") }`)).toEqual({
      pruneRuns: 3,
    });
    expect(await counts()).toEqual([0, 0]);
  });
});
