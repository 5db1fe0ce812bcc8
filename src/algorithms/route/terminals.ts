import { columnOf, Frame, rowOf, tileOf, type Mesh } from '../../domain/route/grid.js';
import type { PointTree } from './steiner/point-tree.js';

/** The nets that leave their tile, by the area that their pins enclose: least choice first. */
export function netsBySize(mesh: Mesh): Int32Array {
  const frame = new Frame();
  const keys = new Float64Array(mesh.netCount);
  let count = 0;
  for (let net = 0; net < mesh.netCount; net++) {
    if (frame.around(mesh, net).halfPerimeter > 0) keys[count++] = frame.area * mesh.netCount + net;
  }
  return Int32Array.from(keys.subarray(0, count).sort(), (key) => key % mesh.netCount);
}

/** Gives a way to set a tree's terminals to the distinct tiles of a net's pins. */
export function terminalLoader(mesh: Mesh): (net: number, tree: PointTree) => PointTree {
  const lastLoad = new Int32Array(mesh.columns * mesh.rows);
  let load = 0;
  return (net, tree) => {
    tree.clear();
    load++;
    for (let pin = mesh.netStart[net]; pin < mesh.netStart[net + 1]; pin++) {
      const tile = tileOf(mesh, mesh.pinNode[pin]);
      if (lastLoad[tile] !== load) tree.addTerminal(columnOf(mesh, tile), rowOf(mesh, tile));
      lastLoad[tile] = load;
    }
    return tree;
  };
}
