import { ROUNDING, type Pipeline, type PipelineInstance } from '../../domain/pipeline/instance.js';
import { Program, times, type Linear } from '../milp/program.js';
import type { PipelineRun } from './space.js';
import { BACKWARD, fastest, packed } from './stager.js';

/** Chains of up to this many nodes give conflict rows. Longer ones add rows faster than strength. */
const MAX_CHAIN = 4;

interface NodeVariables {
  /** A binary for each component that fits in a stage. */
  readonly picks: readonly {
    readonly component: number;
    readonly delay: number;
    readonly is: Linear;
  }[];
  /** At `s`: whether it lies in a stage after `s`. */
  readonly after: readonly Linear[];
  readonly stage: Linear;
  readonly delay: Linear;
  /** In ns from the start of the first stage. */
  readonly start: Linear;
}

/** Component selection and pipelining as a mixed-integer program. */
export class Formulation {
  readonly program = new Program();
  private readonly nodes: readonly NodeVariables[];

  constructor(private readonly instance: PipelineInstance) {
    const { program } = this;
    const { graph, components, choices, stageDelay } = instance;
    // No optimum leaves a stage empty, so there need be no more stages than nodes.
    const stages = Math.min(instance.stages, choices.length);
    const early = fastest(instance);
    const late = packed(instance, early.component, BACKWARD, stages - 1);

    const one = program.constant(1);
    this.nodes = choices.map((own, node) => {
      const picks = [...own]
        .map((component) => ({ component, delay: components[component].delay }))
        .filter(({ delay }) => delay <= stageDelay * (1 + ROUNDING))
        .map((pick) => ({ ...pick, is: program.binary() }));
      const picked = picks.map(({ is }) => is);
      program.atMost(picked, [one]);
      program.atMost([one], picked);
      const after = Array.from({ length: stages - 1 }, (_, stage) =>
        stage < early.stage[node] ? one : stage >= late.stage[node] ? [] : program.binary(),
      );
      for (let stage = 1; stage < after.length; stage++)
        this.implies(after[stage], after[stage - 1]);
      const stage = after.flat();
      const delay = picks.flatMap((pick) => times(pick.delay, pick.is));
      const start = program.variable(0, stages * stageDelay);
      program.atMost([times(stageDelay, stage)], [start]);
      program.atMost([start, delay], [times(stageDelay, stage), program.constant(stageDelay)]);
      return { picks, after, stage, delay, start };
    });

    for (const [node, { after, start, delay }] of this.nodes.entries()) {
      for (const user of graph.users[node]) {
        program.atMost([start, delay], [this.nodes[user].start]);
        after.forEach((own, stage) => this.implies(own, this.nodes[user].after[stage]));
      }
      this.addConflicts(node);
    }
  }

  cost({ objective }: PipelineRun): Linear {
    const { instance, program, nodes } = this;
    const { graph, components, registerArea, latchOutputs } = instance;
    return nodes.flatMap(({ picks, after }, index) => {
      const users = [...graph.users[index]];
      const price = (component: number, registers: number): number => {
        const { area: componentArea, delay } = components[component];
        const net = {
          index,
          componentArea,
          componentDelay: delay,
          stage: 0,
          fanOut: users.length,
          registers,
          registerArea,
        };
        return objective.terms[0].perNet?.(net) ?? 0;
      };
      // A register at a boundary, if the value is made before it and used after it.
      const registers = after.flatMap((own, stage) => {
        const register = program.variable(0, 1);
        for (const user of users) program.atMost([nodes[user].after[stage]], [own, register]);
        return register;
      });
      const [{ component: quickest }] = picks;
      const latches = Number(latchOutputs && users.length === 0);
      return [
        ...picks.flatMap(({ component, is }) => times(price(component, latches), is)),
        ...times(price(quickest, 1) - price(quickest, 0), registers),
      ];
    });
  }

  read(evaluate: (expression: Linear) => number): Pipeline {
    return {
      component: Int32Array.from(
        this.nodes,
        ({ picks }) => picks.find(({ is }) => evaluate(is) > 0.5)?.component ?? 0,
      ),
      stage: Int32Array.from(this.nodes, ({ stage }) => Math.round(evaluate(stage))),
    };
  }

  private implies(premise: Linear, conclusion: Linear): void {
    if (premise.length > 0 && premise !== conclusion) this.program.atMost([premise], [conclusion]);
  }

  /**
   * The rows on times alone let fractional stages hide every register. These say outright that the
   * ends of a chain lie in different stages if their components are too slow to share one.
   */
  private addConflicts(first: number): void {
    const { program, nodes } = this;
    const { graph, stageDelay } = this.instance;
    const between = new Map<number, number>();
    const extend = (node: number, passed: number, length: number): void => {
      for (const user of graph.users[node]) {
        if ((between.get(user) ?? -1) >= passed || passed > stageDelay) continue;
        between.set(user, passed);
        if (length < MAX_CHAIN) extend(user, passed + nodes[user].picks[0].delay, length + 1);
      }
    };
    extend(first, 0, 2);
    const slowerThan = (node: number, delay: number): Linear =>
      nodes[node].picks.flatMap((pick) => (pick.delay > delay ? pick.is : []));
    for (const [last, passed] of between) {
      let covered = 0;
      for (const [rank, { delay }] of nodes[first].picks.entries()) {
        const clashing = slowerThan(last, stageDelay * (1 + ROUNDING) - passed - delay);
        if (clashing.length === covered) continue;
        covered = clashing.length;
        const slow = nodes[first].picks.slice(rank).map(({ is }) => is);
        program.atMost(
          [...slow, clashing, nodes[first].stage],
          [program.constant(1), nodes[last].stage],
        );
      }
    }
  }
}
