import { Frame, type Mesh } from '../../domain/route/grid.js';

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
