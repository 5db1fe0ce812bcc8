import { IntSet } from '../collections/int-set';
import { stopsAt } from '../host';
import { Hypergraph, LARGE_NET } from '../hypergraph';
import { FREE, Instance } from '../instance';
import { blank, Ints } from '../memory';
import { shuffle } from '../random';
import { Loads } from './loads';

/** To take back the moves of more than this share of the vertices, counting afresh is quicker. */
const RECOUNT_SHARE: f64 = 0.25;

/**
 * A partition under local search. In a pass each free vertex moves at most once, the best offered
 * move first, and the latest moves can be taken back.
 */
export abstract class Mover {
  readonly loads: Loads;
  cost: f64 = 0;
  /** The number of moves in this pass. */
  moveCount: i32 = 0;
  protected readonly graph: Hypergraph;
  /** Every cut net, and some that were. */
  protected readonly border: IntSet;
  /** The vertices whose offers are out of date. */
  protected readonly stale: IntSet;
  /** A vertex is locked while this is at least the number of the pass. */
  private readonly lockedUntil: Ints;
  private pass: i32 = 0;
  private readonly movedVertex: Ints;
  private readonly movedFrom: Ints;

  constructor(
    instance: Instance,
    protected readonly partition: Ints,
  ) {
    const count = instance.vertexCount;
    const lockedUntil = blank<i32>(count);
    for (let vertex = 0; vertex < count; vertex++) {
      lockedUntil[vertex] = instance.fixedBlock[vertex] === FREE ? 0 : i32.MAX_VALUE;
    }
    this.lockedUntil = lockedUntil;
    this.graph = instance.graph;
    this.loads = new Loads(instance, partition);
    this.border = new IntSet(instance.graph.netCount);
    this.stale = new IntSet(count);
    this.movedVertex = blank<i32>(count);
    this.movedFrom = blank<i32>(count);
  }

  /**
   * Unlocks the free vertices, and offers all of them or those on cut nets. Their order is random,
   * and decides between equal gains.
   */
  startPass(offersAll: bool): void {
    this.pass++;
    this.moveCount = 0;
    this.clearOffers();
    if (offersAll)
      for (let vertex = 0; vertex < this.partition.length; vertex++) this.stale.add(vertex);
    else this.listBoundary();
    shuffle(this.stale.items, 0, this.stale.size);
    this.renewOffers();
  }

  /** Takes back the moves of this pass until `count` are left. Offers are void afterwards. */
  rewind(count: i32): void {
    const recounts = f64(this.moveCount - count) > RECOUNT_SHARE * this.partition.length;
    while (this.moveCount > count) {
      const last = --this.moveCount;
      if (recounts) this.loads.move(this.movedVertex[last], this.movedFrom[last]);
      else this.move(this.movedVertex[last], this.movedFrom[last]);
    }
    this.stale.clear();
    if (recounts) this.recount();
  }

  /** Makes the move of highest gain that balance allows; false if there is none. */
  abstract moveBest(): bool;

  /** Works out the cost, the border, and all else that moves keep up to date. */
  protected abstract recount(): void;

  protected abstract isCut(net: i32): bool;

  protected abstract offer(vertex: i32): void;

  protected abstract clearOffers(): void;

  /** Moves a vertex, and lists the offers that this makes stale. */
  protected abstract move(vertex: i32, to: i32): void;

  @inline protected isLocked(vertex: i32): bool {
    return this.lockedUntil[vertex] >= this.pass;
  }

  protected moveAndLock(vertex: i32, to: i32): void {
    this.lockedUntil[vertex] = this.pass;
    this.movedVertex[this.moveCount] = vertex;
    this.movedFrom[this.moveCount++] = this.partition[vertex];
    this.move(vertex, to);
    this.renewOffers();
  }

  private renewOffers(): void {
    const stale = this.stale;
    for (let index = 0; index < stale.size && !stopsAt(index); index++) {
      if (!this.isLocked(stale.items[index])) this.offer(stale.items[index]);
    }
    stale.clear();
  }

  private listBoundary(): void {
    const border = this.border;
    const netStart = this.graph.netStart;
    const pinVertex = this.graph.pinVertex;
    for (let index = border.size - 1; index >= 0; index--) {
      const net = border.items[index];
      if (this.isCut(net)) {
        const end = min(netStart[net + 1], netStart[net] + LARGE_NET);
        for (let pin = netStart[net]; pin < end; pin++) this.stale.add(pinVertex[pin]);
      } else {
        border.removeAt(index);
      }
    }
  }
}
