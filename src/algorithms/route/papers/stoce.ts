import { Frame, type Mesh } from '../../../domain/route/grid.js';
import type { Routes } from '../../../domain/route/routes.js';
import type { Control } from '../../control.js';
import { Credit } from '../../search/stochastic-evolution.js';
import type { FramedRouter } from './framed-router.js';
import { routeOnPlane, type Method, type PaperParameters, type Search } from './on-plane.js';
import { Progression, type Terms } from './progression.js';

export interface StoceParameters extends PaperParameters {
  /** p: the most overflow that a move may add. */
  readonly climb: Terms;
  /** R: the iterations that a cycle gets at first, and again for each new best. */
  readonly reward: number;
  readonly firstBoxSize: number;
  /** A last term of 0 stands for half the grid's longer side. */
  readonly boxSize: Terms;
  /** S_OFL: below this overflow, frames have their largest size. */
  readonly smallOverflow: number;
  /** Whether the first routes follow Steiner trees. */
  readonly decompose: boolean;
}

/** Sait and Siddiqi's router: stochastic evolution over rip-up and re-route. */
export function routeByStoce(
  mesh: Mesh,
  parameters: StoceParameters,
  control: Control,
  start?: Routes,
): Promise<Routes> {
  return routeOnPlane(
    mesh,
    parameters,
    control,
    start,
    (router) => new Stoce(router, parameters, control),
  );
}

class Stoce implements Method {
  /** By net, the length of its Steiner tree; 0 until that is needed. */
  private readonly treeLength: Int32Array;
  /** By net, the last iteration that re-routed it. */
  private readonly movedAt: Int32Array;

  constructor(
    private readonly router: FramedRouter,
    private readonly parameters: StoceParameters,
    private readonly control: Control,
  ) {
    this.treeLength = new Int32Array(router.mesh.netCount);
    this.movedAt = new Int32Array(router.mesh.netCount);
  }

  routeFirst(net: number): void {
    const { decompose, firstBoxSize } = this.parameters;
    if (decompose) this.treeLength[net] = this.router.routeDecomposed(net, firstBoxSize);
    else this.router.route(net, firstBoxSize);
  }

  /** Each cycle starts again from the best routes, and lasts as long as its credit. */
  improve(search: Search): void {
    const { router, parameters } = this;
    const [firstBox, lastBox, boxStep] = parameters.boxSize;
    const halfGrid = Math.ceil(Math.max(router.mesh.columns, router.mesh.rows) / 2);
    const boxSize = new Progression([firstBox, lastBox || halfGrid, boxStep]);
    const [climb, beta] = [new Progression(parameters.climb), new Progression(parameters.beta)];

    for (let iteration = 0; search.goesOn();) {
      if (iteration > 0) router.restore(search.best);
      for (const credit = new Credit(parameters.reward); credit.remains && search.goesOn();) {
        const before = router.total.overflow;
        router.setBeta(beta.value);
        this.perturb(this.movable(++iteration), climb.value, Math.round(boxSize.value));
        if (router.total.overflow >= before)
          for (const parameter of [climb, beta, boxSize]) parameter.cycle();
        if (router.total.overflow < parameters.smallOverflow) boxSize.value = boxSize.last;
        credit.settle(search.record());
      }
    }
  }

  /** Equations 7 to 10: overflow, times detour, times the wait since the last move, over the largest. */
  private movable(iteration: number): number[] {
    const { router, movedAt, treeLength } = this;
    const crowding = { overflow: 0, full: 0 };
    const weights = new Map<number, number>();
    let largest = 0;
    for (let net = 0; net < router.mesh.netCount; net++) {
      if (router.crowdingOf(net, crowding).overflow === 0) continue;
      treeLength[net] ||= router.steinerLengthOf(net);
      const detour = router.routes.count[net] / treeLength[net];
      const weight = crowding.overflow * detour * (iteration - movedAt[net]);
      weights.set(net, weight);
      largest = Math.max(largest, weight);
    }
    const chosen = [...weights].filter(
      ([, weight]) => this.control.random.float() * largest < weight,
    );
    for (const [net] of chosen) movedAt[net] = iteration;
    return chosen.map(([net]) => net);
  }

  /** Figure 6: each net moves together with another whose frame meets its own, if there is one. */
  private perturb(nets: number[], climb: number, boxSize: number): void {
    const { router, control } = this;
    const [frame, other] = [new Frame(), new Frame()];
    control.random.shuffle(nets);
    for (
      let net = nets.pop();
      net !== undefined && router.total.overflow > 0 && !control.shouldStop();
      net = nets.pop()
    ) {
      router.frameOf(net, boxSize, frame);
      const partner = nets.findLastIndex((candidate) =>
        frame.meets(router.frameOf(candidate, boxSize, other)),
      );
      const group = partner < 0 ? [net] : [net, ...nets.splice(partner, 1)];

      const before = { ...router.total };
      const oldRoutes = group.map((member) => router.ripUp(member));
      for (const member of group) router.route(member, boxSize);
      if (this.accepts(before, climb)) continue;
      for (const member of group) router.ripUp(member);
      group.forEach((member, place) => router.lay(member, oldRoutes[place]));
    }
  }

  /**
   * Figure 7. As printed, its first test passes every tie in overflow and leaves nothing for the
   * others. That is kept only near the end, where the last overflow must be free to wander.
   */
  private accepts(before: FramedRouter['total'], climb: number): boolean {
    const after = this.router.total;
    const rise = after.overflow - before.overflow;
    if (rise !== 0 || before.overflow < this.parameters.smallOverflow)
      return rise <= this.control.random.int(climb + 1);
    return (after.length - before.length || after.full - before.full) < 0;
  }
}
