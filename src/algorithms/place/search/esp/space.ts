import type { Placement } from '../../../../domain/place/placement.js';
import type { Random } from '../../../random.js';
import { settle } from '../../../search/moves.js';
import type { EvolutionSpace } from '../../../search/space.js';
import { RowPacker } from '../../legalise/row-packer.js';
import type { Arrangement } from '../../rows/arrangement.js';
import { cellsInOrder } from '../../rows/shares.js';
import { FREE, WALL } from '../../rows/site-map.js';
import { PlaceSpace } from '../space.js';
import { Allocator } from './allocation.js';
import type { Stage } from './stages.js';

export interface EspSetting extends Stage {
  /** The least length that each net is thought able to have. */
  readonly reference: Float64Array;
  /** 1 for each segment whose cells may move. */
  readonly open: Uint8Array;
  /** The sites beyond which a segment may not grow fuller. */
  readonly maxLoad: number;
}

/** Evaluation and allocation as in Kling and Banerjee's ESP, on some of the rows. */
export class EspSpace extends PlaceSpace implements EvolutionSpace<Placement> {
  private readonly allocator: Allocator;
  private readonly packer: RowPacker;
  /** For each cell, the one that gets its slot; and room for the sites after realignment. */
  private readonly heir: Int32Array;
  private readonly next: Int32Array;
  private readonly allowance: number;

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
    const { netWeight, site, sites } = arrangement;
    const meanWeight = netWeight.reduce((sum, own) => sum + own, 0) / netWeight.length || 0;
    this.allocator = new Allocator(arrangement, setting.misfit * sites.floor.step * meanWeight);
    this.allowance = setting.tolerance * sites.floor.rowHeight * meanWeight || 0;
    this.heir = site.map((_, cell) => cell);
    this.next = site.slice();
    this.packer = new RowPacker(arrangement.sites, arrangement.span);
  }

  /** A mutation exchanges two cells. */
  override propose(element = this.random.int(this.size)): number {
    const { arrangement, cells, random } = this;
    const target = arrangement.site[cells[random.int(this.size)]];
    return this.trialIf(this.mover.exchange(cells[element], target, 2 * random.int(2) - 1, 2));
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
    const { cellStart } = arrangement.wires;
    const { method, queueLength } = this.setting;
    const pinsOf = (cell: number): number => cellStart[cell + 1] - cellStart[cell];
    const selected = this.inNeighbourhoods(
      elements.map((element) => this.cells[element]),
      queueLength,
    );
    for (const queue of this.queuesOf(selected)) {
      if (shouldStop()) break;
      if (method !== 'matching') queue.sort((a, b) => pinsOf(b) - pinsOf(a));
      const slots = allocator.allocate(method, queue);
      // The assignment falls into cycles, each of which can be carried out alone.
      for (let start = 0; start < queue.length; start++) {
        const cycle: number[] = [];
        for (let item = start; slots[item] !== item;) {
          const slot = slots[item];
          this.heir[queue[slot]] = queue[item];
          cycle.push(queue[item]);
          slots[item] = item;
          item = slot;
        }
        if (cycle.length > 0) this.realign(cycle);
        for (const cell of cycle) this.heir[cell] = cell;
      }
    }
  }

  /** Cuts `cells` into queues, in place, leaving out those that the stage's laxity does not admit. */
  private *queuesOf(cells: Int32Array): Iterable<Int32Array> {
    const { cellStart, cellPin, pinNet, length } = this.arrangement.wires;
    const { queueLength, laxity } = this.setting;
    // For each net, the last queue that had one of its cells.
    const lastQueue = new Int32Array(length.length).fill(-1);
    let first = 0;
    let end = 0;
    for (const cell of cells.slice()) {
      let isLinked = false;
      for (let at = cellStart[cell]; at < cellStart[cell + 1]; at++)
        isLinked ||= lastQueue[pinNet[cellPin[at]]] === first;
      if (isLinked && this.random.float() >= laxity) continue;
      for (let at = cellStart[cell]; at < cellStart[cell + 1]; at++)
        lastQueue[pinNet[cellPin[at]]] = first;
      cells[end++] = cell;
      if (end - first < queueLength) continue;
      yield cells.subarray(first, end);
      first = end;
    }
    yield cells.subarray(first, end);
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
    // Cells can only take each other's slots if they are bound alike.
    const { zones, isDivided } = sites.floor;
    const apart = (a: number, b: number): number =>
      isDivided
        ? zones.territoryOf(a) - zones.territoryOf(b) || zones.regionOf(a) - zones.regionOf(b)
        : 0;
    return cells.sort(
      (a, b) =>
        apart(a, b) || strip(a) - strip(b) || (strip(a) & 1 ? 1 : -1) * (along[a] - along[b]),
    );
  }

  /** Gives each slot of a cycle to its heir, and closes the overlaps that unequal widths leave. */
  private realign(cycle: readonly number[]): void {
    const { arrangement, packer, heir, next, setting } = this;
    const { sites, site, span, owner, move } = arrangement;
    const segments = new Set(cycle.map((cell) => sites.segmentAt[site[cell]]));
    let fits = true;
    move.clear();
    for (const segment of segments) {
      const first = sites.first[segment];
      let load = 0;
      for (let at = first; owner[at] !== WALL; at += owner[at] === FREE ? 1 : span[owner[at]]) {
        if (owner[at] === FREE) continue;
        const cell = heir[owner[at]];
        load += span[owner[at]];
        const centre = setting.closesRows
          ? sites.sitesOf(segment) / 2
          : at - first + span[owner[at]] / 2;
        packer.append(segment, cell, centre - span[cell] / 2, setting.closesRows);
        move.add(cell, 0);
      }
      fits &&= packer.room(segment) >= 0 && packer.load[segment] <= Math.max(load, setting.maxLoad);
    }
    packer.finish(next, segments);
    const count = move.count;
    move.clear();
    for (let at = 0; at < count; at++) {
      const cell = move.cell[at];
      if (next[cell] !== site[cell]) move.add(cell, next[cell]);
    }
    if (fits && arrangement.isAdmitted())
      settle(this, arrangement.trial() < this.allowance * cycle.length * this.random.float());
  }
}
