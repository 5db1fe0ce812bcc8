import { Frame, type Mesh } from '../../../domain/route/grid.js';
import {
  copyRoutes,
  emptyRoutes,
  setRoute,
  stepsOf,
  type Routes,
} from '../../../domain/route/routes.js';
import type { Random } from '../../random.js';
import { Board } from '../board.js';

export const COST_FORMULAS = ['exponential', 'logistic'] as const;

export interface CostFormula {
  /** Equation 6 of Sait and Siddiqi, or their equation 5, which is meant for very large designs. */
  readonly formula: (typeof COST_FORMULAS)[number];
  /** The height of the logistic formula. */
  readonly penalty: number;
}

/** Keeps a path's cost small enough that one more tile still shows in single precision. */
const MAX_EXPONENT = 12;
/** As good as the look-up tables that the papers take their trees from. */
const EXACT_PINS = 8;
const WINDOW_PINS = 7;
/** Growing a tree takes a search from all of it for each pin, so larger nets are decomposed. */
const MAX_GROWN_PINS = 1000;

/** The overflow on some steps, and how many of them are exactly full. */
export interface Crowding {
  overflow: number;
  full: number;
}

/** Maze routing with framing, on one layer, and the routes that it has made. Both papers use it. */
export class FramedRouter {
  readonly board: Board;
  routes: Routes;
  /** Over the whole grid. */
  readonly total = { overflow: 0, full: 0, length: 0 };
  private readonly grid = new Frame();
  private beta = NaN;

  constructor(
    readonly mesh: Mesh,
    private readonly cost: CostFormula,
    private readonly random: Random,
  ) {
    this.board = new Board(mesh);
    this.routes = emptyRoutes(mesh.netCount);
    this.grid.over(mesh);
  }

  setBeta(beta: number): void {
    if (beta === this.beta) return;
    this.beta = beta;
    for (let step = 0; step < this.board.price.length; step++) this.reprice(step);
  }

  /** The box round a net's pins, widened by BOX_SIZE. */
  frameOf(net: number, boxSize: number, into: Frame): Frame {
    return into.around(this.mesh, net).widen(boxSize, this.grid);
  }

  /** Takes a net off the board, and returns the route that it had. */
  ripUp(net: number): Int32Array {
    const steps = stepsOf(this.routes, net);
    this.occupy(net, steps, -1);
    this.routes.count[net] = 0;
    return steps;
  }

  /** Gives a net that has no route this one. */
  lay(net: number, steps: Int32Array): void {
    setRoute(this.routes, net, steps);
    this.occupy(net, steps, 1);
  }

  restore(routes: Routes): void {
    for (let net = 0; net < this.mesh.netCount; net++) this.ripUp(net);
    this.routes = copyRoutes(routes);
    for (let net = 0; net < this.mesh.netCount; net++) this.occupy(net, stepsOf(routes, net), 1);
  }

  /** Grows a tree from a random pin: each time, the cheapest path from all of it to any other pin. */
  route(net: number, boxSize: number): void {
    const { netStart, pinNode } = this.mesh;
    const pins = netStart[net + 1] - netStart[net];
    if (pins > MAX_GROWN_PINS) {
      this.routeDecomposed(net, boxSize);
      return;
    }
    const root = pinNode[netStart[net] + this.random.int(pins)];
    this.board.kernels.growTree(net, root, this.within(boxSize));
    this.lay(net, this.board.list('output'));
  }

  steinerLengthOf(net: number): number {
    return this.board.kernels.buildSteinerTree(net, EXACT_PINS, WINDOW_PINS);
  }

  /** Routes each edge of a Steiner tree as a two-pin net in a frame of its own. Returns the tree's length. */
  routeDecomposed(net: number, boxSize: number): number {
    const length = this.steinerLengthOf(net);
    this.board.kernels.routeTreeEdges(net, this.within(boxSize));
    this.lay(net, this.board.list('output'));
    return length;
  }

  /** Of the steps that a net uses now. */
  crowdingOf(net: number, into: Crowding): Crowding {
    const { first, count, steps } = this.routes;
    const { room } = this.board;
    into.overflow = into.full = 0;
    for (let at = first[net], end = at + count[net]; at < end; at++) {
      if (room[steps[at]] < 0) into.overflow -= room[steps[at]];
      else if (room[steps[at]] === 0) into.full++;
    }
    return into;
  }

  /** A user's box may be of any size, but a kernel's is a small integer. */
  private within(boxSize: number): number {
    return Math.min(boxSize, this.grid.halfPerimeter);
  }

  private occupy(net: number, steps: Int32Array, times: number): void {
    const { board, total } = this;
    board.kernels.take(net);
    total.length += times * steps.length;
    for (const step of steps) {
      const before = board.room[step];
      board.kernels.occupy(step, times);
      const after = board.room[step];
      total.overflow += Math.max(0, -after) - Math.max(0, -before);
      total.full += Number(after === 0) - Number(before === 0);
      this.reprice(step);
    }
  }

  /** With u the use of a step and c its capacity, the room left is c - u. */
  private reprice(step: number): void {
    const { room, price } = this.board;
    price[step] =
      this.cost.formula === 'exponential'
        ? Math.exp(Math.min(MAX_EXPONENT, this.beta - room[step]))
        : this.cost.penalty / (1 + Math.exp(this.beta * room[step]));
  }
}
