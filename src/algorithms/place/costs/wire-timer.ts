import {
  lengthUnit,
  type Displacement,
  type PlaceInstance,
} from '../../../domain/place/instance.js';
import { netLengths, type Placement } from '../../../domain/place/placement.js';
import type { PathTimer } from '../../timing/path-timer.js';

/** A path this share shorter than the longest counts 1/e as much towards the delay's slope. */
const PATH_SOFTNESS = 0.03;

/**
 * The longest path of a placed netlist, in ns, as Sait, Minhas and Khan model it: gate delays are
 * fixed, and a net adds its driver's resistance times its wire's capacitance.
 */
export class WireTimer {
  /** For each net of the layout, the ns that a unit of its length adds. */
  readonly delayPerLength: Float64Array;

  constructor(
    private readonly instance: PlaceInstance,
    private readonly timer: PathTimer,
    driveResistance: Float64Array,
  ) {
    const capacitance = instance.wireCapacitance / lengthUnit(instance.layout);
    this.delayPerLength = Float64Array.from(instance.signalNet, (net) =>
      net < 0 ? 0 : driveResistance[net] * capacitance,
    );
  }

  evaluate(placement: Placement): number {
    return this.delayWith(netLengths(this.instance.layout, placement));
  }

  delayWith(lengths: Float64Array): number {
    lengths.forEach((length, net) => this.setLength(net, length));
    this.timer.commit();
    return this.timer.worstDelay();
  }

  delta(_: Placement, { nets, netCount, lengths }: Displacement): number {
    const before = this.timer.worstDelay();
    for (let at = 0; at < netCount; at++) this.setLength(nets[at], lengths[at]);
    return this.timer.worstDelay() - before;
  }

  commit(): void {
    this.timer.commit();
  }

  undo(): void {
    this.timer.undo();
  }

  /** For each net of the layout, the longest path through it as a share of the longest of all. */
  criticality(): Float64Array {
    const { timer } = this;
    const { order, faninStart, faninNet, isEnd } = timer.graph;
    const slack = Float64Array.from(isEnd, (end, net) =>
      end ? timer.worstDelay() - timer.arrival(net) : Infinity,
    );
    for (const net of order.toReversed()) {
      const inputs = faninNet.subarray(faninStart[net], faninStart[net + 1]);
      const latest = inputs.reduce((most, input) => Math.max(most, timer.arrival(input)), 0);
      for (const input of inputs)
        slack[input] = Math.min(slack[input], slack[net] + latest - timer.arrival(input));
    }
    return Float64Array.from(
      this.instance.signalNet,
      (net) => Math.max(0, 1 - slack[net] / timer.worstDelay()) || 0,
    );
  }

  /**
   * How a smoothed longest path grows with each net's length. One unit of blame flows back from the
   * endpoints, and at each gate divides among the inputs by how late they are.
   */
  slopes(): Float64Array {
    const { timer } = this;
    const { order, faninStart, faninNet, endNets, netCount } = timer.graph;
    const softness = PATH_SOFTNESS * timer.worstDelay() || 1;
    const blame = new Float64Array(netCount);
    function divide(amount: number, nets: Int32Array): void {
      const latest = nets.reduce((most, net) => Math.max(most, timer.arrival(net)), 0);
      const lateness = (net: number): number => Math.exp((timer.arrival(net) - latest) / softness);
      const total = nets.reduce((sum, net) => sum + lateness(net), 0);
      if (total > 0) for (const net of nets) blame[net] += (amount * lateness(net)) / total;
    }
    divide(1, endNets);
    for (const net of order.toReversed())
      divide(blame[net], faninNet.subarray(faninStart[net], faninStart[net + 1]));
    return this.delayPerLength.map((slope, net) =>
      slope > 0 ? slope * blame[this.instance.signalNet[net]] : 0,
    );
  }

  private setLength(net: number, length: number): void {
    const slope = this.delayPerLength[net];
    if (slope > 0) this.timer.setNetDelay(this.instance.signalNet[net], slope * length);
  }
}
