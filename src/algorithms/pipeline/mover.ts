import type { PipelineInstance } from '../../domain/pipeline/instance.js';
import type { Random } from '../random.js';
import { BACKWARD, FORWARD, type Direction, type Stager } from './stager.js';

/** The share of moves that only replace components, as the paper's all do. */
const REPLACE_SHARE = 0.4;
/** The chance that a move takes one more neighbour along. */
const GROWTH = 0.5;

/** Makes moves on a stager. Each method says whether its move fits in the stages. */
export class Mover {
  /** For each node, the components that fit in a stage. */
  private readonly usable: readonly Int32Array[];

  constructor(
    private readonly instance: PipelineInstance,
    private readonly stager: Stager,
    private readonly random: Random,
  ) {
    const fits = (component: number): boolean => stager.delays[component] <= stager.room;
    this.usable = instance.choices.map((choices) => choices.filter(fits));
  }

  /**
   * Gives `node` another component, or the next stage, and perhaps does likewise along a short walk
   * from it, since one node can often slow down only if its neighbour speeds up. The nodes beyond
   * are then pipelined again, as far as they must be.
   */
  move(node: number): boolean {
    const { random, stager, usable } = this;
    const { graph, stages } = this.instance;
    const { component, stage } = stager.pipeline;
    const direction: Direction = random.bits() & 1 ? FORWARD : BACKWARD;
    const shift = random.float() < REPLACE_SHARE ? 0 : direction === FORWARD ? 1 : -1;
    const from = stage[node];
    if (from + shift < 0 || from + shift >= stages) return false;
    for (let own = node; ;) {
      const isShifted =
        shift !== 0 && stage[own] === from && (own === node || (random.bits() & 1) === 1);
      const keeps = isShifted && (random.bits() & 1) === 1;
      const next = keeps ? component[own] : this.other(usable[own], component[own]);
      stager.assign(own, next, isShifted ? from + shift : stage[own]);
      const operands = graph.operands[own];
      const users = graph.users[own];
      if (operands.length + users.length === 0 || random.float() >= GROWTH) break;
      const edge = random.int(operands.length + users.length);
      own = edge < operands.length ? operands[edge] : users[edge - operands.length];
    }
    return stager.sweep(direction);
  }

  /** Replaces a component if no node need change its stage for it, and else does nothing. */
  substitute(node: number, component: number): boolean {
    const { stager } = this;
    const stage = stager.pipeline.stage[node];
    const taken = stager.lead(node, stage, FORWARD) + stager.lead(node, stage, BACKWARD);
    const fits =
      component !== stager.pipeline.component[node] &&
      taken + stager.delays[component] <= stager.room;
    if (fits) stager.assign(node, component, stage);
    return fits;
  }

  /** Replaces a component, and moves later nodes back as need be. */
  impose(node: number, component: number): boolean {
    if (!this.usable[node].includes(component)) return false;
    this.stager.assign(node, component, this.stager.pipeline.stage[node]);
    return this.stager.sweep(FORWARD);
  }

  private other(choices: Int32Array, current: number): number {
    const choice = choices[this.random.int(choices.length - 1)];
    return choice === current ? choices[choices.length - 1] : choice;
  }
}
