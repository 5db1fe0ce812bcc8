import { ROUNDING, type Pipeline, type PipelineInstance } from '../../domain/pipeline/instance.js';

/** With the flow, from operands to users, or against it. */
export const FORWARD = 0;
export const BACKWARD = 1;
export type Direction = typeof FORWARD | typeof BACKWARD;

/**
 * Keeps a pipeline's stages within the stage delay as its nodes change. A sweep visits the marked
 * nodes in order, moves each as little as it must in the sweep's direction, and marks the nodes
 * beyond any whose stage or time has changed. Every change is journalled until `commit` or `undo`.
 */
export class Stager {
  /** The changed nodes are the first `changedCount`. What they were is kept by node. */
  readonly changed: Int32Array;
  changedCount = 0;
  readonly oldComponent: Int32Array;
  readonly oldStage: Int32Array;
  /** The stage delay, with half the checker's allowance for rounding. */
  readonly room: number;
  readonly delays: Float64Array;
  /** The longest chain within a node's stage that ends with it, and that begins with it. */
  private readonly chain: readonly [Float64Array, Float64Array];
  private readonly oldChain: readonly [Float64Array, Float64Array];
  private readonly isChanged: Uint8Array;
  private readonly marks: Int32Array;
  private readonly behind: readonly (readonly Int32Array[])[];

  constructor(
    private readonly instance: PipelineInstance,
    readonly pipeline: Pipeline,
  ) {
    const count = pipeline.stage.length;
    this.chain = [new Float64Array(count), new Float64Array(count)];
    this.oldChain = [new Float64Array(count), new Float64Array(count)];
    this.changed = new Int32Array(count);
    this.oldComponent = new Int32Array(count);
    this.oldStage = new Int32Array(count);
    this.isChanged = new Uint8Array(count);
    this.marks = new Int32Array((count >> 5) + 1);
    this.behind = [instance.graph.operands, instance.graph.users];
    this.room = instance.stageDelay * (1 + ROUNDING / 2);
    this.delays = Float64Array.from(instance.components, ({ delay }) => delay);
  }

  assign(node: number, component: number, stage: number): void {
    this.note(node);
    this.pipeline.component[node] = component;
    this.pipeline.stage[node] = stage;
  }

  /** The longest chain in `stage` that a sweep in this direction passes just before `node`. */
  lead(node: number, stage: number, direction: Direction): number {
    const others = this.behind[direction][node];
    let longest = 0;
    for (let edge = 0; edge < others.length; edge++) {
      const other = others[edge];
      if (this.pipeline.stage[other] === stage)
        longest = Math.max(longest, this.chain[direction][other]);
    }
    return longest;
  }

  /** Sweeps from the changed nodes. Gives up, with false, once a node leaves the stages allowed. */
  sweep(direction: Direction, stages = this.instance.stages): boolean {
    const { marks, changed } = this;
    for (let entry = 0; entry < this.changedCount; entry++) {
      marks[changed[entry] >> 5] |= 1 << changed[entry];
      this.markBeyond(changed[entry], direction);
    }
    const step = direction === FORWARD ? 1 : -1;
    for (
      let word = step > 0 ? 0 : marks.length - 1;
      word >= 0 && word < marks.length;
      word += step
    ) {
      while (marks[word] !== 0) {
        const bit = 31 - Math.clz32(step > 0 ? marks[word] & -marks[word] : marks[word]);
        marks[word] ^= 1 << bit;
        const stage = this.settle(32 * word + bit, direction, step);
        if (stage >= 0 && stage < stages) continue;
        marks.fill(0);
        return false;
      }
    }
    return true;
  }

  commit(): void {
    while (this.changedCount > 0) this.isChanged[this.changed[--this.changedCount]] = 0;
  }

  undo(): void {
    for (let entry = 0; entry < this.changedCount; entry++) {
      const node = this.changed[entry];
      this.pipeline.component[node] = this.oldComponent[node];
      this.pipeline.stage[node] = this.oldStage[node];
      this.chain[FORWARD][node] = this.oldChain[FORWARD][node];
      this.chain[BACKWARD][node] = this.oldChain[BACKWARD][node];
    }
    this.commit();
  }

  private settle(node: number, direction: Direction, step: number): number {
    const { stage, component } = this.pipeline;
    const others = this.behind[direction][node];
    let own = stage[node];
    for (let edge = 0; edge < others.length; edge++) {
      if (step * (stage[others[edge]] - own) > 0) own = stage[others[edge]];
    }
    const delay = this.delays[component[node]];
    let length = this.lead(node, own, direction) + delay;
    if (length > this.room) {
      own += step;
      length = delay;
    }
    if (own !== stage[node] || length !== this.chain[direction][node]) {
      this.note(node);
      stage[node] = own;
      this.chain[direction][node] = length;
      this.markBeyond(node, direction);
    }
    return own;
  }

  private markBeyond(node: number, direction: Direction): void {
    const beyond = this.behind[1 - direction][node];
    for (let edge = 0; edge < beyond.length; edge++)
      this.marks[beyond[edge] >> 5] |= 1 << beyond[edge];
  }

  private note(node: number): void {
    if (this.isChanged[node]) return;
    this.isChanged[node] = 1;
    this.changed[this.changedCount++] = node;
    this.oldComponent[node] = this.pipeline.component[node];
    this.oldStage[node] = this.pipeline.stage[node];
    this.oldChain[FORWARD][node] = this.chain[FORWARD][node];
    this.oldChain[BACKWARD][node] = this.chain[BACKWARD][node];
  }
}

/** These components, each as near to `stage` as it can be in a sweep, however far that is. */
export function packed(
  instance: PipelineInstance,
  component: Int32Array,
  direction: Direction = FORWARD,
  stage = 0,
): Pipeline {
  const stager = new Stager(instance, { component, stage: new Int32Array(component.length) });
  for (const [node, own] of component.entries()) stager.assign(node, own, stage);
  stager.sweep(direction, Infinity);
  return stager.pipeline;
}

/** The fastest components at the earliest. No pipeline has fewer stages. */
export const fastest = (instance: PipelineInstance): Pipeline =>
  packed(
    instance,
    Int32Array.from(instance.choices, (choices) => choices[0]),
  );
