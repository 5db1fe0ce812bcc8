import type { Control, Progress } from '../control.js';

/** The control for one stage of a run, whose reports are put in the run's terms by `translate`. */
export function reportingAs(run: Control, translate: (progress: Progress) => Progress): Control {
  const { random, threads, effort, usesAllTime } = run;
  return {
    random,
    threads,
    effort,
    usesAllTime,
    shouldStop: () => run.shouldStop(),
    report: (progress) => run.report(translate(progress)),
  };
}
