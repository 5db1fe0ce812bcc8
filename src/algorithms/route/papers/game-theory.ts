import { Frame, type Mesh } from '../../../domain/route/grid.js';
import type { Routes } from '../../../domain/route/routes.js';
import type { Control } from '../../control.js';
import type { FramedRouter } from './framed-router.js';
import { routeOnPlane, type Method, type PaperParameters, type Search } from './on-plane.js';
import { Progression, type Terms } from './progression.js';

export interface GameParameters extends PaperParameters {
  /** RR1: the percentage of the chosen nets that are re-routed in pairs. */
  readonly pairedPercent: Terms;
  /** CT1: the weight of a net's overflow against its full steps. */
  readonly overflowWeight: Terms;
  readonly boxSize: Terms;
  /** CT2: after this many iterations of equal overflow, the frames and beta grow. */
  readonly stallIterations: number;
  /** NEG: the most overflow that a new tree may add. */
  readonly climb: number;
  /** Tm: below this overflow, frames have their largest size. */
  readonly smallOverflow: number;
}

/** Siddiqi and Sait's router, in which each net plays a mixed strategy: to be re-routed or not. */
export function routeByGame(
  mesh: Mesh,
  parameters: GameParameters,
  control: Control,
  start?: Routes,
): Promise<Routes> {
  return routeOnPlane(
    mesh,
    parameters,
    control,
    start,
    (router) => new Game(router, parameters, control),
  );
}

class Game implements Method {
  /** By net, the last iteration that re-routed it. */
  private readonly movedAt: Int32Array;
  private readonly strategy: Float64Array;
  private readonly overflow: Int32Array;
  private readonly full: Int32Array;

  constructor(
    private readonly router: FramedRouter,
    private readonly parameters: GameParameters,
    private readonly control: Control,
  ) {
    const { netCount } = router.mesh;
    this.movedAt = new Int32Array(netCount);
    this.strategy = new Float64Array(netCount);
    this.overflow = new Int32Array(netCount);
    this.full = new Int32Array(netCount);
  }

  routeFirst(net: number): void {
    this.router.route(net, Math.round(this.parameters.boxSize[0]));
  }

  /** Figures 7 and 11. */
  improve(search: Search): void {
    const { router, parameters } = this;
    const { pairedPercent, overflowWeight, boxSize, beta } = parameters;
    const [paired, weight, box, slope] = [pairedPercent, overflowWeight, boxSize, beta].map(
      (terms) => new Progression(terms),
    );
    let hasStalled = false;
    for (let iteration = 1, unchanged = 0; search.goesOn(); iteration++) {
      const before = router.total.overflow;
      router.setBeta(slope.value);
      const nets = this.play(iteration, hasStalled ? weight.value : undefined);
      const pairs = Math.floor((nets.length * paired.value) / 200);
      for (
        let at = 0;
        at < nets.length && router.total.overflow > 0 && !this.control.shouldStop();
      ) {
        const size = at < 2 * pairs ? 2 : 1;
        this.reroute(nets.slice(at, (at += size)), Math.round(box.value));
      }
      search.record();

      paired.cycle();
      unchanged = router.total.overflow === before ? unchanged + 1 : 0;
      if (unchanged > 0) {
        weight.cycle();
        hasStalled = true;
      }
      if (router.total.overflow < parameters.smallOverflow) box.value = box.last;
      else if (unchanged >= parameters.stallIterations) {
        box.climb();
        slope.cycle();
      }
    }
  }

  /**
   * Figure 8: the nets that say yes, in random order. Until the search first stalls, an overflowing
   * net is the keener the smaller its box. From then on it goes by `overflowWeight`.
   */
  private play(iteration: number, overflowWeight: number | undefined): number[] {
    const { router, strategy, overflow, full, movedAt } = this;
    const { mesh } = router;
    const crowding = { overflow: 0, full: 0 };
    const frame = new Frame();
    let [mostOverflow, mostFull, longestWait] = [1, 1, 1];
    for (let net = 0; net < mesh.netCount; net++) {
      router.crowdingOf(net, crowding);
      mostOverflow = Math.max(mostOverflow, (overflow[net] = crowding.overflow));
      mostFull = Math.max(mostFull, (full[net] = crowding.full));
      longestWait = Math.max(longestWait, iteration - movedAt[net]);
    }
    let keenest = 0;
    for (let net = 0; net < mesh.netCount; net++) {
      if (overflowWeight === undefined) {
        strategy[net] = overflow[net] > 0 ? 1 / frame.around(mesh, net).area : 0;
      } else {
        const distress = (overflowWeight * overflow[net]) / mostOverflow + full[net] / mostFull;
        const pins = Math.max(1, mesh.netStart[net + 1] - mesh.netStart[net]);
        strategy[net] = (distress / pins) * (1 + (iteration - movedAt[net]) / longestWait);
      }
      keenest = Math.max(keenest, strategy[net]);
    }
    const { random } = this.control;
    const nets: number[] = [];
    for (let net = 0; net < mesh.netCount; net++) {
      if (strategy[net] > 0 && random.float() * keenest < strategy[net]) nets.push(net);
    }
    for (const net of nets) movedAt[net] = iteration;
    random.shuffle(nets);
    return nets;
  }

  /** Type A for one net, type B for two: all are ripped up first, and each keeps its better tree. */
  private reroute(group: readonly number[], boxSize: number): void {
    const { router } = this;
    const oldRoutes = group.map((net) => router.ripUp(net));
    for (const [place, net] of group.entries()) {
      router.lay(net, oldRoutes[place]);
      const old = router.crowdingOf(net, { overflow: 0, full: 0 });
      router.ripUp(net);
      router.route(net, boxSize);
      const fresh = router.crowdingOf(net, { overflow: 0, full: 0 });

      // Figure 10.
      const rise = fresh.overflow - old.overflow;
      const isKept =
        rise === 0
          ? (fresh.full - old.full || router.routes.count[net] - oldRoutes[place].length) < 0
          : rise <= this.control.random.int(this.parameters.climb + 1);
      if (isKept) continue;
      router.ripUp(net);
      router.lay(net, oldRoutes[place]);
    }
  }
}
