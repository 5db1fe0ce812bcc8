import {
  adoptPose,
  copyFloorplan,
  emptyFloorplan,
  poseOf,
  type Floorplan,
} from '../../../domain/floorplan/floorplan.js';
import { PinMap } from '../../../domain/floorplan/pins.js';
import type { Problems } from '../../../domain/problems.js';
import { anneal, type AnnealingParameters } from '../../search/annealing.js';
import type { CostTracker } from '../../search/objective.js';
import type { SearchSpace } from '../../search/space.js';
import { reportingAs } from '../../search/stage.js';
import type { Shapes } from '../shapes.js';
import { isArea, snapshotOf, type FloorplanRun } from '../task.js';

type Genes = Int32Array | Uint8Array | Float64Array;

/** A representation of floorplans whose every code stands for one without overlap. */
export interface Encoding<Code extends Record<keyof Code, Genes>> {
  random(): Code;
  /** The code of this floorplan, or of one like it. */
  encode(floorplan: Floorplan): Code;
  /** Makes a random change, if it can, to do with a block that can move. */
  perturb(code: Code, block: number): boolean;
  decode(code: Code, into: Floorplan): void;
}

/** The built-in costs that use no per-net cost, however indirectly. */
const IGNORES_NETS = ['aspect-deviation', 'delay', 'congestion'];

/** The search space of an encoding. Costs hear only of the blocks and nets that a move changes. */
export class EncodedSpace<
  Code extends Record<keyof Code, Genes>,
