import { chipOf, type Floorplan } from '../../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../../domain/floorplan/instance.js';
import { NetTree } from './net-tree.js';

/**
 * The greatest percentage by which an edge of a lattice over the chip is overfilled (Esbensen and
 * Kuh's Explorer, step 8). Each edge of a net's tree runs across and then up or down, between the
 * vertices nearest to its ends, and a net counts once on a lattice edge.
 */
export function congestion(instance: FloorplanInstance): (floorplan: Floorplan) => number {
  const { size, tracks, tracksOverBlocks } = instance.lattice;
  const tree = new NetTree(instance);
  /** The edge to the right of vertex v is 2v, and the one above it is 2v + 1. */
  const usage = new Int32Array(2 * size * size);
  const lastUser = new Int32Array(usage.length);
  /** The share of each vertex's cell that blocks cover. */
  const covered = new Float64Array(size * size);
  const nearest = (position: number): number =>
    position <= 0 ? 0 : Math.min(size - 1, position) | 0;

  function use(net: number, from: number, to: number, stride: number, direction: number): void {
    for (let vertex = Math.min(from, to); vertex < Math.max(from, to); vertex += stride) {
      const edge = 2 * vertex + direction;
      if (lastUser[edge] !== net) usage[edge]++;
      lastUser[edge] = net;
    }
  }

  function cover(left: number, bottom: number, right: number, top: number): void {
    for (let row = nearest(bottom); row <= nearest(top); row++) {
      const up = Math.max(0, Math.min(top, row + 1) - Math.max(bottom, row));
      for (let column = nearest(left); column <= nearest(right); column++) {
        const across = Math.min(right, column + 1) - Math.max(left, column);
        covered[row * size + column] += up * Math.max(0, across);
      }
    }
  }

  return (floorplan) => {
    const { left, bottom, right, top } = chipOf(instance, floorplan);
    const [pitchX, pitchY] = [(right - left) / size, (top - bottom) / size];
    const { x, y, width, height } = floorplan;
    covered.fill(0);
    for (let block = 0; block < x.length; block++) {
      const [column, row] = [(x[block] - left) / pitchX, (y[block] - bottom) / pitchY];
      cover(column, row, column + width[block] / pitchX, row + height[block] / pitchY);
    }

    usage.fill(0);
    lastUser.fill(-1);
    tree.follow(floorplan);
    for (let net = 0; net < instance.design.netCount; net++) {
      tree.build(net);
      for (let node = 0; node < tree.size; node++) {
        const above = tree.parent[node];
        if (above < 0) continue;
        const row = size * nearest((tree.y[above] - bottom) / pitchY);
        const column = nearest((tree.x[node] - left) / pitchX);
        use(net, row + nearest((tree.x[above] - left) / pitchX), row + column, 1, 0);
        use(net, row + column, size * nearest((tree.y[node] - bottom) / pitchY) + column, size, 1);
      }
    }

    let fullest = 1;
    for (let edge = 0; edge < usage.length; edge++) {
      if (usage[edge] === 0) continue;
      const vertex = edge >> 1;
      const share = Math.min(1, (covered[vertex] + covered[vertex + (edge & 1 ? size : 1)]) / 2);
      const capacity =
        (edge & 1 ? pitchX : pitchY) * (tracks + share * (tracksOverBlocks - tracks));
      fullest = Math.max(fullest, usage[edge] / capacity);
    }
    return 100 * (fullest - 1);
  };
}
