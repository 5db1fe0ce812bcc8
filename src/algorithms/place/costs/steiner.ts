import { lengthUnit, type Displacement } from '../../../domain/place/instance.js';
import type { Layout } from '../../../domain/place/layout.js';
import { netBox, pinX, pinY, type Placement } from '../../../domain/place/placement.js';
import { Journal } from './journal.js';

/** A net with more pins is estimated from its box, not given a tree. */
const MAX_TREE_PINS = 32;

/** The weighted length of rectilinear Steiner trees over all nets, in reported units. */
export class SteinerLength {
  private readonly shares: Journal;
  /** The nodes of the tree in the making, pins first, and each one's neighbour towards the root. */
  private readonly x = new Float64Array(2 * MAX_TREE_PINS);
  private readonly y = new Float64Array(2 * MAX_TREE_PINS);
  private readonly parent = new Int32Array(2 * MAX_TREE_PINS);
  /** For a pin not yet joined: how far it is from the tree, and the node whose edge is nearest. */
  private readonly gap = new Float64Array(MAX_TREE_PINS);
  private readonly edge = new Int32Array(MAX_TREE_PINS);

  constructor(private readonly layout: Layout) {
    this.shares = new Journal(layout.netCount);
  }

  evaluate(placement: Placement): number {
    this.shares.commit();
    this.shares.values.set(this.shares.values.map((_, net) => this.shareOf(placement, net)));
    return this.shares.values.reduce((sum, share) => sum + share, 0);
  }

  delta(placement: Placement, { nets, netCount }: Displacement): number {
    let growth = 0;
    for (let at = 0; at < netCount; at++)
      growth += this.shares.set(nets[at], this.shareOf(placement, nets[at]));
    return growth;
  }

  commit(): void {
    this.shares.commit();
  }

  undo(): void {
    this.shares.undo();
  }

  private shareOf(placement: Placement, net: number): number {
    const { layout } = this;
    const first = layout.netStart[net];
    const pins = layout.netStart[net + 1] - first;
    const scale = layout.netWeight[net] / lengthUnit(layout);
    if (pins > 3 && pins <= MAX_TREE_PINS) {
      for (let pin = 0; pin < pins; pin++) {
        this.x[pin] = pinX(layout, placement, first + pin);
        this.y[pin] = pinY(layout, placement, first + pin);
      }
      return scale * this.treeLength(pins);
    }
    const { left, bottom, right, top } = netBox(layout, placement, net);
    const half = right - left + top - bottom;
    if (pins <= 3) return scale * half;
    // Chung and Hwang's length for pins scattered evenly over an area: 0.76 sqrt(pins * area).
    return (
      scale *
      Math.max(half, 0.76 * Math.sqrt(pins * (right - left) * (top - bottom)) + 0.356 * half)
    );
  }

  /** Prim's method, in which the nearest pin joins the nearest point of the box round any edge. */
  private treeLength(pins: number): number {
    const { x, y, parent, gap, edge } = this;
    parent.fill(-1, 0, 2 * pins);
    parent[0] = 0;
    for (let pin = 1; pin < pins; pin++) this.findEdge(pin, 1);
    let length = 0;
    for (let fork = pins; fork < 2 * pins - 1; fork++) {
      let next = -1;
      for (let pin = 1; pin < pins; pin++)
        if (parent[pin] < 0 && (next < 0 || gap[pin] < gap[next])) next = pin;
      const split = edge[next];
      length += gap[next];
      x[fork] = median(x[next], x[split], x[parent[split]]);
      y[fork] = median(y[next], y[split], y[parent[split]]);
      parent[fork] = parent[split];
      parent[next] = fork;
      if (split !== 0) parent[split] = fork;
      for (let pin = 1; pin < pins; pin++) {
        if (parent[pin] >= 0) continue;
        if (edge[pin] === split) this.findEdge(pin, fork + 1);
        else this.tryEdge(pin, next);
      }
    }
    return length;
  }

  private findEdge(pin: number, nodes: number): void {
    this.gap[pin] = Infinity;
    for (let node = 0; node < nodes; node++) if (this.parent[node] >= 0) this.tryEdge(pin, node);
  }

  private tryEdge(pin: number, node: number): void {
    const { x, y } = this;
    const other = this.parent[node];
    const gap =
      Math.abs(x[pin] - median(x[pin], x[node], x[other])) +
      Math.abs(y[pin] - median(y[pin], y[node], y[other]));
    if (gap >= this.gap[pin]) return;
    this.gap[pin] = gap;
    this.edge[pin] = node;
  }
}

function median(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}
