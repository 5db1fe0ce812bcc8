import { Spans, type GateMatrix, type GateOrder } from '../../domain/gate-matrix/matrix.js';
import { anneal, type AnnealingParameters } from '../search/annealing.js';
import { selfLimited, stageOf } from '../search/stage.js';
import { ClosingBeam } from './closing-beam.js';
import { orderSpace, startOf, type OrderRun } from './order-space.js';
import { sweptOrder } from './sweep.js';

export interface BeamParameters {
  readonly width: number;
  /** Moves at each temperature of the refinement, for each gate. */
  readonly sweeps: number;
}

const WIDTH_GROWTH = 4;
/** Layers of a wider beam would not fit in memory. */
const MAX_WIDTH = 16_384;
/** The beam's work grows with the cube of the nets; beyond this many its width and branches shrink. */
const FULL_WIDTH_NETS = 128;
/** Beyond this many nets even the narrowest beam takes too long, and a sweep is only refined. */
const MAX_NETS = 2048;
/** The refinement's work grows with gates times pins; beyond this its sweeps shrink to match. */
const FULL_SWEEP_SIZE = 100_000;
const SCHEDULE = { startAcceptance: 0.3, cooling: 0.85, frozenShare: 0.002 };

/** Finds the fewest tracks by beam search, and then anneals under the run's objective. */
export function beam(
  matrix: GateMatrix,
  { width, sweeps }: BeamParameters,
  run: OrderRun,
): GateOrder {
  const { netsOf, gatesOf } = matrix;
  const spans = new Spans(matrix);
  const tracksOf = (order: GateOrder): number => spans.of(order).tracks();
  const least = netsOf.reduce((most, nets) => Math.max(most, nets.length), 0);
  const size = netsOf.length * netsOf.reduce((pins, nets) => pins + nets.length, 0);
  const schedule = { ...SCHEDULE, sweeps: sweeps * Math.min(1, FULL_SWEEP_SIZE / size) };
  const share = Math.min(1, FULL_WIDTH_NETS / gatesOf.length);
  const branches = Math.ceil(FULL_WIDTH_NETS * share ** 2);
  const search = gatesOf.length <= MAX_NETS ? new ClosingBeam(matrix, branches) : undefined;

  const results = orderSpace(matrix, run, startOf(matrix, run) ?? Int32Array.from(netsOf.keys()));
  if (share < 1) results.load(sweptOrder(matrix));
  let narrowest = results.best();
  let widest = Math.ceil(width * share ** 3);
  let breadth = 1;
  do {
    // Narrow beams bring the bound down cheaply; a wider one is tried only once they fail.
    while (search && tracksOf(narrowest) > least && !run.shouldStop()) {
      const found = search.search(tracksOf(narrowest) - 1, breadth, run);
      if (!found && breadth >= widest) break;
      if (found) results.load((narrowest = found));
      else breadth = Math.min(widest, breadth * WIDTH_GROWTH);
      const fraction = run.usesAllTime ? undefined : (0.5 * breadth) / widest;
      run.report({ phase: 'searching', fraction, metrics: results.bestMetrics() });
    }
    const tracks = tracksOf(narrowest);
    const held = refine(matrix, run, narrowest, schedule, (order) => tracksOf(order) <= tracks);
    results.load((narrowest = held));
    if (!tracksComeFirst(run, held)) results.load(refine(matrix, run, results.best(), schedule));
    widest = Math.min(MAX_WIDTH, 2 * widest);
  } while (run.usesAllTime && !run.shouldStop());
  return results.best();
}

function refine(
  matrix: GateMatrix,
  run: OrderRun,
  start: GateOrder,
  schedule: AnnealingParameters,
  admits?: (order: GateOrder) => boolean,
): GateOrder {
  const space = orderSpace(matrix, run, start, admits);
  const stage = run.usesAllTime ? stageOf(run, 0, 0) : stageOf(run, 0.5, 1);
  anneal(space, schedule, selfLimited(stage));
  return space.best();
}

/** Whether one more track costs more than all the other terms could ever give back. */
function tracksComeFirst({ objective }: OrderRun, order: GateOrder): boolean {
  const values = objective.values(order);
  const traded = values.map((value, index) => {
    const { id, lowerBound } = objective.terms[index];
    return id === 'tracks' ? value + 1 : lowerBound;
  });
  return objective.combine(traded) > objective.combine(values);
}
