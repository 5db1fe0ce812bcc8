// A tree of points in the plane. The first `terminals` are given; the rest are Steiner points.
import { columns } from './host';
import { List } from './list';
import { column, netStart, pinNode, row, tileOf, tiles } from './mesh';

export const NO_LINK = -1;

export const x = new List();
export const y = new List();
export let terminals = 0;
/** Each edge is a link from either end. A Steiner point that has been given up has none. */
export const firstLink = new List();
export const nextLink = new List();
export const linkEnd = new List();
/** After `listEdges`: pairs of points, the one nearer to point 0 first. */
export const edges = new List();

const isLoaded = new StaticArray<bool>(tiles);

/** Becomes the distinct tiles of a net's pins, with no edges. */
export function load(net: i32): void {
  x.length = y.length = firstLink.length = nextLink.length = linkEnd.length = 0;
  for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
    const tile = tileOf(pinNode[pin]);
    if (!isLoaded[tile]) addPoint(column[tile], row[tile]);
    isLoaded[tile] = true;
  }
  terminals = x.length;
  for (let point = 0; point < terminals; point++) isLoaded[tileAt(point)] = false;
}

export function tileAt(point: i32): i32 {
  return y[point] * columns + x[point];
}

export function distance(a: i32, b: i32): i32 {
  return abs(x[a] - x[b]) + abs(y[a] - y[b]);
}

export function addPoint(atX: i32, atY: i32): i32 {
  x.push(atX);
  y.push(atY);
  firstLink.push(NO_LINK);
  return x.length - 1;
}

export function degreeOf(point: i32): i32 {
  let degree = 0;
  for (let link = firstLink[point]; link !== NO_LINK; link = nextLink[link]) degree++;
  return degree;
}

export function join(a: i32, b: i32): void {
  addLink(a, b);
  addLink(b, a);
}

export function part(a: i32, b: i32): void {
  dropLink(a, b);
  dropLink(b, a);
}

/** Takes a Steiner point out if it no longer branches, which never lengthens the tree. */
export function dissolve(point: i32): void {
  if (point < terminals || firstLink[point] === NO_LINK || degreeOf(point) > 2) return;
  const one = linkEnd[firstLink[point]];
  part(point, one);
  if (firstLink[point] === NO_LINK) {
    dissolve(one);
    return;
  }
  const other = linkEnd[firstLink[point]];
  part(point, other);
  join(one, other);
}

/** Fills `edges`, each after the edge that leads to it. */
export function listEdges(): void {
  edges.length = 0;
  if (terminals > 0) listEdgesFrom(0, -1);
  for (let at = 0; at < edges.length; at += 2) listEdgesFrom(edges[at + 1], edges[at]);
}

function listEdgesFrom(point: i32, parent: i32): void {
  for (let link = firstLink[point]; link !== NO_LINK; link = nextLink[link]) {
    if (linkEnd[link] === parent) continue;
    edges.push(point);
    edges.push(linkEnd[link]);
  }
}

function addLink(from: i32, to: i32): void {
  nextLink.push(firstLink[from]);
  firstLink[from] = linkEnd.length;
  linkEnd.push(to);
}

function dropLink(from: i32, to: i32): void {
  let link = firstLink[from];
  if (linkEnd[link] === to) {
    firstLink[from] = nextLink[link];
    return;
  }
  while (linkEnd[nextLink[link]] !== to) link = nextLink[link];
  nextLink[link] = nextLink[nextLink[link]];
}
