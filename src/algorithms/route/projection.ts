import { NetCollector } from '../../domain/net-collector.js';
import {
  demandOf,
  EAST,
  layerOf,
  NORTH,
  pitchOf,
  stepFrom,
  tileOf,
  type Mesh,
} from '../../domain/route/grid.js';

/**
 * A mesh with all layers' tracks added up, on which wires count in tracks. With `layers` 1, turning
 * is free. With 2, layer 0 has the horizontal tracks and layer 1 the vertical ones, so that each
 * turn costs the via that it will need.
 */
export function project(mesh: Mesh, layers: 1 | 2): Mesh {
  const { columns, rows, netCount, netStart, pinNode } = mesh;
  const tiles = columns * rows;
  const capacity = new Int32Array(4 * tiles * layers);
  const isVertical = new Uint8Array(mesh.layers);
  for (let layer = 0; layer < mesh.layers; layer++) {
    const pitch = pitchOf(mesh, layer);
    const tracksIn = [0, 0];
    for (const direction of [EAST, NORTH]) {
      const base = layers === 2 ? direction * tiles : 0;
      for (let tile = 0; tile < tiles; tile++) {
        const tracks = Math.floor(mesh.capacity[stepFrom(layer * tiles + tile, direction)] / pitch);
        const step = stepFrom(base + tile, direction);
        capacity[step] = Math.min(capacity[step] + tracks, 2 ** 30);
        tracksIn[direction] += tracks;
      }
    }
    isVertical[layer] = layers === 2 && tracksIn[NORTH] > tracksIn[EAST] ? 1 : 0;
  }

  const pins = new NetCollector(tiles * layers);
  const netWidth = new Int32Array(netCount);
  for (let net = 0; net < netCount; net++) {
    pins.openNet();
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      pins.addPin(isVertical[layerOf(mesh, pinNode[pin])] * tiles + tileOf(mesh, pinNode[pin]));
    }
    let tracks = Infinity;
    for (let layer = 0; layer < mesh.layers; layer++) {
      tracks = Math.min(tracks, Math.ceil(demandOf(mesh, net, layer) / pitchOf(mesh, layer)));
    }
    netWidth[net] = tracks;
  }
  const flat = pins.finish();
  const [layerWidth, layerSpacing] = [new Int32Array(layers).fill(1), new Int32Array(layers)];
  return {
    columns,
    rows,
    layers,
    capacity,
    layerWidth,
    layerSpacing,
    netCount,
    netStart: flat.netStart,
    pinNode: flat.pinVertex,
    netWidth,
  };
}
