import type { Placement } from '../../../../domain/place/placement.js';
import type { Random } from '../../../random.js';
import type { EvolutionSpace } from '../../../search/space.js';
import { RowPacker } from '../../legalise/row-packer.js';
import type { Arrangement } from '../../rows/arrangement.js';
import { cellsInOrder } from '../../rows/shares.js';
import { PlaceSpace } from '../space.js';
import { Allocator, QUEUE_LENGTH, type Stage } from './allocation.js';

export interface EspSetting {
  readonly stage: Stage;
  /** The least length that each net is thought able to have. */
  readonly reference: Float64Array;
  /** 1 for each segment whose cells may move. */
  readonly open: Uint8Array;
}

/** Evaluation and allocation as in Kling and Banerjee's ESP, on some of the rows. */
export class EspSpace extends PlaceSpace implements EvolutionSpace<Placement> {
  private readonly allocator: Allocator;
  private readonly packer: RowPacker;

  constructor(
    arrangement: Arrangement,
    random: Random,
    private readonly setting: EspSetting,
  ) {
    super(arrangement, random, {
      reach: 'anywhere',
      cells: cellsInOrder(arrangement, setting.open)[0],
    });
    this.mover.open = setting.open;
    this.allocator = new Allocator(arrangement);
    this.packer = new RowPacker(arrangement.sites, arrangement.span);
  }

  /** The mean over a cell's nets of the reference length over the actual one. */
  goodness(into: Float64Array): void {
    const { wires, sites } = this.arrangement;
    const { cellStart, cellPin, pinNet, length } = wires;
    const slack = sites.floor.rowHeight / 2;
    this.cells.forEach((cell, element) => {
      let sum = 0;
      for (let at = cellStart[cell]; at < cellStart[cell + 1]; at++) {
        const net = pinNet[cellPin[at]];
        sum += Math.min(1, (this.setting.reference[net] + slack) / (length[net] + slack));
      }
      into[element] = sum / (cellStart[cell + 1] - cellStart[cell]) || 1;
    });
  }

  allocate(elements: Int32Array, shouldStop: () => boolean): void {
    const { arrangement, allocator } = this;
    const { sites, site, span, wires } = arrangement;
    const { stage } = this.setting;
    const [inOrder] = cellsInOrder(arrangement, this.setting.open);
    const room = Int32Array.from(sites.floor.segments, (segment) => segment.sites);
    for (const cell of inOrder) room[sites.segmentAt[site[cell]]] -= span[cell];
    const heir = new Int32Array(site.length).fill(-1);
    const pinsOf = (cell: number): number => wires.cellStart[cell + 1] - wires.cellStart[cell];

    const selected = this.inNeighbourhoods(
      elements.map((element) => this.cells[element]),
      QUEUE_LENGTH[stage],
    );
    for (let first = 0; first < selected.length && !shouldStop(); first += QUEUE_LENGTH[stage]) {
      const queue = selected.subarray(first, first + QUEUE_LENGTH[stage]);
      if (stage !== 'matching') queue.sort((a, b) => pinsOf(b) - pinsOf(a));
      const slots = allocator.allocate(stage, queue);
      this.dropOverflowingCycles(queue, slots, room);
      slots.forEach((slot, item) => {
        heir[queue[slot]] = queue[item];
        allocator.put(item, slot);
      });
    }
    arrangement.erase(selected);
    this.realign(inOrder, heir);
  }

  /** Orders cells so that each run of `count` lies close together: along strips of a random offset. */
  private inNeighbourhoods(cells: Int32Array, count: number): Int32Array {
    const { placement, sites } = this.arrangement;

    const { core } = sites.floor;
    const side = Math.sqrt(
      ((core.right - core.left) * (core.top - core.bottom) * count) / cells.length,
    );
    const offset = this.random.float();
    const [along, across] = this.random.int(2)
      ? [placement.x, placement.y]
      : [placement.y, placement.x];
    const strip = (cell: number): number => Math.floor(across[cell] / side + offset);
    return cells.sort(
      (a, b) => strip(a) - strip(b) || (strip(a) & 1 ? 1 : -1) * (along[a] - along[b]),
    );
  }

  /** Sends the cells of a cycle of the assignment back if it would overfill a segment. */
  private dropOverflowingCycles(queue: Int32Array, slots: Int32Array, room: Int32Array): void {
    const { sites, site, span } = this.arrangement;
    const segmentOf = (item: number): number => sites.segmentAt[site[queue[item]]];
    const isSeen = new Uint8Array(queue.length);
    for (let start = 0; start < queue.length; start++) {
      if (isSeen[start] === 1 || slots[start] === start) continue;
      const cycle: number[] = [];
      for (let item = start; isSeen[item] === 0; item = slots[item]) {
        isSeen[item] = 1;
        cycle.push(item);
      }
      const book = (sign: number): void => {
        for (const item of cycle)
          room[segmentOf(slots[item])] += sign * (span[queue[slots[item]]] - span[queue[item]]);
      };
      book(1);
      if (cycle.every((item) => room[segmentOf(item)] >= 0)) continue;
      book(-1);
      for (const item of cycle) slots[item] = item;
    }
  }

  /** Gives each slot to its heir, and closes the overlaps and gaps that unequal widths leave. */
  private realign(inOrder: Int32Array, heir: Int32Array): void {
    const { sites, site, span, owner } = this.arrangement;
    for (const old of inOrder) {
      const cell = heir[old] < 0 ? old : heir[old];
      const segment = sites.segmentAt[site[old]];
      const target = site[old] - sites.first[segment] + (span[old] - span[cell]) / 2;
      this.packer.append(segment, cell, target, owner[site[old] - 1] >= 0);
    }
    const next = site.slice();
    this.packer.finish(next);
    this.goTo(next);
  }
}
