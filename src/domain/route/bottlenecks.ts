import { demandOf, EAST, Frame, nodeAt, NORTH, stepFrom, tileOf, type Mesh } from './grid.js';

/** A cut that more nets must cross than it can carry, whatever their routes. */
export interface Bottleneck {
  readonly place: string;
  readonly nets: number;
  /** The narrowest of those nets fit this many times. */
  readonly capacity: number;
}

/**
 * The overloaded cuts among the straight lines across the grid and the borders of single tiles,
 * worst first. Each proves that no routing is free of overflow.
 */
export function bottlenecksOf(mesh: Mesh): Bottleneck[] {
  const { columns, rows, layers, netStart, pinNode } = mesh;
  // The nets across each line are the running sum of these.
  const acrossColumn = new Int32Array(columns);
  const acrossRow = new Int32Array(rows);
  const leaving = new Int32Array(columns * rows);
  const lastNet = new Int32Array(columns * rows).fill(-1);
  const frame = new Frame();
  let narrowest = -1;
  for (let net = 0; net < mesh.netCount; net++) {
    if (frame.around(mesh, net).halfPerimeter === 0) continue;
    if (narrowest < 0 || mesh.netWidth[net] < mesh.netWidth[narrowest]) narrowest = net;
    acrossColumn[frame.left]++;
    acrossColumn[frame.right]--;
    acrossRow[frame.bottom]++;
    acrossRow[frame.top]--;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const tile = tileOf(mesh, pinNode[pin]);
      if (lastNet[tile] !== net) leaving[tile]++;
      lastNet[tile] = net;
    }
  }
  if (narrowest < 0) return [];

  const tracks = (x: number, y: number, direction: number): number => {
    let sum = 0;
    for (let layer = 0; layer < layers && x >= 0 && y >= 0; layer++) {
      const capacity = mesh.capacity[stepFrom(nodeAt(mesh, x, y, layer), direction)];
      sum += Math.floor(capacity / demandOf(mesh, narrowest, layer));
    }
    return sum;
  };
  const found: Bottleneck[] = [];
  const columnTracks = new Float64Array(columns);
  const rowTracks = new Float64Array(rows);
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      const [east, north] = [tracks(x, y, EAST), tracks(x, y, NORTH)];
      columnTracks[x] += east;
      rowTracks[y] += north;
      const nets = leaving[y * columns + x];
      if (nets <= east + north) continue;
      const capacity = east + north + tracks(x - 1, y, EAST) + tracks(x, y - 1, NORTH);
      if (nets > capacity) found.push({ place: `the border of tile (${x},${y})`, nets, capacity });
    }
  }
  const lines = [
    ['columns', acrossColumn, columnTracks],
    ['rows', acrossRow, rowTracks],
  ] as const;
  for (const [kind, changes, capacities] of lines) {
    for (let line = 0, nets = 0; line < changes.length; line++) {
      nets += changes[line];
      const place = `the line between ${kind} ${line} and ${line + 1}`;
      if (nets > capacities[line]) found.push({ place, nets, capacity: capacities[line] });
    }
  }
  return found.sort((a, b) => b.nets - b.capacity - (a.nets - a.capacity));
}

export function describeBottleneck({ place, nets, capacity }: Bottleneck): string {
  return `${nets} nets must cross ${place}, which can carry ${capacity}`;
}
