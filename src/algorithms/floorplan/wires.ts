import { cellsOf, type Size } from '../../domain/floorplan/design.js';
import type { Boxes } from '../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../domain/floorplan/instance.js';
import { padPosition } from '../../domain/floorplan/pins.js';

/**
 * Weighted half-perimeter wire length between the centres of boxes, for moving one at a time. A net
 * of two or three cells is exactly a sum of distances, so it becomes links, and parallel links are
 * merged. Only larger nets need their bounding boxes.
 */
export class Wires {
  /** The centre of each block, and then each pad. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The mean weight of a block's nets. */
  readonly pull: number;
  private readonly linkStart: Int32Array;
  private readonly linkCell: Int32Array;
  private readonly linkWeight: Float64Array;
  /** For each block, its large nets and the other cells of each. */
  private readonly large: { readonly weight: number; readonly cells: Int32Array }[][];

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
    this.large = design.blocks.map(() => []);
    for (const net of merged.values()) for (const cell of net.cells) this.large.at(cell)?.push(net);
    this.linkStart = new Int32Array(count + 1);
    links.forEach(({ size }, block) => (this.linkStart[block + 1] = this.linkStart[block] + size));
    this.linkCell = Int32Array.from(links.flatMap((own) => [...own.keys()]));
    this.linkWeight = Float64Array.from(links.flatMap((own) => [...own.values()]));
  }

  /** Each link and each large net, once. */
  *nets(): Generator<{ readonly weight: number; readonly cells: ArrayLike<number> }> {
    for (const [block, large] of this.large.entries()) {
      for (let link = this.linkStart[block]; link < this.linkStart[block + 1]; link++) {
        const cell = this.linkCell[link];
        if (cell > block) yield { weight: this.linkWeight[link], cells: [block, cell] };
      }
      yield* large.filter(({ cells }) => cells[0] === block);
    }
  }

  follow({ x, y, width, height }: Boxes): void {
    for (let block = 0; block < x.length; block++) {
      this.x[block] = x[block] + width[block] / 2;
      this.y[block] = y[block] + height[block] / 2;
    }
  }

  /** How much longer the wires would be with the block's centre at (`toX`, `toY`). */
  delta(block: number, toX: number, toY: number): number {
    const { x, y, linkCell, linkWeight } = this;
    const fromX = x[block];
    const fromY = y[block];
    let delta = 0;
    for (let link = this.linkStart[block], end = this.linkStart[block + 1]; link < end; link++) {
      const cellX = x[linkCell[link]];
      const cellY = y[linkCell[link]];
      const after = Math.abs(toX - cellX) + Math.abs(toY - cellY);
      delta += linkWeight[link] * (after - Math.abs(fromX - cellX) - Math.abs(fromY - cellY));
    }
    const large = this.large[block];
    for (let index = 0; index < large.length; index++) {
      const { cells, weight } = large[index];
      delta += weight * (growth(x, cells, block, toX) + growth(y, cells, block, toY));
    }
    return delta;
  }
}

/** How much a net's span along one axis grows if `block` goes to `to`. */
function growth(centre: Float64Array, cells: Int32Array, block: number, to: number): number {
  const from = centre[block];
  const low = from < to ? from : to;
  const high = from < to ? to : from;
  let least = Infinity;
  let greatest = -Infinity;
  for (let index = 0; index < cells.length; index++) {
    if (cells[index] === block) continue;
    const value = centre[cells[index]];
    if (value < least) least = value;
    if (value > greatest) greatest = value;
    if (least <= low && greatest >= high) return 0;
  }
  return Math.max(0, least - to, to - greatest) - Math.max(0, least - from, from - greatest);
}