> implements SearchSpace<Floorplan> {
  readonly size: number;
  private readonly code: Code;
  private readonly trial: Code;
  private readonly remembered: Code;
  private readonly parts: readonly (keyof Code)[];
  /** With the move on trial, without it, and scratch. */
  private readonly live: Floorplan;
  private readonly settled: Floorplan;
  private readonly decoded: Floorplan;
  private readonly tracker: CostTracker<Problems['floorplan']>;
  private readonly pins: PinMap | undefined;
  /** The sides of each net as the tracker knows them, with the move on trial and without. */
  private readonly spans: Float64Array;
  private readonly settledSpans: Float64Array;
  private changed: number[] = [];
  private state = { cost: 0, excess: 0 };
  private trialState = this.state;
  private incumbent = {
    cost: Infinity,
    excess: Infinity,
    floorplan: emptyFloorplan(0),
    metrics: {},
  };

  /**
   * A finite `excessPrice` makes the outline a penalty that a search may cross, not a wall. It is
   * the cost, in spans of the objective, of overrunning the outline by a whole side.
   */
  constructor(
    private readonly shapes: Shapes,
    private readonly encoding: Encoding<Code>,
    private readonly run: FloorplanRun,
    first: Code,
    private readonly excessPrice = Infinity,
  ) {
    const { instance, count, movable } = shapes;
    const { objective } = run;
    this.size = movable.length;
    [this.code, this.trial, this.remembered] = [0, 1, 2].map(() => structuredClone(first));
    this.parts = Object.keys(first) as (keyof Code)[];
    this.decoded = emptyFloorplan(count);
    encoding.decode(first, this.decoded);
    this.live = copyFloorplan(this.decoded);
    this.settled = copyFloorplan(this.decoded);
    this.tracker = objective.track(this.live);
    const usesNets = objective.terms.some((t) => !isArea(t) && !IGNORES_NETS.includes(t.id));
    this.pins = usesNets ? new PinMap(instance, instance.exactPins) : undefined;
    this.spans = new Float64Array(usesNets ? 2 * instance.design.netCount : 0).fill(NaN);
    this.settledSpans = this.spans.slice();
    if (excessPrice < Infinity) {
      const at = (bound: 'lowerBound' | 'ceiling'): number =>
        objective.combine(Float64Array.from(objective.terms, (t) => Math.min(t.limit, t[bound])));
      this.excessPrice *= Math.abs(at('ceiling') - at('lowerBound')) || 1;
    }
    this.goTo(first);
  }

  propose(element = this.run.random.int(this.size)): number {
    this.assign(this.trial, this.code);
    const isMade = this.size > 0 && this.encoding.perturb(this.trial, this.shapes.movable[element]);
    if (isMade) return this.attempt();
    this.assign(this.trial, this.code);
    return Infinity;
  }

  commit(): void {
    const { live, tracker, run } = this;
    this.assign(this.code, this.trial);
    for (const block of this.changed) adoptPose(this.settled, live, block);
    this.changed = [];
    this.settledSpans.set(this.spans);
    tracker.commit();
    const { cost, excess } = (this.state = this.trialState);
    if (excess === 0) run.objective.offer(tracker.values(), () => copyFloorplan(live));
    const best = this.incumbent;
    if (excess === best.excess ? cost >= best.cost : excess > best.excess) return;
    const metrics = run.objective.metrics(tracker.values());
    this.incumbent = { cost, excess, metrics, floorplan: copyFloorplan(live) };
  }

  undo(): void {
    for (const block of this.changed) adoptPose(this.live, this.settled, block);
    this.changed = [];
    this.spans.set(this.settledSpans);
    this.tracker.undo();
    this.trialState = this.state;
  }

  touched(): number[] {
    return this.changed.map((block) => this.shapes.movable.indexOf(block)).filter((e) => e >= 0);
  }

  remember(): void {
    this.assign(this.remembered, this.trial);
  }

  recall(): number {
    this.assign(this.trial, this.remembered);
    return this.attempt();
  }

  cost(): number {
    return this.state.cost;
  }

  violation(): number {
    return this.state.excess;
  }

  current(): Floorplan {
    return copyFloorplan(this.settled);
  }

  load(floorplan: Floorplan): void {
    this.goTo(this.encoding.encode(floorplan));
  }

  randomise(): void {
    this.goTo(this.encoding.random());
  }

  best(): Floorplan {
    return copyFloorplan(this.incumbent.floorplan);
  }

  bestCost(): number {
    return this.incumbent.cost;
  }

  bestMetrics(): Record<string, number> {
    return this.incumbent.metrics;
  }

  /** Anneals from the current solution, with pictures in the reports, and returns the best. */
  anneal(parameters: AnnealingParameters, phase: string, usesAllTime = false): Floorplan {
    const control = reportingAs(this.run, (progress) => ({
      ...progress,
      phase,
      snapshot: () => snapshotOf(this.shapes.instance, this.settled),
    }));
    anneal(this, parameters, { ...control, usesAllTime });
    return this.best();
  }

  private goTo(code: Code): void {
    this.assign(this.trial, code);
    this.attempt();
    this.commit();
  }

  private assign(to: Code, from: Code): void {
    for (const part of this.parts) to[part].set(from[part]);
  }

  /** Brings `live` and the tracker to the code on trial, and returns the delta. */
  private attempt(): number {
    const { live, decoded, tracker, state } = this;
    this.encoding.decode(this.trial, decoded);
    for (let block = 0; block < live.x.length; block++) {
      if (!adoptPose(live, decoded, block)) continue;
      this.changed.push(block);
      tracker.moved({ block, from: poseOf(this.settled, block) });
    }
    if (this.pins) this.measureNets(this.pins.locate(live));
    const { cost, excess } = (this.trialState = {
      cost: tracker.cost(),
      excess: this.shapes.excess(live),
    });
    return (
      cost - state.cost + (excess === state.excess ? 0 : (excess - state.excess) * this.excessPrice)
    );
  }

  private measureNets(pins: PinMap): void {
    const { spans } = this;
    const { net } = this.run.objective;
    for (let index = 0; 2 * index < spans.length; index++) {
      net.index = index;
      pins.measure(net);
      if (net.dx === spans[2 * index] && net.dy === spans[2 * index + 1]) continue;
      spans[2 * index] = net.dx;
      spans[2 * index + 1] = net.dy;
      this.tracker.netChanged(net);
    }
  }
}
