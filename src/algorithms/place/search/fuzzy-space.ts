import type { Placement } from '../../../domain/place/placement.js';
import type { Random } from '../../random.js';
import { afa, ofa, owa } from '../../search/fuzzy.js';
import { tolerance } from '../../search/moves.js';
import type { EvolutionSpace } from '../../search/space.js';
import { leastLengths } from '../costs/bounds.js';
import type { NetWeights } from '../costs/net-weights.js';
import type { Arrangement } from '../rows/arrangement.js';
import { PlaceSpace } from './space.js';

export const OPERATORS = ['afa', 'owa'] as const;

export interface FuzzyParameters {
  readonly operator: (typeof OPERATORS)[number];
  readonly beta: number;
  /** How many of the other selected cells a cell tries to swap with. */
  readonly partners: number;
}

/** A swap that gains this share of a cell's cost has membership 1, and one that loses it has 0. */
const GAIN_RAMP = 0.75;
const DELAY_GAIN_RAMP = 0.85;
/** A cell's nearness to its optimum has membership 0 and 1 this many deviations from the mean. */
const DEVIATIONS = 2;

const ramp = (value: number, low: number, high: number): number =>
  high > low ? Math.min(1, Math.max(0, (value - low) / (high - low))) : 1;

/** Khan and Sait's fuzzy goodness (rule R2) and allocation (rule R3), over the objective's terms. */
export class FuzzySpace extends PlaceSpace implements EvolutionSpace<Placement> {
  private readonly least: Float64Array;
  /** The terms that are minimised, and for each the share of it that falls to each element. */
  private readonly terms: number[];
  private stakes: Float64Array[] = [];

  constructor(
    arrangement: Arrangement,
    random: Random,
    private readonly weights: NetWeights,
    private readonly parameters: FuzzyParameters,
  ) {
    super(arrangement, random, { reach: 'anywhere', objective: weights.inexact });
    const { terms } = weights.objective;
    this.terms = [...terms.keys()].filter((index) => terms[index].weight > 0);
    this.least = leastLengths(arrangement.instance.layout);
  }

  goodness(into: Float64Array): void {
    const { arrangement, weights } = this;
    const { placement, wires, sites } = arrangement;
    const slack = sites.floor.rowHeight / 2;
    const values = this.values();
    const total = wires.length.reduce((sum, length) => sum + length + slack, 0);
    this.stakes = [];
    const memberships = this.terms.map((index) => {
      const term = weights.objective.terms[index];
      const timer = term.id === 'delay' ? weights.timerAt(placement) : undefined;
      const slope =
        timer?.delayPerLength ??
        weights.slopesOf(term, placement) ??
        wires.length.map(() => values[index] / total);
      const stake = this.overNets((sum, net) => sum + slope[net] * (wires.length[net] + slack));
      const best = this.overNets(
        (sum, net) => sum + slope[net] * (Math.min(this.least[net], wires.length[net]) + slack),
      );
      this.stakes.push(stake);
      const nearness = standardised(best.map((own, element) => own / stake[element] || 1));
      if (!timer) return nearness;
      // A cell also does well on delay if its longest path is no more than half the longest of all.
      const criticality = timer.criticality();
      const through = this.overNets((most, net) => Math.max(most, criticality[net]));
      return nearness.map((own, element) => this.or([own, ramp(1 / through[element], 1, 2)]));
    });
    into.set(into.map((_, element) => this.and(memberships.map((own) => own[element]))));
  }

  /** Each selected cell in turn swaps with the one of those after it that gives the best location. */
  allocate(elements: Int32Array, shouldStop: () => boolean): void {
    const { arrangement, mover, random } = this;
    const degrees = new Float64Array(this.terms.length);
    for (let turn = 0; turn < elements.length && !shouldStop(); turn++) {
      const cell = this.cells[elements[turn]];
      const before = this.values().slice();
      const rest = elements.length - turn - 1;
      const first = random.int(rest);
      let best = this.and(degrees.fill(0.5));
      let isFound = false;
      for (let tried = 0; tried < Math.min(rest, this.parameters.partners); tried++) {
        const other = this.cells[elements[turn + 1 + ((first + tried) % rest)]];
        const isAlike = arrangement.isPad(other) === arrangement.isPad(cell);
        if (!isAlike || !mover.exchange(cell, arrangement.site[other], tried & 1 ? 1 : -1, 0))
          continue;
        const degree = this.locationOf(elements[turn], before, arrangement.trial(), degrees);
        if (degree > best) {
          best = degree;
          isFound = true;
          this.remember();
        }
        arrangement.undo();
      }
      if (!isFound) continue;
      this.recall();
      this.commit();
    }
  }

  /** How good the move on trial is for an element. A limit is crisp, as the papers' width is. */
  private locationOf(
    element: number,
    before: Float64Array,
    delta: number,
    degrees: Float64Array,
  ): number {
    const { terms } = this.weights.objective;
    const after = this.arrangement.tracker?.values();
    if (after?.some((value, index) => value > terms[index].limit && value > before[index]))
      return -1;
    if (
      after?.some(
        (value, index) =>
          before[index] > terms[index].limit && value < before[index] - tolerance(value),
      )
    )
      return 1;
    for (let at = 0; at < degrees.length; at++) {
      const index = this.terms[at];
      const gain = after ? before[index] - after[index] : -delta;
      const reach = terms[index].id === 'delay' ? DELAY_GAIN_RAMP : GAIN_RAMP;
      degrees[at] = ramp(
        (terms[index].weight * gain) / this.stakes[at][element] || 0,
        -reach,
        reach,
      );
    }
    return this.and(degrees);
  }

  private values(): Float64Array {
    return this.arrangement.tracker?.values() ?? Float64Array.of(this.cost());
  }

  /** Folds over the nets of each element. */
  private overNets(fold: (sofar: number, net: number) => number): Float64Array {
    const { cellStart, cellPin, pinNet } = this.arrangement.wires;
    const results = new Float64Array(this.size);
    this.cells.forEach((cell, element) => {
      for (let at = cellStart[cell]; at < cellStart[cell + 1]; at++)
        results[element] = fold(results[element], pinNet[cellPin[at]]);
    });
    return results;
  }

  private and(degrees: ArrayLike<number>): number {
    return this.parameters.operator === 'afa'
      ? afa(degrees)
      : owa(degrees, this.parameters.beta, 'and');
  }

  private or(degrees: ArrayLike<number>): number {
    return this.parameters.operator === 'afa'
      ? ofa(degrees)
      : owa(degrees, this.parameters.beta, 'or');
  }
}

function standardised(values: Float64Array): Float64Array {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const spread =
    DEVIATIONS *
    Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  return values.map((value) => ramp(value, mean - spread, mean + spread));
}
