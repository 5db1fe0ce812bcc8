import { FREE } from '../../../domain/partition/instance.js';
import type { Random } from '../../random.js';
import type { Move } from './move.js';
import type { PartitionState } from './state.js';

/** The kinds of move to draw. What is neither a swap nor a gathering relocates one vertex. */
export interface MoveMix {
  /** The share of moves that exchange two vertices. */
  readonly swapShare: number;
  /** The share of moves that gather the pins of a small cut net in one block. */
  readonly gatherShare: number;
  /** The share of vertices that are drawn from cut nets, and not from the whole circuit. */
  readonly cutShare: number;
}

export const MIXED_MOVES: MoveMix = { swapShare: 0.1, gatherShare: 0.2, cutShare: 0.9 };

export const NONE = -1;

/** Larger nets are not gathered. */
const MAX_GATHERED_PINS = 6;
/** How many vertices may join a move to keep the blocks within their limits. */
const MAX_PARTNERS = 4;
/** Draws, for each block, before the search for a vertex in a given block gives up. */
const DRAWS_PER_BLOCK = 6;

/** Draws random moves that leave fixed vertices alone and the balance no worse. */
export class Neighbourhood {
  /** The vertices that may move. */
  readonly free: Int32Array;
  /** The cut net that the last vertex was drawn from, or `NONE`. */
  private drawnNet = NONE;

  constructor(
    private readonly state: PartitionState,
    private readonly mix: MoveMix,
    private readonly random: Random,
  ) {
    const { fixedBlock, parts } = state.instance;
    this.free = Int32Array.from(fixedBlock.keys()).filter(
      (vertex) => parts > 1 && fixedBlock[vertex] === FREE,
    );
  }

  /** Fills in a move of `vertex`, or of any vertex for `NONE`. It is empty if none was found. */
  draw(move: Move, vertex: number): void {
    const { state, mix } = this;
    move.clear();
    if (this.free.length === 0) return;
    if (vertex === NONE) vertex = this.drawVertex();
    else this.drawnNet = this.drawCutNetOf(vertex);

    const from = state.partition[vertex];
    const to = this.drawTarget(from);
    const kind = this.random.float();
    this.add(move, vertex, to);
    if (kind < mix.swapShare) this.addPartner(move, to, from);
    else if (kind < mix.swapShare + mix.gatherShare) this.gather(move, from, to);

    const { loads, instance } = state;
    for (let added = 0; added < MAX_PARTNERS && loads.excess > state.violation; added++) {
      const wentTooFar =
        loads.weight[to] > instance.maxWeight[to] || loads.weight[from] < instance.minWeight[from];
      if (wentTooFar) this.addPartner(move, to, from);
      else this.addPartner(move, from, to);
    }
    const isAllowed = loads.excess <= state.violation;
    state.takeBack(move);
    if (!isAllowed) move.clear();
  }

  /** While a move is drawn, only the partition and the loads feel it. */
  private add(move: Move, vertex: number, to: number): void {
    move.add(vertex, this.state.partition[vertex], to);
    this.state.loads.move(vertex, to);
  }

  private drawVertex(): number {
    const { random, state } = this;
    if (state.cutNets.size > 0 && random.float() < this.mix.cutShare) {
      const { netStart, pinVertex } = state.instance.hypergraph;
      const net = state.cutNets.draw(random);
      const vertex = pinVertex[netStart[net] + random.int(netStart[net + 1] - netStart[net])];
      this.drawnNet = net;
      if (state.instance.fixedBlock[vertex] === FREE) return vertex;
    }
    this.drawnNet = NONE;
    return this.free[random.int(this.free.length)];
  }

  private drawCutNetOf(vertex: number): number {
    const { vertexStart, incidentNet } = this.state.instance;
    const degree = vertexStart[vertex + 1] - vertexStart[vertex];
    if (degree === 0 || this.random.float() >= this.mix.cutShare) return NONE;
    const first = this.random.int(degree);
    for (let offset = 0; offset < degree; offset++) {
      const net = incidentNet[vertexStart[vertex] + ((first + offset) % degree)];
      if (this.state.connectivity.netBlocks.connectivity[net] > 1) return net;
    }
    return NONE;
  }

  /** Another block: one that the drawn net touches, if there is such a net. */
  private drawTarget(from: number): number {
    const { random, drawnNet } = this;
    const { parts, hypergraph } = this.state.instance;
    if (parts === 2) return 1 - from;
    if (drawnNet === NONE) return (from + 1 + random.int(parts - 1)) % parts;
    const { blockAt, connectivity } = this.state.connectivity.netBlocks;
    const first = hypergraph.netStart[drawnNet];
    const others = connectivity[drawnNet] - 1;
    const block = blockAt[first + random.int(others)];
    return block === from ? blockAt[first + others] : block;
  }

  private addPartner(move: Move, from: number, to: number): void {
    const { partition, instance } = this.state;
    for (let draws = DRAWS_PER_BLOCK * instance.parts; draws > 0; draws--) {
      const vertex = this.drawVertex();
      if (partition[vertex] !== from || move.has(vertex)) continue;
      this.add(move, vertex, to);
      return;
    }
  }

  private gather(move: Move, from: number, to: number): void {
    const { partition, instance } = this.state;
    const { netStart, pinVertex } = instance.hypergraph;
    const net = this.drawnNet;
    if (net === NONE || netStart[net + 1] - netStart[net] > MAX_GATHERED_PINS) return;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const vertex = pinVertex[pin];
      if (partition[vertex] === from && instance.fixedBlock[vertex] === FREE && !move.has(vertex)) {
        this.add(move, vertex, to);
      }
    }
  }
}
