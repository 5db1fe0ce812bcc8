import {
  directionOf,
  nodeOf,
  stepFrom,
  tileOf,
  UP,
  type Mesh,
} from '../../../domain/route/grid.js';
import { copyRoutes, setRoute, stepsOf, type Routes } from '../../../domain/route/routes.js';
import type { Control } from '../../control.js';
import { stageOf } from '../../search/stage.js';
import { Board, unitCosts } from '../board.js';
import { connectedRoutes, tidied } from '../given-routes.js';
import { assignLayers } from '../layer-assignment.js';
import { routeFirst } from '../negotiated/first-routes.js';
import { withPasses } from '../negotiated/passes.js';
import { NEGOTIATED_PRESETS } from '../negotiated/presets.js';
import { settle } from '../negotiated/settle.js';
import { project } from '../projection.js';
import { announceBottleneck, reportRoutes } from '../report.js';
import { netsBySize } from '../net-order.js';
import { FramedRouter, type CostFormula } from './framed-router.js';

export interface PaperParameters extends CostFormula {
  /** The first, last and difference of beta. */
  readonly beta: readonly number[];
  /** Iterations without less overflow, after which the run gives up. */
  readonly patience: number;
}

/** What a paper adds to the framed router. */
export interface Method {
  routeFirst(net: number): void;
  /** Rips up and re-routes while `search.goesOn()`, with `search.record()` after each iteration. */
  improve(search: Search): void;
}

/** The share of its patience that a run keeps where overflow is provably unavoidable. */
const HOPELESS_PATIENCE = 0.02;

/** The best routes so far, and the decision to go on. */
export class Search {
  best: Routes;
  leastOverflow: number;
  private readonly initialOverflow: number;
  private idle = 0;

  constructor(
    private readonly router: FramedRouter,
    private readonly patience: number,
    readonly control: Control,
  ) {
    this.best = copyRoutes(router.routes);
    this.initialOverflow = this.leastOverflow = router.total.overflow;
  }

  /** Ends an iteration. Says whether it found the least overflow so far. */
  record(): boolean {
    const { total, routes, board } = this.router;
    const isBest = total.overflow < this.leastOverflow;
    // On a large overflow, shaving off a few units does not show that it can be removed.
    this.idle = total.overflow < 0.99 * this.leastOverflow ? 0 : this.idle + 1;
    if (isBest) [this.best, this.leastOverflow] = [copyRoutes(routes), total.overflow];
    const share = 1 - Math.log1p(this.leastOverflow) / Math.log1p(this.initialOverflow);
    reportRoutes(this.control, 'rerouting', share, board, {
      overflow: total.overflow,
      wirelength: total.length,
    });
    return isBest;
  }

  goesOn(): boolean {
    return this.leastOverflow > 0 && this.idle < this.patience && !this.control.shouldStop();
  }
}

/** Both papers route in two dimensions, small nets first. Layer assignment follows. */
export async function routeOnPlane(
  mesh: Mesh,
  parameters: PaperParameters,
  control: Control,
  start: Routes | undefined,
  methodOn: (router: FramedRouter) => Method,
): Promise<Routes> {
  const isHopeless = announceBottleneck(mesh, control);
  const plane = project(mesh, 1);
  const router = new FramedRouter(plane, parameters, control.random);
  const method = methodOn(router);
  router.setBeta(parameters.beta[0]);
  if (start) router.restore(flattened(mesh, plane, start));

  control.report({ phase: 'first routes' });
  for (const net of netsBySize(plane)) {
    if (control.shouldStop()) break;
    if (router.routes.count[net] === 0) method.routeFirst(net);
  }
  if (control.shouldStop()) {
    const board = new Board(plane).load(router.routes);
    const hurried = { exactPins: 0, windowPins: 0 };
    await withPasses(board, control, (pass) => routeFirst(board, pass, hurried));
    router.restore(board.routes());
  }

  const search = new Search(
    router,
    parameters.patience * (isHopeless ? HOPELESS_PATIENCE : 1),
    control,
  );
  method.improve(search);
  if (mesh.layers === 1) return search.best;
  const board = new Board(mesh, unitCosts(mesh), () => control.shouldStop());
  assignLayers(board, plane, search.best);
  if (search.leastOverflow > 0 || board.kernels.totalOverflow() === 0) return board.routes();

  // Wide wires that fit the sum of the layers need not fit any one of them.
  const mending = { ...NEGOTIATED_PRESETS.fast, recoveryPasses: 0 };
  return withPasses(board, control, (pass) => settle(board, pass, mending, stageOf(control, 1, 1)));
}

/** Given routes, seen from above. */
function flattened(mesh: Mesh, plane: Mesh, given: Routes): Routes {
  const routes = connectedRoutes(mesh, given);
  for (let net = 0; net < mesh.netCount; net++) {
    const wires = stepsOf(routes, net).filter((step) => directionOf(step) !== UP);
    setRoute(
      routes,
      net,
      wires.map((step) => stepFrom(tileOf(mesh, nodeOf(step)), directionOf(step))),
    );
  }
  return tidied(plane, routes);
}
