import { setTimeout as sleep } from 'node:timers/promises';
import type { ServiceProcess } from '../../bench/service-process.js';
import { EXAMPLES, readExampleFile } from '../../src/engine/examples.js';

/** A smaller circuit serves in place of these. */
const LARGE = ['soc.hgr', 'soc.bench'];
const SMALL = 'multiplier4.v';
const BRIEF = { effort: 'FAST', timeLimitSeconds: 5 };

/** Makes a record of every kind through the API. Returns the id of a run that is still under way. */
export async function fill(server: ServiceProcess): Promise<string> {
  const call = (field: string, id: string): Promise<unknown> =>
    server.graphql(`mutation { ${field}(id: "${id}") { id } }`);
  const circuits = new Map<string, string>();
  const circuitOf = async (...names: string[]): Promise<string> => {
    const files = names.map(readExampleFile).map(({ name, bytes }) => ({
      name,
      content: Buffer.from(bytes).toString(),
    }));
    const id = circuits.get(names.join()) ?? (await server.importCircuit(...files));
    circuits.set(names.join(), id);
    return id;
  };
  const settled = async (status: string, count: number): Promise<void> => {
    const query = `{ runs(filter: { status: [${status}] }) { totalCount } flows { nodes { status } } }`;
    while (true) {
      const { runs, flows } = (await server.graphql(query)) as {
        runs: { totalCount: number };
        flows: { nodes: { status: string }[] };
      };
      if (runs.totalCount === count && flows.nodes.every((flow) => flow.status !== 'RUNNING'))
        return;
      await sleep(200);
    }
  };

  for (const { files, steps } of EXAMPLES.filter(({ id }) => id !== 'explore')) {
    const flow = await server.create('startFlow', 'StartFlowInput', {
      circuitId: await circuitOf(...files.map((name) => (LARGE.includes(name) ? SMALL : name))),
      steps: steps.map((step) => ({ ...step, ...BRIEF })),
    });
    if (steps.length > 2) await call('shareFlow', flow);
  }
  await server.startRun({
    circuitId: await circuitOf('macros.blocks', 'macros.nets', 'macros.pl'),
    ...{ problem: 'floorplan', algorithm: 'explorer', options: { pads: 'outline' }, ...BRIEF },
    objective: { terms: [{ costModel: 'area' }, { costModel: 'hpwl' }] },
    steering: [{ action: 'FINISH', generation: 2 }],
  });

  const circuitId = await circuitOf(SMALL);
  const partition = { circuitId, problem: 'partition', effort: 'FAST' };
  for (const formula of [
    { perNet: 'pins' },
    { perNet: 'blocks > 1 ? pins : 0' },
    { id: 'twice', total: '2 * wide' },
  ]) {
    await server.create('registerCostModel', 'RegisterCostModelInput', {
      id: 'wide',
      problem: 'partition',
      ...formula,
    });
  }
  await call('shareCostModel', 'wide');
  await call('shareCircuit', circuitId);
  await server.startRun({
    ...partition,
    objective: { terms: [{ costModel: 'twice' }] },
    idempotencyKey: 'kept',
  });
  await server.startRun({ ...partition, objective: { terms: [{ costModel: 'cut', limit: 1 }] } });
  await call('cancelRun', await server.startRun(partition));
  await server.create('startStudy', 'StartStudyInput', {
    circuitIds: [circuitId],
    ...{ problem: 'partition', effort: 'FAST', seedCount: 2 },
    algorithms: [{ id: 'fm' }, { id: 'multilevel' }],
  });
  await settled('QUEUED, RUNNING', 0);

  const unfinished = await server.startRun({ ...partition, effort: 'BEST', timeLimitSeconds: 1 });
  await settled('QUEUED', 0);
  return unfinished;
}
