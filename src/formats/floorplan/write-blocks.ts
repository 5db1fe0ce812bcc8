import type { BlockDesign, Size } from '../../domain/floorplan/design.js';
import { writeNets } from '../bookshelf/nets.js';
import { writePl } from '../bookshelf/pl.js';

/** A design as Bookshelf files, by extension. They hold each block's first implementation. */
export function writeBlocks(design: BlockDesign): Record<'blocks' | 'nets' | 'pl', string> {
  const { blocks, pads, pinCell } = design;
  const soft = blocks.filter(({ implementations }) => implementations[0].aspect).length;
  const lines = [
    'UCSC blocks 1.0',
    '',
    `NumSoftRectangularBlocks : ${soft}`,
    `NumHardRectilinearBlocks : ${blocks.length - soft}`,
    `NumTerminals : ${pads.length}`,
    ...blocks.map(({ name, implementations: [{ width, height, area, aspect }] }) =>
      aspect
        ? `${name} softrectangular ${area} ${aspect.join(' ')}`
        : `${name} hardrectilinear 4 (0, 0) (0, ${height}) (${width}, ${height}) (${width}, 0)`,
    ),
    ...pads.map(({ name }) => `${name} terminal`),
  ];
  const lengths = (shares: Float64Array, side: keyof Size): Float64Array =>
    shares.map((share, pin) =>
      Number((share * (blocks.at(pinCell[pin])?.implementations[0][side] ?? 0)).toPrecision(6)),
    );
  const offsets = { pinDx: lengths(design.pinDx, 'width'), pinDy: lengths(design.pinDy, 'height') };
  const padNames = pads.map(({ name }) => name);
  return {
    blocks: `${lines.join('\n')}\n`,
    nets: writeNets({ ...design, ...offsets }, [...blocks.map(({ name }) => name), ...padNames]),
    pl: writePl(padNames, {
      x: Float64Array.from(pads, ({ x }) => x),
      y: Float64Array.from(pads, ({ y }) => y),
      orientation: new Uint8Array(pads.length),
    }),
  };
}
