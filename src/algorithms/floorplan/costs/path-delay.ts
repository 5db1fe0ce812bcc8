import type { Floorplan } from '../../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../../domain/floorplan/instance.js';
import { NetTree } from './net-tree.js';

/** The delay of the slowest path: for each of its nets, the block's delay plus the Elmore delay. */
export function pathDelay(instance: FloorplanInstance): (floorplan: Floorplan) => number {
  const { design, timing } = instance;
  const tree = new NetTree(instance);
  const timedNets = Int32Array.from(new Set(timing.paths.flat().map(({ net }) => net)));
  const paths = timing.paths.map((path) => Int32Array.from(path, ({ pin }) => pin));
  const pinDelay = new Float64Array(design.pinCell.length);
  return (floorplan) => {
    tree.follow(floorplan);
    for (const net of timedNets) {
      const first = design.netStart[net];
      tree.build(net);
      const delays = tree.delays(net);
      for (let pin = first; pin < design.netStart[net + 1]; pin++) {
        pinDelay[pin] = timing.blockDelay[net] + delays[pin - first];
      }
    }
    let worst = 0;
    for (const path of paths) {
      let delay = 0;
      for (let step = 0; step < path.length; step++) delay += pinDelay[path[step]];
      worst = Math.max(worst, delay);
    }
    return worst;
  };
}

/** The slowest path if wires took no time. */
export function blockDelayBound({ timing }: FloorplanInstance): number {
  return timing.paths
    .map((path) => path.reduce((sum, { net }) => sum + timing.blockDelay[net], 0))
    .reduce((a, b) => Math.max(a, b), 0);
}
