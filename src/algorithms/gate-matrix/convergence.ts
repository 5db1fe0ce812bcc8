import { Spans, type GateMatrix, type GateOrder } from '../../domain/gate-matrix/matrix.js';
import { meanFirstVisits } from '../markov/first-visit.js';
import { Random } from '../random.js';
import { arrangements, orderChain, stateOf } from './order-chain.js';
import { TwoPhaseStep } from './two-phase-step.js';

/** The steps after which a simulation begins no further trial, which bounds its time. */
const MAX_STEPS = 40_000_000;

/** Mean steps from a uniformly random order to the first one of a class. */
export interface VisitTime {
  readonly exact: number;
  readonly estimate?: number;
  readonly standardError?: number;
  readonly trials: number;
}

/** The orders that have the same tracks and net length. */
export interface StateClass {
  readonly tracks: number;
  readonly wirelength: number;
  readonly states: number;
  readonly genericSe: VisitTime;
  readonly randomSearch: VisitTime;
}

export interface Convergence {
  readonly states: number;
  /** The best first. */
  readonly classes: readonly StateClass[];
}

/** Section IV of Mao and Hu (1996), for a matrix whose orders can all be listed. */
export function analyseConvergence(
  matrix: GateMatrix,
  { window, trials, seed }: { window: number; trials: number; seed: number },
): Convergence {
  const orders = arrangements(matrix.netsOf.length).map((order) => Int32Array.from(order));
  const spans = new Spans(matrix);
  const costs = orders.map((order) => ({
    tracks: spans.of(order).tracks(),
    wirelength: spans.totalLength(),
  }));
  const keyOf = ({ tracks, wirelength }: (typeof costs)[0]): string => `${tracks} ${wirelength}`;
  const classes = [...new Map(costs.map((cost) => [keyOf(cost), cost])).values()].sort(
    (a, b) => a.tracks - b.tracks || a.wirelength - b.wirelength,
  );
  const keys = classes.map(keyOf);
  const classOf = Int32Array.from(costs, (cost) => keys.indexOf(keyOf(cost)));

  const [genericSe, randomSearch] = [true, false].map((isGuided) => {
    const step = new TwoPhaseStep(matrix, { window, noise: 1, isGuided });
    const chain = orderChain(step, orders);
    const estimates = simulate(step, orders, classOf, trials, new Random(seed, Number(isGuided)));
    return estimates.map((estimate, own): VisitTime => {
      const times = meanFirstVisits(chain, (state) => classOf[state] === own);
      return { exact: times.reduce((sum, time) => sum + time) / orders.length, ...estimate };
    });
  });
  return {
    states: orders.length,
    classes: classes.map((cost, own) => ({
      ...cost,
      states: classOf.filter((other) => other === own).length,
      genericSe: genericSe[own],
      randomSearch: randomSearch[own],
    })),
  };
}

/** Runs the algorithm itself, not the chain. Each trial walks until it has seen every class. */
function simulate(
  step: TwoPhaseStep,
  orders: readonly GateOrder[],
  classOf: Int32Array,
  wanted: number,
  random: Random,
): Omit<VisitTime, 'exact'>[] {
  const classCount = Math.max(...classOf) + 1;
  const sums = new Float64Array(classCount);
  const squares = new Float64Array(classCount);
  const seenIn = new Int32Array(classCount).fill(-1);
  let trials = 0;
  for (let spent = 0; trials < wanted && spent < MAX_STEPS; trials++) {
    const order = orders[random.int(orders.length)].slice();
    for (let time = 0, unseen = classCount; unseen > 0; time++, spent++) {
      const own = classOf[stateOf(order)];
      if (seenIn[own] !== trials) {
        seenIn[own] = trials;
        sums[own] += time;
        squares[own] += time * time;
        unseen--;
      }
      step.take(order, random);
    }
  }
  return Array.from(sums, (sum, own) => {
    if (trials < 2) return { trials: 0 };
    const variance = Math.max(0, squares[own] - (sum * sum) / trials) / (trials - 1);
    return { estimate: sum / trials, standardError: Math.sqrt(variance / trials), trials };
  });
}
