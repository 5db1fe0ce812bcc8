import { NetkilnError } from '../../../domain/errors.js';
import type { IdleProfile } from '../../../domain/idle-profile.js';
import { IntList } from '../../../domain/int-list.js';
import type { Partition } from '../../../domain/partition/instance.js';
import type { Relocation } from '../../../domain/partition/net.js';
import { Move } from '../search/move.js';

/** What one switch into sleep costs, in the profile's units of time: Roy's beta. */
const SWITCH_COST = 0.1;
/** The most counters, one for each block and segment, that an evaluator may take. */
const MAX_COUNTERS = 2 ** 26;

/** A profile's time, cut into segments within which no vertex wakes or falls idle. */
export interface Timeline {
  /** Segment `s` lasts from `times[s]` to `times[s + 1]`. */
  readonly times: Float64Array;
  /**
   * For `i` from `busyStart[v]` up to `busyStart[v + 1]`, vertex `v` is busy from segment
   * `busyFrom[i]` up to `busyTo[i]`.
   */
  readonly busyStart: Int32Array;
  readonly busyFrom: Int32Array;
  readonly busyTo: Int32Array;
}

/** Time runs from 0, or the earliest interval if that is earlier, to the end of the last one. */
export function timelineOf({ intervalStart, from, to }: IdleProfile): Timeline {
  const moments = new Set(from).add(from.reduce((a, b) => Math.min(a, b), 0));
  for (const time of to) moments.add(time);
  const times = Float64Array.from(moments).sort();
  const segmentAt = new Map(Array.from(times, (time, segment) => [time, segment]));
  const busyStart = new Int32Array(intervalStart.length);
  const busyFrom = new IntList();
  const busyTo = new IntList();
  for (let vertex = 0; vertex + 1 < intervalStart.length; vertex++) {
    busyFrom.push(0);
    for (let idle = intervalStart[vertex]; idle < intervalStart[vertex + 1]; idle++) {
      busyTo.push(segmentAt.get(from[idle]) ?? 0);
      busyFrom.push(segmentAt.get(to[idle]) ?? 0);
    }
    busyTo.push(times.length - 1);
    busyStart[vertex + 1] = busyTo.length;
  }
  return { times, busyStart, busyFrom: busyFrom.toArray(), busyTo: busyTo.toArray() };
}

/**
 * The time that blocks are awake, plus `SWITCH_COST` for each time that one falls asleep. A block
 * sleeps while all its vertices are idle. This is `alwaysAwake` less Roy's gain (section 2.3).
 */
export class SleepTime {
  /** The cost if no block ever sleeps. */
  readonly alwaysAwake: number;
  /**
   * A row for each block, with the number of its busy vertices in each segment. A 1 stands before
   * and after every row, so that a sleep has an end on both sides.
   */
  private readonly busy: Int32Array;
  private readonly segments: number;
  private readonly uncommitted = new Move();

  constructor(
    private readonly timeline: Timeline,
    private readonly parts: number,
  ) {
    const { times } = timeline;
    this.segments = times.length - 1;
    this.alwaysAwake = parts * (times[this.segments] - times[0]);
    if (parts * times.length > MAX_COUNTERS) {
      throw new NetkilnError(
        'LIMIT_EXCEEDED',
        `${times.length} distinct times for each of ${parts} blocks are more than ${MAX_COUNTERS}; round the profile's times`,
      );
    }
    this.busy = new Int32Array(this.rowOf(parts));
  }

  evaluate(partition: Partition): number {
    const { busy, segments } = this;
    const { times, busyStart, busyFrom, busyTo } = this.timeline;
    this.commit();
    busy.fill(0);
    for (let vertex = 0; vertex < partition.length; vertex++) {
      const row = this.rowOf(partition[vertex]);
      for (let span = busyStart[vertex]; span < busyStart[vertex + 1]; span++) {
        busy[row + busyFrom[span]]++;
        busy[row + busyTo[span]]--;
      }
    }
    let cost = 0;
    busy[0] = 1;
    for (let block = 0; block < this.parts; block++) {
      const row = this.rowOf(block);
      for (let segment = 0, count = 0; segment < segments; segment++) {
        count = busy[row + segment] += count;
        if (count > 0) cost += times[segment + 1] - times[segment];
        else if (busy[row + segment - 1] > 0) cost += SWITCH_COST;
      }
      busy[row + segments] = 1;
    }
    return cost;
  }

  delta(_: Partition, { vertex, from, to }: Relocation): number {
    this.uncommitted.add(vertex, from, to);
    return this.count(vertex, from, -1) + this.count(vertex, to, 1);
  }

  commit(): void {
    this.uncommitted.clear();
  }

  undo(): void {
    const move = this.uncommitted;
    for (let step = move.length - 1; step >= 0; step--) {
      this.count(move.vertex(step), move.to(step), -1);
      this.count(move.vertex(step), move.from(step), 1);
    }
    move.clear();
  }

  private rowOf(block: number): number {
    return 1 + block * (this.segments + 1);
  }

  /** Adds a vertex to a block (`sign` 1) or removes it (-1), and returns the change in cost. */
  private count(vertex: number, block: number, sign: number): number {
    const { busy } = this;
    const { times, busyStart, busyFrom, busyTo } = this.timeline;
    const row = this.rowOf(block);
    const turningCount = sign > 0 ? 1 : 0;
    let change = 0;
    for (let span = busyStart[vertex]; span < busyStart[vertex + 1]; span++) {
      for (let segment = busyFrom[span]; segment < busyTo[span]; segment++) {
        const at = row + segment;
        if ((busy[at] += sign) !== turningCount) continue;
        // A segment that wakes splits a sleep in two, shortens one, or does away with one.
        const moreSleeps = Number(busy[at - 1] === 0) + Number(busy[at + 1] === 0) - 1;
        change += sign * (times[segment + 1] - times[segment] + SWITCH_COST * moreSleeps);
      }
    }
    return change;
  }
}
