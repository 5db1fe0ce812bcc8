import { arrivalPointsOf } from './endpoints.js';
import { PathWalk, type Path, type PathFilter } from './path-walk.js';
import type { Sensitiser } from './sensitiser.js';

export interface TruePaths {
  /** No output or storage cell settles later than this, in ns. */
  readonly delay: number;
  /** False if a limit ended the search before it reached a path that passes the test. */
  readonly isTight: boolean;
  /** Whether every path was kept or removed. */
  readonly isComplete: boolean;
  /** The longest paths that were not shown to be false, longest first. */
  readonly kept: readonly Path[];
  /** The false ones met on the way. Each stands for all that begin with its false part. */
  readonly removed: readonly Path[];
}

/** Tests paths, longest first, until `count` are kept or `budget` have been tried. */
export function truePaths(
  sensitiser: Sensitiser,
  count: number,
  budget: number,
  filter?: PathFilter,
): TruePaths {
  const { timer } = sensitiser;
  const walk = new PathWalk(timer, arrivalPointsOf(timer), budget, filter);
  const kept: Path[] = [];
  const removed: Path[] = [];
  let isTight: boolean | undefined;
  for (const path of walk.paths()) {
    const verdict = sensitiser.judge(path);
    if (typeof verdict === 'string') {
      isTight ??= verdict === 'true';
      if (kept.push(path) >= count) break;
    } else {
      removed.push(path);
      walk.abandon(verdict.falseBy);
    }
  }
  const left = walk.longestLeft();
  const isComplete = left === -Infinity;
  const delay = Math.max(kept.at(0)?.length ?? left, 0);
  return { delay, isTight: isTight ?? isComplete, isComplete, kept, removed };
}
