import { accumulate } from './hypergraph.js';

/**
 * When each vertex could sleep. Vertex `v` is idle from `from[i]` to `to[i]`, for `i` from
 * `intervalStart[v]` up to `intervalStart[v + 1]`. Its intervals ascend, have positive length, and
 * neither overlap nor touch. A vertex with none is never idle.
 */
export interface IdleProfile {
  readonly intervalStart: Int32Array;
  readonly from: Float64Array;
  readonly to: Float64Array;
}

export interface IdleInterval {
  readonly vertex: number;
  readonly from: number;
  readonly to: number;
}

/** Sorts intervals, and merges those of a vertex that overlap or touch. */
export function idleProfileOf(
  vertexCount: number,
  intervals: readonly IdleInterval[],
): IdleProfile {
  const intervalStart = new Int32Array(vertexCount + 1);
  const from: number[] = [];
  const to: number[] = [];
  for (const next of intervals.toSorted((a, b) => a.vertex - b.vertex || a.from - b.from)) {
    if (next.to <= next.from) continue;
    const last = to.length - 1;
    if (intervalStart[next.vertex + 1] > 0 && next.from <= to[last]) {
      to[last] = Math.max(to[last], next.to);
    } else {
      intervalStart[next.vertex + 1]++;
      from.push(next.from);
      to.push(next.to);
    }
  }
  accumulate(intervalStart);
  return { intervalStart, from: Float64Array.from(from), to: Float64Array.from(to) };
}
