import { lengthUnit, type PlaceInstance } from '../../../domain/place/instance.js';
import { rowHeightOf } from '../../../domain/place/layout.js';
import { netBox, type Placement } from '../../../domain/place/placement.js';
import type { Term } from '../../search/objective.js';
import type { PlaceObjective } from '../rows/arrangement.js';
import { crossings } from './congestion.js';
import type { WireTimer } from './wire-timer.js';

/** The objective's slope in a term is taken over this share of the term's value, to each side. */
const TERM_PROBE = 0.05;
/** The share of new weights in an update. The old ones keep a path that was critical in mind. */
const FRESHNESS = 0.15;
/** No net weighs less or more than these times the mean. */
const LIGHTEST = 0.05;
const HEAVIEST = 40;

/** An objective as a weight for each net: its cost for each unit of the net's length. */
export class NetWeights {
  /** Updated in place. */
  readonly values: Float64Array;
  /** Whether the objective is `hpwl` alone, so that the weights say all there is to it. */
  readonly isExact: boolean;
  private updates = 0;
  private timer: WireTimer | undefined;

  constructor(
    private readonly instance: PlaceInstance,
    readonly objective: PlaceObjective,
    private readonly newTimer?: () => WireTimer,
  ) {
    const [{ id, limit }, ...others] = objective.terms;
    this.isExact = id === 'hpwl' && limit === Infinity && others.length === 0;
    this.values = instance.layout.netWeight.map((weight) => weight / lengthUnit(instance.layout));
  }

  /** What an arrangement must follow besides the weights. */
  get inexact(): PlaceObjective | undefined {
    return this.isExact ? undefined : this.objective;
  }

  get mean(): number {
    return this.values.reduce((sum, weight) => sum + weight, 0) / this.values.length || 0;
  }

  /** Moves the weights towards the objective's slopes at `placement`. False if they never change. */
  update(placement: Placement): boolean {
    if (this.isExact) return false;
    const { objective, values } = this;
    const costs = objective.values(placement);
    const fresh = new Float64Array(values.length);
    objective.terms.forEach((term, index) => {
      const probe = TERM_PROBE * (Math.abs(costs[index]) || 1);
      const at = (shift: number): number =>
        objective.combine(costs.with(index, costs[index] + shift));
      const importance = Math.max(0, at(probe) - at(-probe)) / (2 * probe);
      this.slopesOf(term, placement)?.forEach((slope, net) => (fresh[net] += importance * slope));
    });
    const mean = fresh.reduce((sum, weight) => sum + weight, 0) / fresh.length;
    if (!(mean > 0)) return false;
    const share = Math.max(FRESHNESS, 1 / ++this.updates);
    fresh.forEach((weight, net) => {
      values[net] +=
        share * (Math.min(HEAVIEST * mean, Math.max(LIGHTEST * mean, weight)) - values[net]);
    });
    return true;
  }

  /** The timer of the `delay` term, set to `placement`. */
  timerAt(placement: Placement): WireTimer | undefined {
    this.timer ??= this.newTimer?.();
    this.timer?.evaluate(placement);
    return this.timer;
  }

  /** How a term grows with each net's length, if that is known. */
  slopesOf(term: Term, placement: Placement): Float64Array | undefined {
    const { layout } = this.instance;
    const unit = lengthUnit(layout);
    if (term.id === 'delay') return this.timerAt(placement)?.slopes();
    if (term.id === 'steiner') {
      return layout.netWeight.map(
        (weight, net) =>
          (weight * crossings(layout.netStart[net + 1] - layout.netStart[net])) / unit,
      );
    }
    const perNet = term.perNet?.bind(term);
    if (!perNet) return undefined;
    const { net } = this.objective;
    const stretch = rowHeightOf(layout);
    return layout.netWeight.map((_, index) => {
      const { left, bottom, right, top } = netBox(layout, placement, index);
      const costAt = (extra: number): number => {
        net.index = index;
        net.dx = (right - left + extra) / unit;
        net.dy = (top - bottom + extra) / unit;
        return perNet(net);
      };
      return Math.max(0, costAt(stretch) - costAt(0)) / (2 * stretch);
    });
  }
}
