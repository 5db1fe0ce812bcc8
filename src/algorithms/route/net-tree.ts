import { IntList } from '../../domain/int-list.js';
import { directionOf, nodeOf } from '../../domain/route/grid.js';
import { BACK, HEADINGS, reverse, type Board } from './board.js';

/** More steps than any branch has. */
export const MAX_REACH = 1 << 29;

const LINKS = (1 << HEADINGS) - 1;
const PIN = 1 << HEADINGS;
const REACHED = PIN << 1;

/** The heading of the lowest link among some. */
export const firstHeading = (links: number): number => 31 - Math.clz32(links & -links);

/** The route of one net, drawn on the board so that it can be walked and edited. It has no loops. */
export class NetTree {
  /** By node, a bit for each heading in which the route leaves it, and one if it is a pin. */
  private readonly marks: Uint8Array;
  /** For `collect`: the heading that leads back from each collected node. */
  private readonly way = new IntList();
  private readonly nodes = new IntList();
  private net = 0;

  constructor(private readonly board: Board) {
    this.marks = new Uint8Array(board.column.length);
  }

  /** Takes a net in hand with no route yet. `finish` must follow. */
  begin(net: number): void {
    const { netStart, pinNode } = this.board.mesh;
    this.net = net;
    this.board.take(net);
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) this.marks[pinNode[pin]] |= PIN;
  }

  /**
   * Lists the steps of the route, which must be in one piece, and wipes the board's marks. The order
   * is depth first from the first pin, going straight on where that is possible.
   */
  finish(steps: IntList): void {
    const { board, marks, nodes: forks } = this;
    const { netStart, pinNode } = board.mesh;
    steps.length = forks.length = 0;
    if (netStart[this.net] < netStart[this.net + 1]) forks.push(pinNode[netStart[this.net]]);
    while (forks.length > 0) {
      let node = forks.items[--forks.length];
      for (let heading = 0, links = marks[node] & LINKS; links > 0; links = marks[node] & LINKS) {
        if ((links & (1 << heading)) === 0) heading = firstHeading(links);
        if (links !== 1 << heading) forks.push(node);
        const step = board.stepOf(node, heading);
        this.toggle(step);
        steps.push(step);
        node += board.stride[heading];
      }
    }
    for (let pin = netStart[this.net]; pin < netStart[this.net + 1]; pin++) marks[pinNode[pin]] = 0;
  }

  linksOf(node: number): number {
    return this.marks[node] & LINKS;
  }

  isPin(node: number): boolean {
    return this.marks[node] >= PIN;
  }

  has(step: number): boolean {
    return (this.marks[nodeOf(step)] & (1 << directionOf(step))) !== 0;
  }

  /** Draws a step that is absent, or rubs out one that is there. It takes no capacity by itself. */
  toggle(step: number): void {
    const node = nodeOf(step);
    const direction = directionOf(step);
    this.marks[node] ^= 1 << direction;
    this.marks[node + this.board.stride[direction]] ^= 1 << (direction + BACK);
  }

  /** Rubs out the stub that ends at a node, or `most` steps of it, and lists its steps. Returns its root. */
  prune(node: number, removed: IntList, most = MAX_REACH): number {
    for (
      let marks = this.marks[node];
      most-- > 0 && marks > 0 && marks < PIN && (marks & (marks - 1)) === 0;
      marks = this.marks[node]
    ) {
      const heading = firstHeading(marks);
      const step = this.board.stepOf(node, heading);
      this.toggle(step);
      removed.push(step);
      node += this.board.stride[heading];
    }
    return node;
  }

  /** Appends the nodes of the piece that holds `start`, each after the one that leads to it. */
  collect(start: number, into: IntList): void {
    const { marks, way } = this;
    const { stride } = this.board;
    const base = into.length;
    way.length = 0;
    into.push(start);
    way.push(HEADINGS);
    for (let at = base; at < into.length; at++) {
      const node = into.items[at];
      for (
        let links = marks[node] & LINKS & ~(1 << way.items[at - base]);
        links > 0;
        links &= links - 1
      ) {
        const heading = firstHeading(links);
        into.push(node + stride[heading]);
        way.push(reverse(heading));
      }
    }
  }

  /** Draws any steps that join the pins in one piece, less their repeats, loops and stubs. */
  drawTidied(steps: ArrayLike<number>, count = steps.length): void {
    const { board, marks, nodes } = this;
    const { netStart, pinNode } = board.mesh;
    if (netStart[this.net] === netStart[this.net + 1]) return;
    for (let at = 0; at < count; at++) if (!this.has(steps[at])) this.toggle(steps[at]);

    // A walk that rubs out whatever leads to a node that it has reached already.
    const { way } = this;
    nodes.length = way.length = 0;
    nodes.push(pinNode[netStart[this.net]]);
    way.push(HEADINGS);
    marks[nodes.items[0]] |= REACHED;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes.items[at];
      for (let links = marks[node] & LINKS & ~(1 << way.items[at]); links > 0; links &= links - 1) {
        const heading = firstHeading(links);
        const next = node + board.stride[heading];
        if (marks[next] & REACHED) {
          this.toggle(board.stepOf(node, heading));
          continue;
        }
        marks[next] |= REACHED;
        nodes.push(next);
        way.push(reverse(heading));
      }
    }
    for (let at = 0; at < nodes.length; at++) marks[nodes.items[at]] &= ~REACHED;
    for (let at = 0; at < nodes.length; at++) this.prune(nodes.items[at], way);
  }
}
