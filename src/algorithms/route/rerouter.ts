import { IntList } from '../../domain/int-list.js';
import { directionOf, Frame, nodeOf, UP } from '../../domain/route/grid.js';
import { Board, type BoardState } from './board.js';
import { Maze } from './maze.js';
import { firstHeading, NetTree } from './net-tree.js';

/** A new path must save this much, or may cost this much more where equal ones are welcome. */
const MARGIN_OF_COST = 1e-3;
/** Each try walks the whole tree, so a net of thousands of pins takes seconds. */
const STEPS_BETWEEN_POLLS = 256;

/** Which parts of a route to try again, and how. */
export interface Attempt {
  /** Only branches with an overflowing step, or all. */
  readonly branches: 'overflowing' | 'all';
  /** Whether to take up each fork with all its branches too, which lets Steiner points move. */
  readonly forks: boolean;
  /** Whether a path of the same cost replaces the old one. */
  readonly drifts?: boolean;
  /** How many tiles a new path may stray from the box round the old one. */
  readonly margin: number;
  /** How many steps of a long branch are taken up on each side of the one that is in question. */
  readonly reach: number;
  /** The cost of each step of overflow. */
  readonly penalty: number;
  /** Any natural number. It varies the choices that are otherwise arbitrary. */
  readonly turn: number;
}

/**
 * Improves one route at a time. A branch is the wire between two pins or forks. Taking it up leaves
 * two pieces, and the cheapest path between any two of their nodes takes its place.
 */
export class Rerouter {
  readonly board: Board;
  /** No new path leaves it. */
  readonly frame = new Frame();
  private readonly tree: NetTree;
  private readonly maze: Maze;
  /** By step, the last visit in which it was tried or laid. */
  private readonly triedIn: Int32Array;
  private visit = 0;
  private readonly removed = new IntList();
  private readonly added = new IntList();
  /** A node of each piece that is left. */
  private readonly ends = new IntList();
  private readonly sources = new IntList();
  private readonly targets = new IntList();

  constructor(
    state: BoardState,
    private readonly shouldStop = (): boolean => false,
  ) {
    this.board = new Board(state);
    this.tree = new NetTree(this.board);
    this.maze = new Maze(this.board);
    this.triedIn = new Int32Array(state.room.length);
    this.frame.over(state.mesh);
  }

  /** Edits `route`, a tree that lies on the board, in place. Says whether it changed. */
  improve(net: number, route: IntList, attempt: Attempt): boolean {
    const { board, tree, triedIn } = this;
    const visit = ++this.visit;
    let changed = false;
    board.penalty = attempt.penalty;
    tree.begin(net);
    for (let at = 0; at < route.length; at++) tree.toggle(route.items[at]);

    for (let at = 0; this.goesOn(route, at); at++) {
      const step = route.items[at];
      if (attempt.branches === 'overflowing' && board.room[step] >= 0) continue;
      if (triedIn[step] === visit || !tree.has(step)) continue;
      this.removed.length = this.ends.length = 0;
      tree.toggle(step);
      this.removed.push(step);
      this.ends.push(tree.prune(nodeOf(step), this.removed, attempt.reach));
      this.ends.push(
        tree.prune(nodeOf(step) + board.stride[directionOf(step)], this.removed, attempt.reach),
      );
      if (this.reconnect(attempt)) changed = true;
    }
    for (let at = 0; attempt.forks && this.goesOn(route, at); at++) {
      const step = route.items[at];
      if (this.reforked(nodeOf(step), attempt)) changed = true;
      if (this.reforked(nodeOf(step) + board.stride[directionOf(step)], attempt)) changed = true;
    }
    tree.finish(route);
    return changed;
  }

  private goesOn(route: IntList, at: number): boolean {
    return at < route.length && ((at + 1) % STEPS_BETWEEN_POLLS !== 0 || !this.shouldStop());
  }

  /** Takes up every branch at a node where several meet, once a visit. */
  private reforked(node: number, attempt: Attempt): boolean {
    const { board, tree, triedIn } = this;
    const links = tree.linksOf(node);
    const others = links & (links - 1);
    // No step has the fourth direction, so its place can remember the node.
    const note = board.stepOf(node, UP) + 1;
    if (triedIn[note] === this.visit || (tree.isPin(node) ? others : others & (others - 1)) === 0)
      return false;
    triedIn[note] = this.visit;

    this.removed.length = this.ends.length = 0;
    if (tree.isPin(node)) this.ends.push(node);
    for (let left = links; left > 0; left &= left - 1) {
      const heading = firstHeading(left);
      const step = board.stepOf(node, heading);
      tree.toggle(step);
      this.removed.push(step);
      this.ends.push(tree.prune(node + board.stride[heading], this.removed));
    }
    // Which piece is joined first decides the result, so each visit begins with another.
    const { items, length } = this.ends;
    const first = (attempt.turn + node) % length;
    const chosen = items[first];
    items[first] = items[0];
    items[0] = chosen;
    return this.reconnect(attempt);
  }

  /** Joins the pieces at less cost than the removed steps had, or else puts those back. */
  private reconnect({ drifts, margin }: Attempt): boolean {
    const { board, tree, maze, removed, added, triedIn } = this;
    let budget = drifts ? MARGIN_OF_COST : -MARGIN_OF_COST;
    maze.window.clear();
    for (let at = 0; at < removed.length; at++) {
      const step = removed.items[at];
      board.occupy(step, -1);
      budget += board.costOf(step);
      triedIn[step] = this.visit;
      maze.window.cover(board.column[nodeOf(step)], board.row[nodeOf(step)]);
    }
    for (let at = 0; at < this.ends.length; at++) {
      maze.window.cover(board.column[this.ends.items[at]], board.row[this.ends.items[at]]);
    }
    maze.window.widen(margin, this.frame);

    added.length = 0;
    const cheapestStep =
      board.mesh.layers > 1 ? Math.min(board.wireCost, board.viaCost) : board.wireCost;
    for (let gaps = this.ends.length - 1; gaps > 0 && budget > 0; gaps--) {
      const spare = budget - (gaps - 1) * cheapestStep;
      budget -= spare > cheapestStep ? this.joinNearest(spare) : Infinity;
      for (let at = 0; budget > 0 && at < maze.path.length; at++) {
        tree.toggle(maze.path.items[at]);
        added.push(maze.path.items[at]);
      }
    }

    const succeeded = budget > 0;
    if (!succeeded) {
      for (let at = 0; at < added.length; at++) tree.toggle(added.items[at]);
      for (let at = 0; at < removed.length; at++) tree.toggle(removed.items[at]);
    }
    const kept = succeeded ? added : removed;
    for (let at = 0; at < kept.length; at++) {
      board.occupy(kept.items[at], 1);
      triedIn[kept.items[at]] = this.visit;
    }
    removed.length = 0;
    for (let at = 0; succeeded && at < this.ends.length; at++)
      tree.prune(this.ends.items[at], removed);
    for (let at = 0; at < removed.length; at++) board.occupy(removed.items[at], -1);
    return succeeded;
  }

  /** The cheapest path from the first end's piece to any other piece, searched from the smaller side. */
  private joinNearest(budget: number): number {
    const { tree, ends, sources, targets } = this;
    sources.length = targets.length = 0;
    tree.collect(ends.items[0], sources);
    for (let at = 1; at < ends.length; at++) {
      if (ends.length === 2 || !sources.includes(ends.items[at]))
        tree.collect(ends.items[at], targets);
    }
    return sources.length <= targets.length
      ? this.maze.connect(sources, targets, budget)
      : this.maze.connect(targets, sources, budget);
  }
}
