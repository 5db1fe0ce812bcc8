import { demandOf, EAST, Frame, nodeAt, NORTH, stepFrom, tileOf, type Mesh } from './grid.js';

/** A cut that more nets must cross than it can carry, whatever their routes. */
export interface Bottleneck {
  readonly place: string;
  readonly nets: number;
  /** The tracks that they need: a wide net takes several. A track holds the narrowest net. */
  readonly demand: number;
  /** The tracks that the cut has. */
  readonly capacity: number;
}

/** By place, a number of nets and the tracks that they need. */
class Tally {
  readonly nets: Int32Array;
  readonly demand: Float64Array;

  constructor(places: number) {
    this.nets = new Int32Array(places);
    this.demand = new Float64Array(places);
  }

  add(place: number, nets: number, tracksEach: number): void {
    this.nets[place] += nets;
    this.demand[place] += nets * tracksEach;
  }
}

/**
 * The overloaded cuts among the straight lines across the grid and the borders of single tiles,
 * worst first. Each proves that no routing is free of overflow.
 */
export function bottlenecksOf(mesh: Mesh): Bottleneck[] {
  const { columns, rows, layers, netStart, pinNode } = mesh;
  const narrowest = narrowestNet(mesh);
  if (narrowest < 0) return [];
  // What crosses each line is the running sum of these.
  const acrossColumn = new Tally(columns);
  const acrossRow = new Tally(rows);
  const leaving = new Tally(columns * rows);
  const lastNet = new Int32Array(columns * rows).fill(-1);
  const frame = new Frame();
  for (let net = 0; net < mesh.netCount; net++) {
    if (frame.around(mesh, net).halfPerimeter === 0) continue;
    const width = tracksOf(mesh, net, narrowest);
    acrossColumn.add(frame.left, 1, width);
    acrossColumn.add(frame.right, -1, width);
    acrossRow.add(frame.bottom, 1, width);
    acrossRow.add(frame.top, -1, width);
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const tile = tileOf(mesh, pinNode[pin]);
      if (lastNet[tile] !== net) leaving.add(tile, 1, width);
      lastNet[tile] = net;
    }
  }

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
      const demand = leaving.demand[y * columns + x];
      if (demand <= east + north) continue;
      const capacity = east + north + tracks(x - 1, y, EAST) + tracks(x, y - 1, NORTH);
      const nets = leaving.nets[y * columns + x];
      if (demand > capacity)
        found.push({ place: `the border of tile (${x},${y})`, nets, demand, capacity });
    }
  }
  const lines = [
    ['columns', acrossColumn, columnTracks],
    ['rows', acrossRow, rowTracks],
  ] as const;
  for (const [kind, changes, capacities] of lines) {
    for (let line = 0, nets = 0, demand = 0; line < capacities.length; line++) {
      nets += changes.nets[line];
      demand += changes.demand[line];
      const place = `the line between ${kind} ${line} and ${line + 1}`;
      if (demand > capacities[line])
        found.push({ place, nets, demand, capacity: capacities[line] });
    }
  }
  return found.sort((a, b) => b.demand - b.capacity - (a.demand - a.capacity));
}

/** Of those that leave their tile; -1 if none does. */
function narrowestNet(mesh: Mesh): number {
  const frame = new Frame();
  let narrowest = -1;
  for (let net = 0; net < mesh.netCount; net++) {
    const isNarrower = narrowest < 0 || mesh.netWidth[net] < mesh.netWidth[narrowest];
    if (isNarrower && frame.around(mesh, net).halfPerimeter > 0) narrowest = net;
  }
  return narrowest;
}

/** The whole wires of `narrowest` that one of `net` displaces, on whichever layer that is least. */
function tracksOf(mesh: Mesh, net: number, narrowest: number): number {
  let least = Infinity;
  for (let layer = 0; layer < mesh.layers; layer++) {
    const track = demandOf(mesh, narrowest, layer);
    least = Math.min(least, track > 0 ? Math.floor(demandOf(mesh, net, layer) / track) : 1);
  }
  return least;
}

export function describeBottleneck({ place, nets, demand, capacity }: Bottleneck): string {
  const width = demand > nets ? `, as wide as ${demand},` : '';
  return `${nets} ${nets === 1 ? 'net' : 'nets'}${width} must cross ${place}, which can carry ${capacity}`;
}
