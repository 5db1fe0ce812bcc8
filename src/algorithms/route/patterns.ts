import { IntList } from '../../domain/int-list.js';
import { EAST, NORTH, stepFrom } from '../../domain/route/grid.js';
import type { Board } from './board.js';

/** A step's cost rises by this over the square of the tracks that it has left, to spread wires. */
const CROWDING = 0.5;

/** Shortest paths between two tiles of a projection: one of the two L shapes, or any staircase. */
export class Patterns {
  /** The tiles of the last path, from its first end to its second. */
  readonly path = new IntList();
  /** For staircases, at `2 * cell + direction`: the least cost of getting there by such a step. */
  private table = new Float32Array(0);
  private readonly verticalBase: number;
  /** By direction, what one step adds to a tile's number on the way, and how many are needed. */
  private readonly strides = new Int32Array(2);
  private readonly counts = new Int32Array(2);
  private crossesFullStep = false;

  constructor(private readonly board: Board) {
    const { columns, rows, layers } = board.mesh;
    this.verticalBase = (layers - 1) * columns * rows;
  }

  /** The step between two neighbouring tiles, on the layer that has its direction. */
  stepBetween(a: number, b: number): number {
    const low = Math.min(a, b);
    const isEast = Math.abs(a - b) === 1 && this.board.mesh.columns > 1;
    return isEast ? stepFrom(low, EAST) : stepFrom(this.verticalBase + low, NORTH);
  }

  /** The cheaper L, unless it overflows and `staircases` are allowed. */
  route(from: number, to: number, staircases: boolean): void {
    const { column, row, mesh } = this.board;
    const across = column[to] - column[from];
    const up = row[to] - row[from];
    const { strides, counts } = this;
    strides[EAST] = Math.sign(across);
    strides[NORTH] = Math.sign(up) * mesh.columns;
    counts[EAST] = Math.abs(across);
    counts[NORTH] = Math.abs(up);
    if (across === 0 || up === 0) {
      this.drawL(from, EAST);
      return;
    }
    const eastFirst = this.drawL(from, EAST);
    if (eastFirst < this.drawL(from, NORTH)) this.drawL(from, EAST);
    if (staircases && this.crossesFullStep) this.drawStaircase(from);
  }

  private costOf(step: number): number {
    const room = Math.max(1, this.board.room[step]);
    return this.board.costOf(step) + CROWDING / (room * room);
  }

  private drawL(from: number, first: number): number {
    const { path, strides, counts } = this;
    let cost = 0;
    this.crossesFullStep = false;
    path.length = 0;
    path.push(from);
    for (let leg = 0, tile = from; leg < 2; leg++) {
      const stride = strides[first ^ leg];
      for (let left = counts[first ^ leg]; left > 0; left--, tile += stride) {
        const step = this.stepBetween(tile, tile + stride);
        cost += this.costOf(step);
        if (this.board.isFull(step)) this.crossesFullStep = true;
        path.push(tile + stride);
      }
    }
    return cost;
  }

  /** Monotonic routing: dynamic programming over the box between the two ends. */
  private drawStaircase(from: number): void {
    const east = this.strides[EAST];
    const north = this.strides[NORTH];
    const width = this.counts[EAST];
    const height = this.counts[NORTH];
    const turn = this.verticalBase > 0 ? this.board.viaCost : 0;
    const line = 2 * (width + 1);
    if (this.table.length < line * (height + 1))
      this.table = new Float32Array(2 * line * (height + 1));
    const { table, path } = this;
    const leaving = (at: number, direction: number): number =>
      Math.min(table[at + direction], table[at + 1 - direction] + turn);
    for (let y = 0, at = 0; y <= height; y++) {
      for (let x = 0; x <= width; x++, at += 2) {
        const tile = from + x * east + y * north;
        const edge = at === 0 ? 0 : Infinity;
        table[at + EAST] =
          x === 0 ? edge : leaving(at - 2, EAST) + this.costOf(this.stepBetween(tile - east, tile));
        table[at + NORTH] =
          y === 0
            ? edge
            : leaving(at - line, NORTH) + this.costOf(this.stepBetween(tile - north, tile));
      }
    }
    let at = height * line + 2 * width;
    let direction = table[at + EAST] <= table[at + NORTH] ? EAST : NORTH;
    for (let place = path.length - 1; place > 0; place--) {
      path.items[place - 1] = path.items[place] - (direction === EAST ? east : north);
      at -= direction === EAST ? 2 : line;
      if (table[at + 1 - direction] + turn < table[at + direction]) direction = 1 - direction;
    }
  }
}
