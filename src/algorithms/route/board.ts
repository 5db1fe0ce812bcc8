import {
  demandOf,
  directionOf,
  EAST,
  nodeCountOf,
  nodeOf,
  NORTH,
  stepCountOf,
  stepFrom,
  UP,
  type Mesh,
} from '../../domain/route/grid.js';
import { roomLeft, type Routes } from '../../domain/route/routes.js';
import { sharedArray } from '../parallel/shared-memory.js';

/** What one step of each net costs its owner, apart from congestion. Both are 1 for wire length. */
export interface NetCosts {
  readonly wire: Float32Array;
  readonly via: Float32Array;
}

/** A mesh in use: what all threads share. Each changes `room` only within its own region. */
export interface BoardState {
  readonly mesh: Mesh;
  readonly costs: NetCosts;
  /** By step, the capacity that is left. Below 0 it is overflow. */
  readonly room: Int32Array;
  /** By step, what its congestion adds to its cost. */
  readonly price: Float32Array;
}

export function unitCosts({ netCount }: Mesh): NetCosts {
  const ones = new Float32Array(netCount).fill(1);
  return { wire: ones, via: ones };
}

export function emptyBoard(source: Mesh, costs: NetCosts): BoardState {
  const {
    columns,
    rows,
    layers,
    capacity,
    layerWidth,
    layerSpacing,
    netCount,
    netStart,
    pinNode,
    netWidth,
  } = source;
  const mesh = {
    columns,
    rows,
    layers,
    capacity,
    layerWidth,
    layerSpacing,
    netCount,
    netStart,
    pinNode,
    netWidth,
  };
  const room = sharedArray(Int32Array, stepCountOf(mesh));
  room.set(capacity);
  return { mesh, costs, room, price: sharedArray(Float32Array, room.length) };
}

/** A board with these routes on it. */
export function boardWith(mesh: Mesh, costs: NetCosts, routes: Routes): BoardState {
  const state = emptyBoard(mesh, costs);
  state.room.set(roomLeft(mesh, routes));
  return state;
}

/** A heading is one of the three directions of a step, or one of those plus this: the way back. */
export const BACK = 3;
export const HEADINGS = 6;

export const reverse = (heading: number): number =>
  heading < BACK ? heading + BACK : heading - BACK;

/** One thread's view of a board, set up for one net at a time. */
export class Board {
  readonly mesh: Mesh;
  readonly room: Int32Array;
  readonly price: Float32Array;
  readonly column: Uint16Array;
  readonly row: Uint16Array;
  readonly layer: Uint8Array;
  /** By heading, what it adds to a node's number. */
  readonly stride: Int32Array;
  /** By layer, a bit for each direction that has any capacity there. No search takes the others. */
  readonly open: Uint8Array;
  /** By layer, the capacity that the net in hand takes. */
  readonly demand: Int32Array;
  wireCost = 0.5;
  viaCost = 0.5;
  /** What a step costs more if the net in hand would overflow it. */
  penalty = 0.5;

  constructor(readonly state: BoardState) {
    const { mesh, room, price } = state;
    const { columns, rows, layers, capacity } = mesh;
    this.mesh = mesh;
    this.room = room;
    this.price = price;
    this.column = new Uint16Array(nodeCountOf(mesh));
    this.row = new Uint16Array(this.column.length);
    this.layer = new Uint8Array(this.column.length);
    this.stride = Int32Array.of(1, columns, columns * rows, -1, -columns, -columns * rows);
    this.open = new Uint8Array(layers);
    this.demand = new Int32Array(layers);
    for (let layer = 0, node = 0; layer < layers; layer++) {
      for (let y = 0; y < rows; y++) {
        for (let x = 0; x < columns; x++, node++) {
          this.column[node] = x;
          this.row[node] = y;
          this.layer[node] = layer;
          if (capacity[stepFrom(node, EAST)] > 0) this.open[layer] |= 1 << EAST;
          if (capacity[stepFrom(node, NORTH)] > 0) this.open[layer] |= 1 << NORTH;
        }
      }
    }
    // Nets must be joined even where a direction has no capacity at all.
    for (const direction of [EAST, NORTH]) {
      const bit = 1 << direction;
      if (!this.open.some((bits) => bits & bit)) this.open[Math.min(direction, layers - 1)] |= bit;
    }
  }

  take(net: number): void {
    for (let layer = 0; layer < this.demand.length; layer++)
      this.demand[layer] = demandOf(this.mesh, net, layer);
    this.wireCost = this.state.costs.wire[net];
    this.viaCost = this.state.costs.via[net];
  }

  /** The step that leaves a node with a heading. */
  stepOf(node: number, heading: number): number {
    return heading < BACK
      ? stepFrom(node, heading)
      : stepFrom(node + this.stride[heading], heading - BACK);
  }

  /** Whether the net in hand would overflow a wire step that it does not use now. */
  isFull(step: number): boolean {
    return this.room[step] < this.demand[this.layer[nodeOf(step)]];
  }

  /** What the net in hand would pay for a step that it does not use now. */
  costOf(step: number): number {
    if (directionOf(step) === UP) return this.viaCost;
    return this.wireCost + this.price[step] + (this.isFull(step) ? this.penalty : 0);
  }

  /** Lays the net in hand on a step (`times` 1) or lifts it off (-1). */
  occupy(step: number, times: number): void {
    if (directionOf(step) !== UP) this.room[step] -= times * this.demand[this.layer[nodeOf(step)]];
  }
}
