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

/** The control of a stage that takes the run from one fraction of its work to another. */
export function stageOf(control: Control, from: number, to: number): Control {
  return reportingAs(control, (progress) => ({
    ...progress,
    fraction: from + (to - from) * (progress.fraction ?? 0),
  }));
}

/** The control of a stage that ends when its own work is done, even if the run uses all its time. */
export function selfLimited(control: Control): Control {
  return { ...reportingAs(control, (progress) => progress), usesAllTime: false };
}
