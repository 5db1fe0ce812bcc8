import { IntList } from '../../../domain/int-list.js';
import { Frame, type Mesh } from '../../../domain/route/grid.js';
import {
  copyRoutes,
  emptyRoutes,
  setRoute,
  stepsOf,
  type Routes,
} from '../../../domain/route/routes.js';
import type { Random } from '../../random.js';
import { Board, emptyBoard, unitCosts } from '../board.js';
import { Maze } from '../maze.js';
import { NetTree } from '../net-tree.js';
import { PointTree } from '../steiner/point-tree.js';
import { SteinerBuilder } from '../steiner/steiner-tree.js';
import { terminalLoader } from '../terminals.js';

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
  private readonly tree: NetTree;
  private readonly maze: Maze;
  private readonly grid = new Frame();
  private readonly reached = new IntList();
  private readonly unreached = new IntList();
  private readonly steps = new IntList();
  private readonly steiner = new SteinerBuilder(EXACT_PINS, WINDOW_PINS);
  private readonly points = new PointTree();
  private readonly loadTerminals: (net: number, tree: PointTree) => PointTree;
  private beta = NaN;

  constructor(
    readonly mesh: Mesh,
    private readonly cost: CostFormula,
    private readonly random: Random,
  ) {
    this.board = new Board(emptyBoard(mesh, unitCosts(mesh)));
    this.board.penalty = 0;
    this.tree = new NetTree(this.board);
    this.maze = new Maze(this.board);
    this.routes = emptyRoutes(mesh.netCount);
    this.loadTerminals = terminalLoader(mesh);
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
    const { tree, maze, reached, unreached } = this;
    const pins = this.mesh.pinNode.subarray(this.mesh.netStart[net], this.mesh.netStart[net + 1]);
    if (pins.length > MAX_GROWN_PINS) {
      this.routeDecomposed(net, this.steinerTreeOf(net), boxSize);
      return;
    }
    const root = pins[this.random.int(pins.length)];
    tree.begin(net);
    this.frameOf(net, boxSize, maze.window);
    while (true) {
      reached.length = unreached.length = 0;
      for (const pin of pins) if (pin !== root && tree.linksOf(pin) === 0) unreached.push(pin);
      if (unreached.length === 0) break;
      tree.collect(root, reached);
      maze.connect(reached, unreached, Infinity);
      for (let at = 0; at < maze.path.length; at++) tree.toggle(maze.path.items[at]);
    }
    this.layTree(net);
  }

  /** The next call writes over it. */
  steinerTreeOf(net: number): PointTree {
    this.steiner.build(this.loadTerminals(net, this.points));
    return this.points;
  }

  /** Routes each edge of a Steiner tree as a two-pin net in a frame of its own. */
  routeDecomposed(net: number, points: PointTree, boxSize: number): void {
    const { tree, maze, reached, unreached, steps } = this;
    tree.begin(net);
    steps.length = 0;
    points.walk(0, (near, far) => {
      reached.length = unreached.length = 0;
      reached.push(points.y[near] * this.mesh.columns + points.x[near]);
      unreached.push(points.y[far] * this.mesh.columns + points.x[far]);
      maze.window.clear().cover(points.x[near], points.y[near]);
      maze.window.cover(points.x[far], points.y[far]);
      maze.window.widen(boxSize, this.grid);
      maze.connect(reached, unreached, Infinity);
      for (let at = 0; at < maze.path.length; at++) steps.push(maze.path.items[at]);
    });
    tree.drawTidied(steps.items, steps.length);
    this.layTree(net);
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

  private layTree(net: number): void {
    this.tree.finish(this.steps);
    this.lay(net, this.steps.items.subarray(0, this.steps.length));
  }

  private occupy(net: number, steps: Int32Array, times: number): void {
    const { board, total } = this;
    board.take(net);
    total.length += times * steps.length;
    for (const step of steps) {
      const before = board.room[step];
      board.occupy(step, times);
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
