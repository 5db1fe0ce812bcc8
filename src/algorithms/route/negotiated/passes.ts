import { IntList } from '../../../domain/int-list.js';
import { columnOf, Frame, nodeOf, rowOf } from '../../../domain/route/grid.js';
import { copyRoutes, roomLeft, setRoute, type Routes } from '../../../domain/route/routes.js';
import type { RunTasks } from '../../parallel/task-pool.js';
import type { Random } from '../../random.js';
import type { BoardState } from '../board.js';
import type { Attempt } from '../rerouter.js';
import type { RegionTask } from './region-job.js';

/** The grid is halved this many times. It does not depend on the threads, so neither does the result. */
const DEPTH = 3;
/** Where a region is cut, the same for no two passes, lies this far from its middle at most. */
const CUT_JITTER = 0.08;

/**
 * Reroutes many nets at once. The grid is halved again and again, and a net belongs to the smallest
 * region that holds its frame. The regions of one level are disjoint, so they are separate tasks.
 */
export class Passes {
  /** By net, the box round its route: left, bottom, right, top. */
  private readonly boxes: Int32Array;
  private readonly nets = new IntList();
  /** The records of each region. Region 1 is the grid, and `r` has the halves `2r` and `2r + 1`. */
  private readonly regions = Array.from({ length: 2 << DEPTH }, () => new IntList());
  private readonly frame = new Frame();

  constructor(
    readonly state: BoardState,
    public routes: Routes,
    private readonly runTasks: RunTasks<RegionTask, Int32Array>,
    private readonly random: Random,
  ) {
    this.boxes = new Int32Array(4 * state.mesh.netCount);
    for (let net = 0; net < state.mesh.netCount; net++) this.measure(net);
  }

  /** Goes back to earlier routes. */
  restore(routes: Routes): void {
    this.routes = copyRoutes(routes);
    this.state.room.set(roomLeft(this.state.mesh, routes));
    for (let net = 0; net < routes.count.length; net++) this.measure(net);
  }

  /** Whether a net has a step that overflows or, if that counts, one with a price. */
  isCongested(net: number, countsPrices: boolean): boolean {
    const { room, price } = this.state;
    const { first, count, steps } = this.routes;
    for (let at = first[net], end = at + count[net]; at < end; at++) {
      if (room[steps[at]] < 0 || (countsPrices && price[steps[at]] > 0)) return true;
    }
    return false;
  }

  /** Tries the chosen nets once each, in random order. Returns those that changed. */
  async run(
    attempt: Omit<Attempt, 'turn' | 'drifts'>,
    isChosen: (net: number) => boolean,
  ): Promise<number[]> {
    const { regions } = this;
    const { branches, forks, margin, reach, penalty } = attempt;
    this.choose(isChosen);
    this.distribute(margin);

    const changed: number[] = [];
    // A spread would give attempts several hidden classes, and the engine would compile for each.
    const turned = { branches, forks, margin, reach, penalty, turn: this.random.int(1 << 20) };
    for (let level = DEPTH; level >= 0; level--) {
      const busy = regions.slice(1 << level, 2 << level).filter(({ length }) => length > 0);
      const tasks = busy
        .sort((a, b) => b.length - a.length)
        .map((records) => ({ attempt: turned, records: records.toArray() }));
      for (const changes of await this.runTasks(tasks)) this.apply(changes, changed);
    }
    return changed;
  }

  private choose(isChosen: (net: number) => boolean): void {
    const { nets, routes } = this;
    nets.length = 0;
    for (let net = 0; net < routes.count.length; net++)
      if (routes.count[net] > 0 && isChosen(net)) nets.push(net);
    this.random.shuffle(nets.items, nets.length);
  }

  /** Takes over what `regionJob` gave, and lists the nets in `changed`. */
  private apply(changes: Int32Array, changed: number[]): void {
    for (let at = 0; at < changes.length; at += 2 + changes[at + 1]) {
      setRoute(this.routes, changes[at], changes.subarray(at + 2), changes[at + 1]);
      this.measure(changes[at]);
      changed.push(changes[at]);
    }
  }

  private distribute(margin: number): void {
    const { nets, regions, boxes, frame } = this;
    const { first, count, steps } = this.routes;
    const grid = new Frame().over(this.state.mesh);
    const { cuts, splitsColumns } = this.chooseCuts(grid);
    for (const records of regions) records.length = 0;
    for (let index = 0; index < nets.length; index++) {
      const net = nets.items[index];
      frame.clear().cover(boxes[4 * net], boxes[4 * net + 1]);
      frame.cover(boxes[4 * net + 2], boxes[4 * net + 3]);
      frame.widen(margin, grid);
      let region = 1;
      while (region < 1 << DEPTH) {
        const isBelow = (splitsColumns[region] ? frame.right : frame.top) < cuts[region];
        if (!isBelow && (splitsColumns[region] ? frame.left : frame.bottom) < cuts[region]) break;
        region = 2 * region + (isBelow ? 0 : 1);
      }
      const records = regions[region];
      records.push(net);
      records.push(frame.left);
      records.push(frame.bottom);
      records.push(frame.right);
      records.push(frame.top);
      records.push(count[net]);
      for (let at = first[net], end = at + count[net]; at < end; at++) records.push(steps[at]);
    }
  }

  /** For each region, the first column or row of its second half. The longer side is cut. */
  private chooseCuts(grid: Frame): { cuts: number[]; splitsColumns: boolean[] } {
    const whole = { left: 0, bottom: 0, width: grid.right + 1, height: grid.top + 1 };
    const areas = [whole, whole];
    const [cuts, splitsColumns] = [[0], [true]];
    for (let region = 1; region < 1 << DEPTH; region++) {
      const area = areas[region];
      const isWide = area.width >= area.height;
      const share = 0.5 + CUT_JITTER * (2 * this.random.float() - 1);
      const size = Math.round(share * (isWide ? area.width : area.height));
      splitsColumns.push(isWide);
      cuts.push((isWide ? area.left : area.bottom) + size);
      if (isWide)
        areas.push(
          { ...area, width: size },
          { ...area, left: area.left + size, width: area.width - size },
        );
      else
        areas.push(
          { ...area, height: size },
          { ...area, bottom: area.bottom + size, height: area.height - size },
        );
    }
    return { cuts, splitsColumns };
  }

  /** A step is filed under its lower node, so the box goes one tile further to hold the other. */
  private measure(net: number): void {
    const { frame, boxes } = this;
    const { mesh } = this.state;
    const { first, count, steps } = this.routes;
    frame.clear();
    for (let at = first[net], end = at + count[net]; at < end; at++) {
      frame.cover(columnOf(mesh, nodeOf(steps[at])), rowOf(mesh, nodeOf(steps[at])));
    }
    boxes[4 * net] = frame.left;
    boxes[4 * net + 1] = frame.bottom;
    boxes[4 * net + 2] = frame.right + 1;
    boxes[4 * net + 3] = frame.top + 1;
  }
}
