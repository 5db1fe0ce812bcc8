import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ServiceProcess } from '../../bench/service-process.js';
import { Api } from '../support/api.js';
import { example, scratch } from '../support/circuits.js';
import { cliJson } from '../support/cli.js';
import { describeWith, programPath, root } from '../support/requirements.js';
import { eventually, sqliteStore } from '../support/stores.js';

const { folder, file } = scratch();
const COUNTER =
  'module counter(input c, output reg [3:0] n);\nalways @(posedge c) n <= n + 1;\nendmodule';
const counter = file('counter.v', COUNTER);
const IMPORT =
  'mutation ($files: [FileInput!]!) { importCircuit(input: { files: $files }) { id } }';
const files = [{ name: 'counter.v', content: COUNTER }];

/** A `yosys` in the scratch folder that counts its calls. */
function countedYosys() {
  chmodSync(
    file(
      'yosys',
      `#!/bin/sh\necho >> "${file('calls')}"\nPATH="${process.env.PATH}" exec ${programPath('yosys')} "$@"`,
    ),
    0o755,
  );
  file('calls', '');
  return () => readFileSync(file('calls')).length;
}

function netkiln(PATH, ...args) {
  const main = path.join(root, 'dist/src/cli/main.js');
  const { status, stdout } = spawnSync(process.execPath, [main, ...args, '--json'], {
    env: { PATH },
  });
  return { ...JSON.parse(String(stdout)), status };
}

test('without Yosys the error says how to install it, and a netlist needs none', () => {
  expect(netkiln('/nowhere', 'run', 'partition', counter)).toMatchObject({
    status: 2,
    error: { file: counter, line: 2, message: expect.stringContaining('apt install yosys') },
  });
  expect(netkiln('/nowhere', 'run', 'partition', example('multiplier4.v')).status).toBe(0);
});

describeWith(['yosys'], 'RTL', () => {
  test.each([
    ['run', 'partition'],
    ['analyze', 'timing'],
    ['flow', 'cells', '--effort', 'fast'],
    ['study', 'partition', '--seeds', '2'],
  ])('is synthesised once by %s', (...words) => {
    const calls = countedYosys();
    expect([netkiln(folder, ...words, counter).status, calls()]).toEqual([0, 1]);
  });

  describe('on a server', () => {
    const store = sqliteStore();
    async function serving(flags, PATH, use, token = undefined) {
      const service = await ServiceProcess.start([...store.flags, ...flags], {
        ...process.env,
        PATH,
      });
      await use(new Api(service.url, token)).finally(() => service.stop());
    }
    const REFUSED = {
      code: 'UNSUPPORTED',
      file: 'counter.v',
      message: expect.stringContaining('--yosys'),
    };

    test('is kept with its netlist, so that later runs and downloads need no Yosys', async () => {
      let circuitId;
      await serving([], process.env.PATH, async (api) => (circuitId = await api.upload(counter)));
      await serving(['--public-url', 'https://chips.example'], '/nowhere', async (api) => {
        const { id, status, circuit } = await api.finish(
          { circuitId, problem: 'size', effort: 'FAST' },
          'id status circuit { files { name } }',
        );
        expect([status, circuit.files]).toEqual([
          'SUCCEEDED',
          [{ name: 'counter.v' }, { name: 'counter.mapped.v' }],
        ]);
        expect(await (await fetch(`${api.url}/runs/${id}/solutions/0/sized.v`)).text()).toMatch(
          /module counter/,
        );
        expect(await api.error(IMPORT, { files })).toMatchObject(REFUSED);
      });
    });

    test('with tokens goes through the command of --yosys, or is synthesised before the upload', async () => {
      const token = await store.token('ada');
      const calls = countedYosys();
      await serving(
        [],
        folder,
        async (api) => {
          expect(await api.error(IMPORT, { files })).toMatchObject(REFUSED);
          expect(
            await cliJson('run', 'partition', counter, '--server', api.url, '--token', token),
          ).toMatchObject({ status: 0, legal: true });
          expect(calls()).toBe(0);
        },
        token,
      );
      await serving(
        ['--yosys', `"${file('yosys')}" -Q`],
        '/nowhere',
        async (api) => {
          await api.data(IMPORT, { files });
          expect(calls()).toBe(1);
        },
        token,
      );
    });

    test('answers others while Yosys works, and ends it when it stops', async () => {
      const token = await store.token('bob');
      const command = `sh -c 'echo $$ > "${file('pid', '')}"; exec sleep 100'`;
      let importing;
      await serving(
        ['--yosys', command],
        process.env.PATH,
        async (api) => {
          importing = api.send(IMPORT, { files }).catch(() => undefined);
          while (readFileSync(file('pid')).length === 0) await api.data('{ __typename }');
          await api.importText();
        },
        token,
      );
      await importing;
      // It stays listed until it has been reaped.
      const pid = String(readFileSync(file('pid'))).trim();
      expect(await eventually(() => spawnSync('sh', ['-c', `kill -0 ${pid}`]).status !== 0)).toBe(
        true,
      );
    });
  });
});
