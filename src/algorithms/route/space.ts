import type { RouteGrid } from '../../domain/route/grid.js';
import {
  copyRoutes,
  measureNet,
  setRoute,
  stepsOf,
  type Routes,
} from '../../domain/route/routes.js';
import type { Random } from '../random.js';
import { mutate } from '../search/moves.js';
import type { SearchSpace } from '../search/space.js';
import { Board } from './board.js';
import { connectedRoutes, merged, tidied } from './given-routes.js';
import type { RouteObjective } from './net-costs.js';
import { netsBySize } from './net-order.js';

/** A move re-routes with a via worth between 1 / this and this many steps. */
const VIA_SPREAD = 8;
const MOVE = {
  branches: 'all',
  forks: true,
  drifts: true,
  margin: 4,
  penalty: 1000,
} as const;

interface Trial {
  readonly net: number;
  readonly steps: Int32Array;
}

/**
 * The routings of a grid under any objective. The elements are the nets that leave their tile. A
 * move gives one of them another tree that adds no overflow, at a random price of a via.
 */
export class RouteSpace implements SearchSpace<Routes> {
  readonly size: number;
  private readonly nets: Int32Array;
  private readonly board: Board;
  private readonly touchedElement = new Int32Array(1);
  private routes: Routes;
  private tracker: ReturnType<RouteObjective['track']>;
  private overflow = 0;
  private committed = { overflow: 0, cost: 0 };
  /** The net on trial, with the route that it had. */
  private trial: Trial | undefined;
  private remembered: (Trial & { element: number }) | undefined;
  private record = { overflow: Infinity, cost: Infinity, values: new Float64Array(0) };
  private readonly bestRoutes: Routes;
  /** The nets in which the current routes may differ from the best. */
  private readonly strayed = new Set<number>();

  /** `start` joins every net's pins. */
  constructor(
    private readonly grid: RouteGrid,
    private readonly objective: RouteObjective,
    private readonly random: Random,
    start: Routes,
  ) {
    this.nets = netsBySize(grid);
    this.size = this.nets.length;
    this.routes = tidied(grid, start);
    this.bestRoutes = copyRoutes(this.routes);
    this.board = new Board(grid).load(this.routes);
    this.tracker = objective.track(this.routes);
    this.overflow = this.board.kernels.totalOverflow();
    this.commit();
  }

  propose(element = this.random.int(this.size)): number {
    if (this.size === 0) return Infinity;
    const { board, random } = this;
    const net = this.nets[element];
    const before = stepsOf(this.routes, net);
    board.costs.via[net] = VIA_SPREAD ** (2 * random.float() - 1);
    const record = board.reroute([net, before.length, ...before], MOVE, random.int(1 << 20));
    return this.attempt(element, record.length > 0 ? record.slice(2) : before);
  }

  commit(): void {
    const { tracker, overflow, record, objective } = this;
    tracker.commit();
    if (this.trial) this.strayed.add(this.trial.net);
    this.trial = undefined;
    const cost = tracker.cost();
    this.committed = { overflow, cost };
    if (overflow === 0) objective.offer(tracker.values(), () => this.current());
    if ((overflow - record.overflow || cost - record.cost) >= 0) return;
    this.record = { overflow, cost, values: tracker.values().slice() };
    for (const net of this.strayed) setRoute(this.bestRoutes, net, stepsOf(this.routes, net));
    this.strayed.clear();
  }

  undo(): void {
    if (!this.trial) return;
    this.replace(this.trial);
    this.tracker.undo();
    this.trial = undefined;
  }

  touched(): Int32Array {
    return this.touchedElement;
  }

  remember(): void {
    const net = this.trial?.net;
    this.remembered =
      net === undefined
        ? undefined
        : { net, steps: stepsOf(this.routes, net), element: this.touchedElement[0] };
  }

  recall(): number {
    return this.remembered
      ? this.attempt(this.remembered.element, this.remembered.steps)
      : Infinity;
  }

  cost(): number {
    return this.committed.cost;
  }

  violation(): number {
    return this.committed.overflow;
  }

  current(): Routes {
    return copyRoutes(this.routes);
  }

  /** A net that the routes leave open keeps the route that it has. */
  load(routes: Routes): void {
    const { grid, board } = this;
    this.routes = tidied(grid, merged(connectedRoutes(grid, routes), this.routes));
    this.overflow = board.load(this.routes).kernels.totalOverflow();
    this.tracker = this.objective.track(this.routes);
    for (let net = 0; net < grid.netCount; net++) this.strayed.add(net);
    this.commit();
  }

  /** Random routes would overflow everywhere, so every net makes one random move instead. */
  randomise(): void {
    for (const element of this.random.permutation(this.size)) mutate(this, element);
  }

  best(): Routes {
    return copyRoutes(this.bestRoutes);
  }

  bestCost(): number {
    return this.record.cost;
  }

  bestMetrics(): Record<string, number> {
    return { ...this.objective.metrics(this.record.values), overflow: this.record.overflow };
  }

  private attempt(element: number, steps: Int32Array): number {
    const { tracker, committed } = this;
    const net = this.nets[element];
    const before = stepsOf(this.routes, net);
    this.trial = { net, steps: before };
    this.touchedElement[0] = element;
    this.replace({ net, steps });
    tracker.netChanged(measureNet(this.routes, net, this.objective.net));
    tracker.moved({ net, before });
    if (this.overflow === committed.overflow) return tracker.cost() - committed.cost;
    if (this.overflow < committed.overflow) return -Infinity;
    this.undo();
    return Infinity;
  }

  private replace({ net, steps }: Trial): void {
    const { board } = this;
    const occupy = (some: Int32Array, times: number): void => {
      for (const step of some) {
        this.overflow -= Math.max(0, -board.room[step]);
        board.kernels.occupy(step, times);
        this.overflow += Math.max(0, -board.room[step]);
      }
    };
    board.kernels.take(net);
    occupy(stepsOf(this.routes, net), -1);
    occupy(steps, 1);
    setRoute(this.routes, net, steps);
  }
}
