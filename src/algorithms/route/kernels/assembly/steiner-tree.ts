// Rectilinear Steiner trees: shortest ones for small nets, and nearly so for large ones.
import { buildExactTree, solveExactly } from './exact-steiner';
import { List } from './list';
import * as points from './point-tree';
import { firstLink, linkEnd, nextLink, NO_LINK, x, y } from './point-tree';
import { isStopped, spend } from './polling';
import { buildSpanningTree } from './spanning-tree';

/** Beyond this, a net gets only its spanning tree and the windows. */
const MAX_SUBSTITUTED_TERMINALS = 1000;
const LEAST_WINDOW = 4;

/** By point of a walk: the one before it, and the longest edge on the way, with its far end. */
const parent = new List();
const longest = new List();
const longestEnd = new List();
const members = new List();
const ends = new List();

/**
 * Builds a net's tree in `points`, and returns its length. Nets of up to `exactPins` tiles are solved
 * exactly. In larger ones, so is each part of the tree with up to `windowPins` ends, unless that is 0.
 * `noise` disturbs the spanning tree that they start from.
 */
export function buildSteinerTree(net: i32, exactPins: i32, windowPins: i32, noise: i32): i32 {
  points.load(net);
  const terminals = points.terminals;
  if (terminals === 2) points.join(0, 1);
  else if (terminals === 3) addFork(0, 1, 2);
  else if (terminals > 3 && terminals <= exactPins) {
    ends.length = 0;
    for (let point = 0; point < terminals; point++) ends.push(point);
    solveExactly(ends);
    buildExactTree(ends);
  } else if (terminals > 3) {
    const isHuge = terminals > MAX_SUBSTITUTED_TERMINALS;
    buildSpanningTree(noise);
    while (!isHuge && substituteEdges() && !isStopped());
    const centres = windowPins > 0 || isHuge ? x.length : 0;
    for (let point = 0; point < centres && !isStopped(); point++)
      solveWindow(point, max(LEAST_WINDOW, windowPins));
  }
  points.listEdges();
  let length = 0;
  for (let at = 0; at < points.edges.length; at += 2)
    length += points.distance(points.edges[at], points.edges[at + 1]);
  return length;
}

function median(a: i32, b: i32, c: i32): i32 {
  return max(min(a, b), min(max(a, b), c));
}

/** Joins three points by their shortest tree. */
function addFork(a: i32, b: i32, c: i32): void {
  const fork = points.addPoint(median(x[a], x[b], x[c]), median(y[a], y[b], y[c]));
  points.join(fork, a);
  points.join(fork, b);
  points.join(fork, c);
}

/**
 * One sweep of Borah, Owens and Irwin's step: join a point to the nearest place on an edge, and
 * drop the longest edge of the loop that this closes. Says whether the tree got shorter.
 */
function substituteEdges(): bool {
  let improved = false;
  for (let point = 0; point < x.length; point++) {
    const far = bestEdgeFor(point);
    if (far < 0) continue;
    const near = parent[far];
    const dropped = longestEnd[near];
    points.part(near, far);
    points.part(parent[dropped], dropped);
    addFork(near, far, point);
    points.dissolve(parent[dropped]);
    points.dissolve(dropped);
    improved = true;
  }
  return improved;
}

/** Walks the tree from a point. Returns the far end of the edge that it gains most by joining, or -1. */
function bestEdgeFor(point: i32): i32 {
  parent.resize(x.length);
  longest.resize(x.length);
  longestEnd.resize(x.length);
  parent[point] = -1;
  longest[point] = 0;
  members.length = 0;
  members.push(point);
  const atX = x[point];
  const atY = y[point];
  let best = -1;
  for (let at = 0, bestGain = 0; at < members.length; at++) {
    const near = members[at];
    for (let link = firstLink[near]; link !== NO_LINK; link = nextLink[link]) {
      const far = linkEnd[link];
      if (far === parent[near]) continue;
      const gap = abs(atX - median(atX, x[near], x[far])) + abs(atY - median(atY, y[near], y[far]));
      if (longest[near] - gap > bestGain) {
        bestGain = longest[near] - gap;
        best = far;
      }
      const length = points.distance(near, far);
      longestEnd[far] = select(far, longestEnd[near], length > longest[near]);
      longest[far] = max(length, longest[near]);
      parent[far] = near;
      members.push(far);
    }
  }
  spend(members.length);
  return best;
}

/** Grows a subtree round a point while it has at most `most` ends, and replaces it if it can. */
function solveWindow(centre: i32, most: i32): void {
  if (points.degreeOf(centre) < 2) return;
  parent.resize(x.length);
  parent[centre] = -1;
  members.length = ends.length = 0;
  members.push(centre);
  let length = 0;
  for (let at = 0; at < members.length; at++) {
    const point = members[at];
    const isTerminal = point < points.terminals;
    const onward = points.degreeOf(point) - i32(at > 0);
    const pending = members.length - at - 1;
    const opens = ends.length + pending + onward + i32(isTerminal) <= most;
    if (isTerminal || !opens) ends.push(point);
    for (let link = firstLink[point]; opens && link !== NO_LINK; link = nextLink[link]) {
      const next = linkEnd[link];
      if (next === parent[point]) continue;
      parent[next] = point;
      members.push(next);
      length += points.distance(point, next);
    }
  }
  if (ends.length < 3 || solveExactly(ends, length) === length) return;
  for (let at = 1; at < members.length; at++) points.part(members[at], parent[members[at]]);
  buildExactTree(ends);
  for (let at = 0; at < ends.length; at++) points.dissolve(ends[at]);
}
