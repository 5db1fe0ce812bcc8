import { FREE, type Partition } from '../../../domain/partition/instance.js';
import { BlockLoads } from '../balance/block-loads.js';
import type { IndexedInstance } from '../indexed-instance.js';

const ALWAYS = 0x7fffffff;
/** To take back the moves of more than this share of the vertices, counting afresh is quicker. */
const RECOUNT_SHARE = 0.25;

/**
 * A partition under local search. In a pass each free vertex moves at most once, the best offered
 * move first, and the latest moves can be taken back.
 */
export abstract class Mover {
  readonly loads: BlockLoads;
  cost = 0;
  /** The number of moves in this pass. */
  moveCount = 0;
  /** A vertex is locked while this is at least the number of the pass. */
  private readonly lockedUntil: Int32Array;
  private pass = 0;
  private readonly movedVertex: Int32Array;
  private readonly movedFrom: Int32Array;

  constructor(
    readonly instance: IndexedInstance,
    readonly partition: Partition,
  ) {
    const { fixedBlock } = instance;
    this.loads = new BlockLoads(instance, partition);
    this.movedVertex = new Int32Array(partition.length);
    this.movedFrom = new Int32Array(partition.length);
    this.lockedUntil = new Int32Array(partition.length);
    for (let vertex = 0; vertex < partition.length; vertex++) {
      if (fixedBlock[vertex] !== FREE) this.lockedUntil[vertex] = ALWAYS;
    }
  }

  /** Unlocks the free vertices and forgets all offers. */
  startPass(): void {
    this.pass++;
    this.moveCount = 0;
    this.clearOffers();
  }

  /** Takes back the moves of this pass until `count` are left. */
  rewind(count: number): void {
    const recounts = this.moveCount - count > RECOUNT_SHARE * this.partition.length;
    while (this.moveCount > count) {
      const last = --this.moveCount;
      if (recounts) this.loads.move(this.movedVertex[last], this.movedFrom[last]);
      else this.move(this.movedVertex[last], this.movedFrom[last], false);
    }
    if (recounts) this.recount();
  }

  abstract isCut(net: number): boolean;

  /** Makes a vertex a candidate, unless it is locked. A move offers the vertices it affects. */
  abstract offer(vertex: number): void;

  /** Makes the move of highest gain that balance allows; false if there is none. */
  abstract moveBest(): boolean;

  /** Works out the cost, and all else that moves keep up to date, from the partition. */
  protected abstract recount(): void;

  protected abstract clearOffers(): void;

  protected abstract move(vertex: number, to: number, updatesOffers: boolean): void;

  protected isLocked(vertex: number): boolean {
    return this.lockedUntil[vertex] >= this.pass;
  }

  protected moveAndLock(vertex: number, to: number): void {
    this.lockedUntil[vertex] = this.pass;
    this.movedVertex[this.moveCount] = vertex;
    this.movedFrom[this.moveCount++] = this.partition[vertex];
    this.move(vertex, to, true);
  }
}
