import type { TimingGraph } from './timing-graph.js';

const NONE = -1;

/**
 * What both timers share: a row of numbers for each net, recomputed level by level only where
 * something changed, and a journal that takes changes back. Nothing allocates after construction.
 *
 * Make changes, ask `worstDelay`, then `commit` or `undo`. A row depends only on the rows that
 * feed it, so the results never drift from those of a fresh timer.
 */
export abstract class IncrementalTimer {
  /** The row of net `n` starts at `n * rowLength`. */
  protected readonly rows: Float64Array;
  private readonly savedRows: Float64Array;
  private readonly savedNets: Int32Array;
  private readonly isSaved: Uint8Array;
  private savedCount = 0;

  /** The stale nets of each level, as linked lists. */
  private readonly firstStale: Int32Array;
  private readonly nextStale: Int32Array;
  private readonly isStale: Uint8Array;
  private staleCount = 0;
  private lowestStale = 0;

  private worst = 0;
  private committedWorst = 0;

  protected constructor(
    readonly graph: TimingGraph,
    private readonly rowLength: number,
  ) {
    const { netCount, level } = graph;
    this.rows = new Float64Array(netCount * rowLength);
    this.savedRows = new Float64Array(netCount * rowLength);
    this.savedNets = new Int32Array(netCount);
    this.isSaved = new Uint8Array(netCount);
    this.firstStale = new Int32Array(level.reduce((a, b) => Math.max(a, b), 0) + 1).fill(NONE);
    this.nextStale = new Int32Array(netCount);
    this.isStale = new Uint8Array(netCount);
  }

  /** When the last change reaches the loads of a net, as of the last `worstDelay`. */
  abstract arrival(net: number): number;

  /** Brings a net's row up to date, calling `save` before it writes. True if readers must follow. */
  protected abstract recompute(net: number): boolean;

  /** The latest arrival at any output or storage cell, in ns, with all changes so far. */
  worstDelay(): number {
    const { fanoutStart, fanoutNet, isEnd } = this.graph;
    const { firstStale, nextStale, isStale } = this;
    let worstImproved = false;
    for (let level = this.lowestStale; this.staleCount > 0; level++) {
      for (let net = firstStale[level]; net !== NONE; net = nextStale[net]) {
        isStale[net] = 0;
        this.staleCount--;
        const before = isEnd[net] === 1 ? this.arrival(net) : 0;
        if (!this.recompute(net)) continue;
        for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++)
          this.invalidate(fanoutNet[at]);
        if (isEnd[net] === 0) continue;
        const after = this.arrival(net);
        if (after >= this.worst) this.worst = after;
        else if (before === this.worst) worstImproved = true;
      }
      firstStale[level] = NONE;
    }
    if (worstImproved) this.findWorst();
    return this.worst;
  }

  /** How many nets have changed since the last commit, as of the last `worstDelay`. */
  changeCount(): number {
    return this.savedCount;
  }

  changedNet(index: number): number {
    return this.savedNets[index];
  }

  /** Keeps every change since the last commit. */
  commit(): void {
    this.committedWorst = this.worstDelay();
    while (this.savedCount > 0) this.isSaved[this.savedNets[--this.savedCount]] = 0;
  }

  /** Takes back every change since the last commit. */
  undo(): void {
    const { rows, savedRows, rowLength, firstStale } = this;
    for (let level = this.lowestStale; this.staleCount > 0; level++) {
      for (let net = firstStale[level]; net !== NONE; net = this.nextStale[net]) {
        this.isStale[net] = 0;
        this.staleCount--;
      }
      firstStale[level] = NONE;
    }
    while (this.savedCount > 0) {
      const entry = --this.savedCount;
      const net = this.savedNets[entry];
      this.isSaved[net] = 0;
      for (let at = 0; at < rowLength; at++)
        rows[net * rowLength + at] = savedRows[entry * rowLength + at];
    }
    this.worst = this.committedWorst;
  }

  /** Computes every row and commits; the last step of a constructor. */
  protected computeAll(): void {
    for (const net of this.graph.order) this.recompute(net);
    this.findWorst();
    this.commit();
  }

  /** Changes one number that a net's row is computed from. */
  protected change(net: number, column: number, value: number): void {
    if (this.rows[net * this.rowLength + column] === value) return;
    this.save(net);
    this.rows[net * this.rowLength + column] = value;
    this.invalidate(net);
  }

  protected save(net: number): void {
    if (this.isSaved[net] === 1) return;
    const { rows, savedRows, rowLength } = this;
    const entry = this.savedCount++;
    this.isSaved[net] = 1;
    this.savedNets[entry] = net;
    for (let at = 0; at < rowLength; at++)
      savedRows[entry * rowLength + at] = rows[net * rowLength + at];
  }

  protected invalidate(net: number): void {
    if (this.isStale[net] === 1) return;
    const level = this.graph.level[net];
    if (this.staleCount++ === 0 || level < this.lowestStale) this.lowestStale = level;
    this.isStale[net] = 1;
    this.nextStale[net] = this.firstStale[level];
    this.firstStale[level] = net;
  }

  private findWorst(): void {
    const { endNets } = this.graph;
    let worst = 0;
    for (let at = 0; at < endNets.length; at++) {
      const arrival = this.arrival(endNets[at]);
      if (arrival > worst) worst = arrival;
    }
    this.worst = worst;
  }
}
