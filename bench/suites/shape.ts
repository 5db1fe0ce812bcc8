// npm run bench -- shape
import {
  areaLike,
  calibrate,
  meanError,
  type Measured,
} from '../../src/algorithms/shape/calibration.js';
import { ShapeEstimator } from '../../src/algorithms/shape/estimate.js';
import { PAPER_FACTORS } from '../../src/algorithms/shape/pink-model.js';
import type { Size } from '../../src/domain/floorplan/design.js';
import { loadCircuit } from '../../src/engine/load-circuit.js';
import { unplacedLayout } from '../../src/problems/unplaced-layout.js';
import { channelledSize } from '../channelled-rows.js';
import { startTable } from '../figures.js';
import { circuitAt, run } from '../in-thread.js';
import { shared } from '../measure.js';

const CALIBRATION = ['c432', 's641', 's1196', 'c3540'];
const HELD_OUT = [
  's298',
  's386',
  'c499',
  'c880',
  's832',
  's953',
  'c1355',
  's1488',
  'c6288',
  's5378',
];
/** Height over width of the rows alone, before channels part them. */
const ASPECT_RATIOS = [0.1, 0.25, 0.6, 1.5];
const UTILISATION = 95;

async function measured(name: string): Promise<Measured & { name: string; rows: number[] }> {
  const circuit = circuitAt(shared('benchmarks/netlist', `${name}.bench`));
  const estimator = new ShapeEstimator(unplacedLayout(loadCircuit(circuit), 'the benchmark'));
  const [layouts, rows]: [Size[], number[]] = [[], []];
  for (const aspect of ASPECT_RATIOS) {
    const posed = { problem: 'place', options: { aspect, utilisation: UTILISATION } };
    const { data, report } = await run(circuit, { ...posed, effort: 'fast' });
    const { placed } = loadCircuit({ ...circuit, upstream: [{ ...posed, data }] });
    if (!placed || !report.legal) throw new Error(`${name} has no legal placement`);
    layouts.push(channelledSize(placed, estimator.pitch, PAPER_FACTORS.transparency));
    rows.push(placed.layout.rows.length);
  }
  return { name, estimator, layouts, rows };
}

const known: Measured[] = [];
for (const name of CALIBRATION) known.push(await measured(name));
const fitted = calibrate(known, PAPER_FACTORS);
console.log(`Fitted to ${CALIBRATION.join(', ')}: ${JSON.stringify(fitted)}\n`);

const row = startTable([
  'circuit',
  'rows',
  "error %, paper's factors",
  'error %, fitted',
  'estimate over real area, fitted',
]);
const errors = (circuits: Measured[]): string[] =>
  [PAPER_FACTORS, fitted].map((factors) => (100 * meanError(circuits, factors)).toFixed(1));
const unseen: Measured[] = [];
for (const name of HELD_OUT) {
  const own = await measured(name);
  const shapes = own.estimator.shapes(fitted);
  const ratios = own.layouts.map((layout) =>
    (areaLike(shapes, layout) / (layout.width * layout.height)).toFixed(2),
  );
  row(name, own.rows.join(', '), ...errors([own]), ratios.join(', '));
  unseen.push(own);
}
row('mean', '', ...errors(unseen), '');
