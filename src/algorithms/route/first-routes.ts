import { IntList } from '../../domain/int-list.js';
import { farNodeOf, nodeOf, stepFrom, tileOf, UP } from '../../domain/route/grid.js';
import { emptyRoutes, setRoute, type Routes } from '../../domain/route/routes.js';
import type { Control } from '../control.js';
import { Board, type BoardState } from './board.js';
import { NetTree } from './net-tree.js';
import { Patterns } from './patterns.js';
import { PointTree } from './steiner/point-tree.js';
import { SteinerBuilder } from './steiner/steiner-tree.js';
import { netsBySize, terminalLoader } from './terminals.js';

export interface TreeEffort {
  /** Nets with up to this many tiles get a shortest Steiner tree. */
  readonly exactPins: number;
  /** In larger nets, so does each part of the tree with up to this many ends. */
  readonly windowPins: number;
}

/** What a first route pays for each step that it overflows. */
const FIRST_PENALTY = 2;
const NETS_BETWEEN_POLLS = 64;

/**
 * Routes every net of a projection along its Steiner tree, small nets first, with no detours.
 * After a stop the remaining nets still get routes, by the quickest means.
 */
export function firstRoutes(
  state: BoardState,
  effort: TreeEffort,
  control: Pick<Control, 'shouldStop'>,
): Routes {
  const { mesh } = state;
  const board = new Board(state);
  const [tree, patterns, points] = [new NetTree(board), new Patterns(board), new PointTree()];
  const loadTerminals = terminalLoader(mesh);
  const routes = emptyRoutes(mesh.netCount);
  const steps = new IntList();
  let steiner = new SteinerBuilder(effort.exactPins, effort.windowPins);
  let isHurried = false;
  board.penalty = FIRST_PENALTY;

  const tileAt = (point: number): number => points.y[point] * mesh.columns + points.x[point];
  const drawEdge = (near: number, far: number): void => {
    patterns.route(tileAt(near), tileAt(far), !isHurried);
    const { items, length } = patterns.path;
    for (let at = 1; at < length; at++) steps.push(patterns.stepBetween(items[at - 1], items[at]));
  };

  const order = netsBySize(mesh);
  for (let index = 0; index < order.length; index++) {
    const net = order[index];
    if (!isHurried && index % NETS_BETWEEN_POLLS === 0 && control.shouldStop()) {
      isHurried = true;
      steiner = new SteinerBuilder(0, 0);
    }
    tree.begin(net);
    steps.length = 0;
    steiner.build(loadTerminals(net, points));
    points.walk(0, drawEdge);
    // A via in every tile joins the two layers; those that lead nowhere are tidied away as stubs.
    for (let at = steps.length - 1; mesh.layers > 1 && at >= 0; at--) {
      steps.push(stepFrom(tileOf(mesh, nodeOf(steps.items[at])), UP));
      steps.push(stepFrom(tileOf(mesh, farNodeOf(mesh, steps.items[at])), UP));
    }
    tree.drawTidied(steps.items, steps.length);
    tree.finish(steps);
    for (let at = 0; at < steps.length; at++) board.occupy(steps.items[at], 1);
    setRoute(routes, net, steps.items, steps.length);
  }
  return routes;
}
