import { pipelineViolations } from '../../domain/pipeline/check.js';
import {
  describeNode,
  type Pipeline,
  type PipelineInstance,
  type Reassignment,
} from '../../domain/pipeline/instance.js';
import type { Problems } from '../../domain/problems.js';
import type { Control } from '../control.js';
import { mutate, settle, tolerance } from '../search/moves.js';
import type { CostTracker, Objective } from '../search/objective.js';
import type { SearchSpace } from '../search/space.js';
import { Mover } from './mover.js';
import { BACKWARD, fastest, FORWARD, Stager } from './stager.js';

export interface PipelineRun extends Control {
  readonly objective: Objective<Problems['pipeline']>;
  readonly start: Pipeline | undefined;
}

/** Random moves for each node that stand for a new random solution. */
const SHUFFLES = 4;

const copyOf = ({ component, stage }: Pipeline): Pipeline => ({
  component: component.slice(),
  stage: stage.slice(),
});

/** Legal pipelines under the run's objective. A move that needs more stages than there are is none. */
export class PipelineSpace implements SearchSpace<Pipeline> {
  readonly size: number;
  private readonly pipeline: Pipeline;
  /** What the tracker's evaluators see. It follows `pipeline` one node at a time. */
  private readonly shown: Pipeline;
  private readonly stager: Stager;
  private readonly mover: Mover;
  private readonly move: Reassignment = { node: 0, fromComponent: 0, fromStage: 0 };
  private tracker: CostTracker<Problems['pipeline']>;
  private committedCost = Infinity;
  private record: { pipeline: Pipeline; cost: number };
  private remembered: { nodes: Int32Array; pipeline: Pipeline } | undefined;

  constructor(
    private readonly instance: PipelineInstance,
    private readonly run: PipelineRun,
  ) {
    this.size = instance.choices.length;
    this.pipeline = fastest(instance);
    this.shown = copyOf(this.pipeline);
    this.stager = new Stager(instance, this.pipeline);
    this.mover = new Mover(instance, this.stager, run.random);
    this.tracker = run.objective.track(this.shown);
    this.record = { pipeline: this.current(), cost: this.tracker.cost() };
    this.load(run.start ?? this.record.pipeline);
  }

  propose(node = this.run.random.int(this.size)): number {
    return this.priced(this.mover.move(node));
  }

  /** The paper's intensification: each node in turn takes the best component that its slack allows. */
  intensify(): void {
    for (let node = 0; node < this.size; node++) {
      for (const component of this.instance.choices[node]) {
        if (!this.mover.substitute(node, component)) continue;
        settle(this, this.priced(true) < -tolerance(this.committedCost));
      }
    }
  }

  commit(): void {
    // The pipeline is legal, so these only bring the chains up to date.
    this.stager.sweep(FORWARD);
    this.stager.sweep(BACKWARD);
    this.stager.commit();
    this.tracker.commit();
    const cost = (this.committedCost = this.tracker.cost());
    this.run.objective.offer(this.tracker.values(), () => this.current());
    if (cost < this.record.cost) this.record = { pipeline: this.current(), cost };
  }

  undo(): void {
    const { stager, shown } = this;
    for (let entry = 0; entry < stager.changedCount; entry++) {
      const node = stager.changed[entry];
      shown.component[node] = stager.oldComponent[node];
      shown.stage[node] = stager.oldStage[node];
    }
    stager.undo();
    this.tracker.undo();
  }

  touched(): Int32Array {
    return this.stager.changed.subarray(0, this.stager.changedCount);
  }

  remember(): void {
    this.remembered = { nodes: this.touched().slice(), pipeline: this.current() };
  }

  recall(): number {
    if (!this.remembered?.nodes.length) return Infinity;
    const { nodes, pipeline } = this.remembered;
    for (const node of nodes)
      this.stager.assign(node, pipeline.component[node], pipeline.stage[node]);
    return this.priced(true);
  }

  cost(): number {
    return this.committedCost;
  }

  violation(): number {
    return 0;
  }

  current(): Pipeline {
    return copyOf(this.pipeline);
  }

  /** Of a pipeline that is not legal, it takes node by node the components that can be made to fit. */
  load(given: Pipeline): void {
    const isLegal = pipelineViolations(this.instance, given).next().done;
    const { component, stage } = isLegal ? given : fastest(this.instance);
    for (let node = 0; node < this.size; node++)
      this.stager.assign(node, component[node], stage[node]);
    this.shown.component.set(component);
    this.shown.stage.set(stage);
    this.tracker = this.run.objective.track(this.shown);
    this.commit();
    for (let node = 0; !isLegal && node < this.size; node++) {
      settle(this, this.priced(this.mover.impose(node, given.component[node])) < Infinity);
    }
  }

  randomise(): void {
    for (let move = 0; move < SHUFFLES * this.size; move++) mutate(this);
  }

  best(): Pipeline {
    return copyOf(this.record.pipeline);
  }

  bestCost(): number {
    return this.record.cost;
  }

  bestMetrics(): Record<string, number> {
    const { objective } = this.run;
    return objective.metrics(objective.values(this.record.pipeline));
  }

  /** Tells the tracker of the stager's changes, and returns their delta. */
  private priced(isPossible: boolean): number {
    const { instance, stager, pipeline, shown, tracker, move } = this;
    if (!isPossible) {
      stager.undo();
      return Infinity;
    }
    const { net } = this.run.objective;
    for (let entry = 0; entry < stager.changedCount; entry++) {
      const node = stager.changed[entry];
      const isShifted = pipeline.stage[node] !== shown.stage[node];
      if (!isShifted && pipeline.component[node] === shown.component[node]) continue;
      move.node = node;
      move.fromComponent = shown.component[node];
      move.fromStage = shown.stage[node];
      shown.component[node] = pipeline.component[node];
      shown.stage[node] = pipeline.stage[node];
      tracker.moved(move);
      tracker.netChanged(describeNode(instance, pipeline, node, net));
      const operands = instance.graph.operands[node];
      for (let edge = 0; isShifted && edge < operands.length; edge++) {
        tracker.netChanged(describeNode(instance, pipeline, operands[edge], net));
      }
    }
    return tracker.cost() - this.committedCost;
  }
}
