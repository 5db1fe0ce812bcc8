import type { Stage } from './execute.js';

/** How long an algorithm may take to return once it has been told to stop. */
const GRACE_SECONDS = 3;
/** Both allowances grow with the time that reading took, which measures circuit and machine. */
const SECONDS_PER_READING_SECOND = 5;

/** Decides when a job has hung. All times are in seconds since the job began. */
export class Watchdog {
  private stage: Stage = 'reading';
  private allowance = 0;
  private aliveAt = 0;
  private solvingAt = 0;

  constructor(
    private readonly hangSeconds: number,
    private stopAt = Infinity,
  ) {}

  enter(stage: Stage, now: number): void {
    if (stage === 'solving') {
      this.solvingAt = now;
      this.allowance = SECONDS_PER_READING_SECOND * now;
    }
    this.stage = stage;
    this.alive(now);
  }

  alive(now: number): void {
    this.aliveAt = now;
  }

  stop(now: number): void {
    this.stopAt = Math.min(this.stopAt, now);
  }

  /** What the job is guilty of, if anything. Reading runs no plugin code and always ends. */
  verdict(now: number): string | undefined {
    if (this.stage === 'reading') return undefined;
    const overdue = now - Math.max(this.stopAt, this.solvingAt);
    if (this.stage === 'solving' && overdue > GRACE_SECONDS + this.allowance) {
      return `had not returned ${overdue.toFixed(0)} s after it was told to stop`;
    }
    const silence = now - this.aliveAt;
    return silence > this.hangSeconds + this.allowance
      ? `gave no sign of life for ${silence.toFixed(0)} s`
      : undefined;
  }
}
