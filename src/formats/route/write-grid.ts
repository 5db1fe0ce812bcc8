import {
  columnOf,
  directionOf,
  EAST,
  farNodeOf,
  isStep,
  layerOf,
  nodeOf,
  NORTH,
  rowOf,
  UP,
  type RouteGrid,
} from '../../domain/route/grid.js';

/** The ISPD 2007/2008 format. A layer's capacity is its greatest, and every other is an adjustment. */
export function writeGrid(grid: RouteGrid): string {
  const {
    columns,
    rows,
    layers,
    capacity,
    left,
    bottom,
    tileWidth,
    tileHeight,
    netStart,
    pinNode,
  } = grid;
  const usual = [new Int32Array(layers), new Int32Array(layers)];
  const wires = [...capacity.keys()].filter((step) => directionOf(step) < UP && isStep(grid, step));
  for (const step of wires) {
    const layer = layerOf(grid, nodeOf(step));
    usual[directionOf(step)][layer] = Math.max(usual[directionOf(step)][layer], capacity[step]);
  }
  const tile = (node: number): string =>
    `${columnOf(grid, node)} ${rowOf(grid, node)} ${layerOf(grid, node) + 1}`;
  const point = (node: number): string =>
    `${left + columnOf(grid, node) * tileWidth} ${bottom + rowOf(grid, node) * tileHeight} ${layerOf(grid, node) + 1}`;
  const adjusted = wires.filter(
    (step) => capacity[step] !== usual[directionOf(step)][layerOf(grid, nodeOf(step))],
  );

  return [
    `grid ${columns} ${rows} ${layers}`,
    `vertical capacity ${usual[NORTH].join(' ')}`,
    `horizontal capacity ${usual[EAST].join(' ')}`,
    `minimum width ${grid.layerWidth.join(' ')}`,
    `minimum spacing ${grid.layerSpacing.join(' ')}`,
    `via spacing ${grid.layerSpacing.join(' ')}`,
    `${left} ${bottom} ${tileWidth} ${tileHeight}`,
    `num net ${grid.netCount}`,
    ...grid.netNames.flatMap((name, net) => [
      `${name} ${grid.netIds[net]} ${netStart[net + 1] - netStart[net]} ${grid.netWidth[net]}`,
      ...Array.from(pinNode.subarray(netStart[net], netStart[net + 1]), point),
    ]),
    adjusted.length,
    ...adjusted.map(
      (step) => `${tile(nodeOf(step))} ${tile(farNodeOf(grid, step))} ${capacity[step]}`,
    ),
    '',
  ].join('\n');
}
