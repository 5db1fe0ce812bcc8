// Every operation and route, with the rule that it must follow. A new one needs a row here.
import { TRIANGLES } from './circuits.js';

/**
 * open: needs no token. catalog: any token. read: the owner's records, and shared ones.
 * create: the role write. use: that role, and a record that may be read. change: that role, and
 * one's own record.
 */
export const RULES = {
  open: { writes: false },
  catalog: { writes: false },
  read: { writes: false, stranger: { private: 'hidden', shared: 'allowed' } },
  create: { writes: true },
  use: { writes: true, stranger: { private: 'hidden', shared: 'allowed' } },
  change: { writes: true, stranger: { private: 'hidden', shared: 'FORBIDDEN' } },
};

const FILES = `[{ name: "t.hgr", content: ${JSON.stringify(TRIANGLES)} }]`;
const FAST = 'problem: "partition", algorithm: "fm", effort: FAST';

/**
 * `$circuit`, `$run`, `$flow`, `$study` and `$model` are the owner's, and `$spare` is a circuit with
 * no runs. A list `shows` a record or hides it. `passes` is a refusal that comes after the check.
 * Deletions come last, since those that are allowed are carried out.
 */
export const OPERATIONS = [
  ['catalog', '{ viewer { name } }'],
  ['catalog', '{ problems { id } }'],
  ['catalog', '{ algorithms { id } }'],
  ['catalog', '{ aggregators { id } }'],
  ['catalog', '{ builtInFlows { id } }'],
  ['catalog', '{ examples { id } }'],
  ['catalog', '{ checkExpression(problem: "partition", expression: "pins") { kind } }'],
  ['read', '{ circuit(id: "$circuit") { id } }'],
  ['read', '{ circuits { nodes { id } } }', { shows: 'circuit' }],
  ['read', '{ run(id: "$run") { id } }'],
  ['read', '{ runs { nodes { id } } }', { shows: 'run' }],
  ['read', '{ runs(filter: { circuitId: "$circuit" }) { nodes { id } } }', { shows: 'run' }],
  ['read', '{ flow(id: "$flow") { id } }'],
  ['read', '{ flows { nodes { id } } }', { shows: 'flow' }],
  ['read', '{ study(id: "$study") { id } }'],
  ['read', '{ studies { nodes { id } } }', { shows: 'study' }],
  ['read', '{ costModels { id } }', { shows: 'model', personal: true }],
  ['read', '{ evaluate(input: { runId: "$run" }) { legal } }', { slow: true }],
  [
    'read',
    `{ evaluate(input: { circuitId: "$circuit", problem: "partition", file: { name: "p", content: "0" } }) { legal } }`,
    { slow: true, passes: 'INVALID_FILE' },
  ],
  ['read', 'subscription { runProgress(id: "$run") { status } }'],
  ['read', 'subscription { flowProgress(id: "$flow") { status } }'],
  ['read', 'subscription { studyProgress(id: "$study") { status } }'],
  ['create', `mutation { importCircuit(input: { files: ${FILES} }) { id } }`],
  ['create', 'mutation { importExample(id: "floorplan") { id } }'],
  [
    'create',
    'mutation { registerCostModel(input: { id: "new", problem: "partition", perNet: "pins" }) { id } }',
  ],
  ['create', 'mutation { pruneRuns(endedBefore: "2000-01-01T00:00:00Z") }'],
  ['use', `mutation { startRun(input: { circuitId: "$circuit", ${FAST} }) { id } }`],
  [
    'use',
    `mutation { startRun(input: { circuitId: "$mine", startFromRunId: "$run", ${FAST} }) { id } }`,
  ],
  ['use', `mutation { startFlow(input: { circuitId: "$circuit", steps: [{ ${FAST} }] }) { id } }`],
  [
    'use',
    'mutation { startStudy(input: { circuitIds: ["$circuit"], problem: "partition", seedCount: 1 }) { id } }',
  ],
  [
    'change',
    'mutation { steerRun(id: "$run", input: { action: FINISH }) { id } }',
    { passes: 'UNSUPPORTED' },
  ],
  ['change', 'mutation { shareCircuit(id: "$circuit", shared: $shared) { id } }'],
  ['change', 'mutation { shareRun(id: "$run", shared: $shared) { id } }'],
  ['change', 'mutation { shareFlow(id: "$flow", shared: $shared) { id } }'],
  ['change', 'mutation { shareStudy(id: "$study", shared: $shared) { id } }'],
  [
    'change',
    'mutation { shareCostModel(id: "$model", shared: $shared) { id } }',
    { personal: true },
  ],
  ['change', 'mutation { cancelRun(id: "$run") { id } }'],
  ['change', 'mutation { cancelFlow(id: "$flow") { id } }'],
  ['change', 'mutation { cancelStudy(id: "$study") { id } }'],
  ['change', 'mutation { deleteCircuit(id: "$spare") }', { deletes: true }],
  ['change', 'mutation { deleteFlow(id: "$flow") }', { deletes: true }],
  ['change', 'mutation { deleteStudy(id: "$study") }', { deletes: true }],
  ['change', 'mutation { deleteRun(id: "$run") }', { deletes: true }],
  [
    'change',
    'mutation { deleteCircuit(id: "$circuit", withRuns: true) }',
    { deletes: true, passes: 'CONFLICT' },
  ],
];

/** Each with its pattern as Express has it, and a path that matches. */
export const ROUTES = [
  ['open', 'GET /healthz', '/healthz'],
  ['open', 'GET /readyz', '/readyz'],
  ['open', 'GET /', '/'],
  ['open', 'GET /studio{/*page}', '/studio/runs'],
  ['open', 'GET /graphql', '/graphql'],
  ['catalog', 'GET /metrics', '/metrics'],
  ['create', 'POST /circuits', '/circuits'],
  ['read', 'GET /circuits/:id/files/:position', '/circuits/$circuit/files/0'],
  ['read', 'GET /runs/:id/solutions/:member/:name', '/runs/$run/solutions/0/partition.svg'],
  ['read', 'GET /studies/:id/files/:name', '/studies/$study/files/study.md'],
];
