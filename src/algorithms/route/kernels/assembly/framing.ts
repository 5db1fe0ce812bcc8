// The papers' maze routing with framing, on one layer. Each kernel gives a net's steps, not yet laid.
import { List, output } from './list';
import { maze } from './maze';
import { netStart, pinNode } from './mesh';
import * as tree from './net-tree';
import { edges, tileAt } from './point-tree';

const reached = new List();
const unreached = new List();
const drawn = new List();

/** Grows a tree from a root: each time, the cheapest path from all of it to any other pin. */
export function growTree(net: i32, root: i32, boxSize: i32): void {
  tree.begin(net);
  maze.window.around(net);
  maze.window.widen(boxSize);
  while (true) {
    reached.length = unreached.length = 0;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      if (pinNode[pin] !== root && tree.linksOf(pinNode[pin]) === 0) unreached.push(pinNode[pin]);
    }
    if (unreached.length === 0) break;
    tree.collect(root, reached);
    maze.connect(reached, unreached, Infinity);
    tree.toggleAll(maze.path, 0, maze.path.length);
  }
  output.length = 0;
  tree.finish(output);
}

/** Routes each edge of the Steiner tree last built as a two-pin net in a frame of its own. */
export function routeTreeEdges(net: i32, boxSize: i32): void {
  tree.begin(net);
  drawn.length = 0;
  for (let at = 0; at < edges.length; at += 2) {
    reached.length = unreached.length = 0;
    reached.push(tileAt(edges[at]));
    unreached.push(tileAt(edges[at + 1]));
    maze.window.clear();
    maze.window.cover(reached[0]);
    maze.window.cover(unreached[0]);
    maze.window.widen(boxSize);
    maze.connect(reached, unreached, Infinity);
    drawn.append(maze.path, 0, maze.path.length);
  }
  tree.drawTidied(drawn);
  output.length = 0;
  tree.finish(output);
}
