import { cellsOf, type Size } from '../../domain/floorplan/design.js';
import type { Boxes } from '../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../domain/floorplan/instance.js';
import { padPosition } from '../../domain/floorplan/pins.js';

/**
 * Weighted half-perimeter wire length between the centres of boxes. A net
 * of two or three cells is exactly a sum of distances, so it becomes links, and parallel links are
 * merged. Only larger nets need their bounding boxes.
 */
export class Wires {
  /** The centre of each block, and then each pad. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The mean weight of a block's nets. */
  readonly pull: number;
  /** Each block's links and large nets, as `kernels/assembly/wires.ts` reads them. */
  readonly arrays: Record<'linkWeight' | 'tieWeight', Float64Array> &
    Record<'linkStart' | 'linkCell' | 'tieStart' | 'tieFirst' | 'tieEnd' | 'pinCell', Int32Array>;
  /** Each link and each large net, once. */
  readonly nets: readonly { readonly weight: number; readonly cells: ArrayLike<number> }[];

  constructor(instance: FloorplanInstance, room: Size, netWeight?: Float64Array) {
    const { design, spacing } = instance;
    const count = design.blocks.length;
    this.x = new Float64Array(count + design.pads.length);
    this.y = new Float64Array(this.x.length);
    const { width, height } = instance.outline ?? {
      width: room.width - spacing,
      height: room.height - spacing,
    };
    for (const pad of design.pads.keys()) {
      const [x, y] = padPosition(instance, pad, { left: 0, bottom: 0, right: width, top: height });
      // A box's centre lies half the spacing beyond its block's.
      this.x[count + pad] = x + spacing / 2;
      this.y[count + pad] = y + spacing / 2;
    }

    const links = design.blocks.map(() => new Map<number, number>());
    const merged = new Map<string, { weight: number; cells: Int32Array }>();
    let pull = 0;
    for (let net = 0; net < design.netCount; net++) {
      const cells = Int32Array.from(cellsOf(design, net)).sort();
      const weight = netWeight?.[net] ?? 1;
      if (cells.length < 2) continue;
      const blocks = cells.filter((cell) => cell < count);
      pull += weight * blocks.length;
      if (cells.length > 3) {
        const key = cells.join();
        merged.set(key, { cells, weight: weight + (merged.get(key)?.weight ?? 0) });
        continue;
      }
      for (const block of blocks) {
        for (const cell of cells.filter((other) => other !== block)) {
          links[block].set(cell, (links[block].get(cell) ?? 0) + weight / (cells.length - 1));
        }
      }
    }
    this.pull = pull / count;
    const large = [...merged.values()];
    const pinStart = startsOf(large.map(({ cells }) => cells));
    const ties = design.blocks.map((): number[] => []);
    large.forEach(({ cells }, net) => cells.forEach((cell) => ties.at(cell)?.push(net)));
    const tieNet = ties.flat();
    const linkLists = links.map((own) => [...own]);
    this.arrays = {
      linkStart: startsOf(linkLists),
      linkCell: Int32Array.from(linkLists.flat(), ([cell]) => cell),
      linkWeight: Float64Array.from(linkLists.flat(), ([, weight]) => weight),
      tieStart: startsOf(ties),
      tieFirst: Int32Array.from(tieNet, (net) => pinStart[net]),
      tieEnd: Int32Array.from(tieNet, (net) => pinStart[net + 1]),
      tieWeight: Float64Array.from(tieNet, (net) => large[net].weight),
      pinCell: Int32Array.from(large.flatMap(({ cells }) => [...cells])),
    };
    const pairs = linkLists.flatMap((own, block) =>
      own.flatMap(([cell, weight]) => (cell > block ? { weight, cells: [block, cell] } : [])),
    );
    this.nets = [...pairs, ...large.filter(({ cells }) => cells[0] < count)];
  }

  follow({ x, y, width, height }: Boxes): void {
    for (let block = 0; block < x.length; block++) {
      this.x[block] = x[block] + width[block] / 2;
      this.y[block] = y[block] + height[block] / 2;
    }
  }
}

/** Where each list would begin if all were laid end to end, and where the last would end. */
export function startsOf(lists: readonly ArrayLike<unknown>[]): Int32Array {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach(({ length }, list) => (starts[list + 1] = starts[list] + length));
  return starts;
}
