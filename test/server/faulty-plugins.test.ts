import { metricsOf, served } from '../support/api.js';
import { FAULTY_PLUGIN } from '../support/circuits.js';

const api = served('--plugin', FAULTY_PLUGIN, '--workers', '3', '--hang-timeout', '4');
let circuitId: string;
let bystander: string;
beforeAll(async () => {
  circuitId = await api.importText();
  bystander = await api.start({ circuitId, algorithm: 'waits' });
});

const minimising = (costModel) => ({
  algorithm: 'waits',
  parameters: { ticks: 0 },
  objective: { terms: [{ costModel }] },
});

test.concurrent.each([
  [{ algorithm: 'spins' }, 'PLUGIN_UNRESPONSIVE', 'no sign of life'],
  [
    { algorithm: 'ignores-stop', timeLimitSeconds: 0.1 },
    'PLUGIN_UNRESPONSIVE',
    'after it was told to stop',
  ],
  [{ algorithm: 'throws' }, 'PLUGIN_FAILED', 'algorithm "throws" failed: out of ideas'],
  [{ algorithm: 'throws-later' }, 'PLUGIN_FAILED', 'crashed its thread'],
  [{ algorithm: 'exits' }, 'PLUGIN_FAILED', 'without a result'],
  [{ algorithm: 'never-settles' }, 'PLUGIN_FAILED', 'without a result'],
  [{ algorithm: 'returns-nothing' }, 'MALFORMED_SOLUTION', 'found undefined'],
  [
    { algorithm: 'returns-too-few' },
    'MALFORMED_SOLUTION',
    '2 entries, where each vertex needs one: 6',
  ],
  [{ algorithm: 'invents-a-block' }, 'MALFORMED_SOLUTION', 'vertex 3 has block 7'],
  [minimising('not-a-number'), 'COST_MODEL_FAILED', 'cost model "not-a-number" gave NaN for net 4'],
  [minimising('pins / (blocks - 1)'), 'COST_MODEL_FAILED', 'gave Infinity for net 3'],
  [minimising('cost-throws'), 'COST_MODEL_FAILED', 'failed for net 1: no price'],
])('%j fails its own run', async (input, code, message) => {
  expect(await api.finish({ circuitId, ...input })).toMatchObject({
    status: 'FAILED',
    solution: null,
    error: { code, message: expect.stringContaining(message) },
  });
});

describe('afterwards', () => {
  test.each(['unbalanced', 'moves-the-limits'])(
    'the illegal solution of %s fails its run, and is kept',
    async (algorithm) => {
      expect(await api.finish({ circuitId, algorithm })).toMatchObject({
        status: 'FAILED',
        error: { code: 'ILLEGAL_SOLUTION' },
        solution: {
          legal: false,
          violations: ['block 0 weighs 6, outside 3..3', 'block 1 weighs 0, outside 3..3'],
        },
      });
    },
  );

  test('nonsense in a progress report does not reach clients', async () => {
    const events = await api.follow(await api.start({ circuitId, algorithm: 'chatters' }));
    expect(events[2]).toMatchObject({
      phase: 'solving',
      fraction: 0,
      metrics: [{ id: 'km1', value: 3 }],
    });
  });

  test('nothing else has been harmed', async () => {
    expect(metricsOf((await api.finish({ circuitId })).solution).cut).toBe(1);
    expect(await api.cancel(bystander)).toMatchObject({
      attempts: 1,
      error: null,
      solution: { legal: true },
    });
  });
});
