import type { Mesh } from '../../domain/route/grid.js';
import { copyRoutes, type Routes } from '../../domain/route/routes.js';
import { kernelsFor, type ArrayName, type Kernels, type ListName } from './kernels/kernels.js';

/** What one step of each net costs its owner, apart from congestion. Both are 1 for wire length. */
export interface NetCosts {
  readonly wire: Float32Array;
  readonly via: Float32Array;
}

export function unitCosts({ netCount }: Mesh): NetCosts {
  const ones = new Float32Array(netCount).fill(1);
  return { wire: ones, via: ones };
}

/** Which parts of a route to try again, and how. */
export interface Attempt {
  /** Only branches with an overflowing step, or all. */
  readonly branches: 'overflowing' | 'all';
  /** Whether to take up each fork with all its branches too, which lets Steiner points move. */
  readonly forks: boolean;
  /** Whether a path of the same cost replaces the old one. */
  readonly drifts?: boolean;
  /** How many tiles a new path may stray from the box round the old one. */
  readonly margin: number;
  /** How many steps of a long branch are taken up on each side of the one in question; else all. */
  readonly reach?: number;
  /** The cost of each step of overflow. */
  readonly penalty: number;
}

const WHOLE_BRANCH = 1 << 30;

/** A mesh in use, and the kernels that work on it. Its arrays are theirs, and other threads can read them. */
export class Board {
  readonly kernels: Kernels;
  readonly mesh: Mesh;
  readonly costs: NetCosts;
  /** By step, the capacity that is left. Below 0 it is overflow. */
  readonly room: Int32Array;
  /** By step, what its congestion adds to its cost. */
  readonly price: Float32Array;
  /** By net, its number of steps. */
  readonly count: Int32Array;
  /** By net, a step count at which it is not worth trying to shorten. */
  readonly shortest: Int32Array;
  private readonly memory: WebAssembly.Memory;

  /** The kernels call `shouldStop` every few milliseconds. */
  constructor(mesh: Mesh, costs = unitCosts(mesh), shouldStop = (): boolean => false) {
    ({ kernels: this.kernels, memory: this.memory } = kernelsFor(mesh, shouldStop));
    const { columns, rows, layers, netCount } = mesh;
    const ints = (name: Exclude<ArrayName & keyof Mesh, 'closedVias'>): Int32Array =>
      this.filled(name, mesh[name]);
    this.mesh = {
      columns,
      rows,
      layers,
      netCount,
      capacity: ints('capacity'),
      closedVias: mesh.closedVias && this.filled('closedVias', mesh.closedVias),
      layerWidth: ints('layerWidth'),
      layerSpacing: ints('layerSpacing'),
      netStart: ints('netStart'),
      pinNode: ints('pinNode'),
      netWidth: ints('netWidth'),
    };
    this.costs = { wire: this.floats('wire', netCount), via: this.floats('via', netCount) };
    this.costs.wire.set(costs.wire);
    this.costs.via.set(costs.via);
    this.room = this.filled('room', mesh.capacity);
    this.price = this.floats('price', this.room.length);
    this.count = this.ints('count', netCount);
    this.shortest = this.ints('shortest', netCount);
    this.kernels.findOpenDirections();
  }

  /** A view of a list of the kernels, good until the next kernel runs. */
  list(name: ListName): Int32Array {
    const { kernels } = this;
    const list = kernels[name].value;
    return new Int32Array(this.memory.buffer, kernels.itemsOf(list) >>> 0, kernels.lengthOf(list));
  }

  /** Makes these, one after another, the input of the next kernel. */
  give(...parts: ArrayLike<number>[]): void {
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    this.kernels.resize(this.kernels.input.value, length);
    const input = this.list('input');
    let at = 0;
    for (const part of parts) {
      input.set(part, at);
      at += part.length;
    }
  }

  /** Lays trees on the board, in place of all that is there. */
  load(trees: Routes): this {
    const { count, steps } = copyRoutes(trees);
    this.give(count, steps);
    this.kernels.loadRoutes();
    return this;
  }

  /** A copy of the routes that lie on the board. */
  routes(): Routes {
    const { count } = this;
    const steps = this.list('steps');
    return copyRoutes({
      first: this.ints('first', count.length),
      count,
      steps,
      used: steps.length,
    });
  }

  /**
   * Tries records, each a net, its step count and its steps, which `room` must count. Gives a view
   * of the better ones, without laying them. `turn`, any natural number, varies the choices that are arbitrary.
   */
  reroute(records: ArrayLike<number>, attempt: Attempt, turn: number): Int32Array {
    const { branches, forks, drifts = false, margin, reach = WHOLE_BRANCH, penalty } = attempt;
    this.give(records);
    this.kernels.setAttempt(branches === 'all', forks, drifts, margin, reach, penalty, turn);
    this.kernels.reroute();
    return this.list('output');
  }

  private ints(name: ArrayName, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, this.kernels[name].value >>> 0, length);
  }

  private floats(name: ArrayName, length: number): Float32Array {
    return new Float32Array(this.memory.buffer, this.kernels[name].value >>> 0, length);
  }

  private filled(name: ArrayName, values: Int32Array): Int32Array {
    const array = this.ints(name, values.length);
    array.set(values);
    return array;
  }
}
