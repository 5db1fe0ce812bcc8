// Improves one route at a time. A branch is the wire between two pins or forks. Taking it up leaves
// two pieces, and the cheapest path between any two of their nodes takes its place.
import { costOf, occupy, occupyAll, room, setPenalty, viaCost, wireCost } from './board';
import { layers } from './host';
import { List } from './list';
import { maze } from './maze';
import { farNodeOf, nodeOf, nodes, stepOf, stride, UP } from './mesh';
import * as tree from './net-tree';
import { isStopped } from './polling';

/** A new path must save this much, or may cost this much more where equal ones are welcome. */
const MARGIN_OF_COST: f32 = 1e-3;

// The attempt in force. `Attempt` in `../../board.ts` says what each part is.
let triesAll = false;
let triesForks = false;
let drifts = false;
let margin = 0;
let reach = 0;
let turn = 0;

/** By step, the last visit in which it was tried or laid. */
const triedIn = new StaticArray<i32>(4 * nodes);
let visit = 0;
const removed = new List();
const added = new List();
/** A node of each piece that is left. */
const ends = new List();
const sources = new List();
const targets = new List();

export function setAttempt(
  allBranches: bool,
  forks: bool,
  takesEqual: bool,
  windowMargin: i32,
  branchReach: i32,
  penalty: f32,
  anyNumber: i32,
): void {
  triesAll = allBranches;
  triesForks = forks;
  drifts = takesEqual;
  margin = windowMargin;
  reach = branchReach;
  turn = anyNumber;
  setPenalty(penalty);
}

/** Tries a tree that lies on the board again. If it changes, appends its steps to `into`. */
export function improve(net: i32, steps: List, first: i32, count: i32, into: List): bool {
  const end = first + count;
  let due = first;
  while (!triesAll && due < end && room[steps[due]] >= 0) due++;
  if (due === end) return false;

  let changed = false;
  visit++;
  tree.begin(net);
  tree.toggleAll(steps, first, count);
  for (let at = due; at < end; at++) {
    if ((triesAll || room[steps[at]] < 0) && rebranched(steps[at])) changed = true;
  }
  for (let at = first; triesForks && at < end; at++) {
    if (reforked(nodeOf(steps[at]))) changed = true;
    if (reforked(farNodeOf(steps[at]))) changed = true;
  }
  if (changed) tree.finish(into);
  else tree.wipe(steps, first, count);
  return changed;
}

/** Takes up the branch that a step is in, once a visit. */
function rebranched(step: i32): bool {
  if (triedIn[step] === visit || !tree.has(step) || isStopped()) return false;
  removed.length = ends.length = 0;
  tree.toggle(step);
  removed.push(step);
  ends.push(tree.prune(nodeOf(step), removed, reach));
  ends.push(tree.prune(farNodeOf(step), removed, reach));
  return reconnected();
}

/** Takes up every branch at a node where several meet, once a visit. */
function reforked(node: i32): bool {
  const links = tree.linksOf(node);
  // No step has the fourth direction, so its place can remember the node.
  const note = stepOf(node, UP) + 1;
  if (popcnt(links) + i32(tree.isPin(node)) < 3 || triedIn[note] === visit || isStopped())
    return false;
  triedIn[note] = visit;

  removed.length = ends.length = 0;
  if (tree.isPin(node)) ends.push(node);
  for (let left = links; left > 0; left &= left - 1) {
    const step = stepOf(node, ctz(left));
    tree.toggle(step);
    removed.push(step);
    ends.push(tree.prune(node + stride[ctz(left)], removed, reach));
  }
  // Which piece is joined first decides the result, so each visit begins with another.
  ends.swap(0, (turn + node) % ends.length);
  return reconnected();
}

/** Joins the pieces at less cost than the removed steps had, or else puts those back. */
function reconnected(): bool {
  // Summed in single precision, a long branch with a penalty would seem dearer than itself.
  let budget: f64 = drifts ? MARGIN_OF_COST : -MARGIN_OF_COST;
  maze.window.clear();
  for (let at = 0; at < removed.length; at++) {
    const step = removed[at];
    occupy(step, -1);
    budget += costOf(step);
    triedIn[step] = visit;
    maze.window.cover(nodeOf(step));
  }
  for (let at = 0; at < ends.length; at++) maze.window.cover(ends[at]);
  maze.window.widen(margin);

  added.length = 0;
  const cheapestStep = layers > 1 ? min(wireCost, viaCost) : wireCost;
  for (let gaps = ends.length - 1; gaps > 0 && budget > 0; gaps--) {
    const spare = f32(budget) - f32(gaps - 1) * cheapestStep;
    budget -= spare > cheapestStep ? joinNearest(spare) : f32(Infinity);
    if (budget <= 0) break;
    tree.toggleAll(maze.path, 0, maze.path.length);
    added.append(maze.path, 0, maze.path.length);
  }
  if (budget <= 0) {
    tree.toggleAll(added, 0, added.length);
    tree.toggleAll(removed, 0, removed.length);
    occupyAll(removed, 0, removed.length, 1);
    return false;
  }

  occupyAll(added, 0, added.length, 1);
  for (let at = 0; at < added.length; at++) triedIn[added[at]] = visit;
  removed.length = 0;
  for (let at = 0; at < ends.length; at++) tree.prune(ends[at], removed);
  occupyAll(removed, 0, removed.length, -1);
  return true;
}

/** The cheapest path from the first end's piece to any other piece, searched from the smaller side. */
function joinNearest(budget: f32): f32 {
  sources.length = targets.length = 0;
  tree.collect(ends[0], sources);
  for (let at = 1; at < ends.length; at++) {
    if (added.length === 0 || sources.indexOf(ends[at]) < 0) tree.collect(ends[at], targets);
  }
  return sources.length <= targets.length
    ? maze.connect(sources, targets, budget)
    : maze.connect(targets, sources, budget);
}
