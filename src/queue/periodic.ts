import type { Logger } from 'pino';

/** Work that is done now and again, never twice at once, and that outlives its own failures. */
export class Periodic {
  private timer: NodeJS.Timeout | undefined;
  private current: Promise<void> | undefined;
  private isWanted = false;
  private isFailing = false;

  constructor(
    private readonly activity: string,
    private readonly intervalMs: number,
    private readonly work: () => Promise<void> | void,
    private readonly log: Logger,
  ) {}

  start(): void {
    this.timer = setInterval(() => this.hasten(), this.intervalMs).unref();
    this.hasten();
  }

  /** Does the work now or, if it is under way, once more after that. */
  hasten(): void {
    if (!this.timer) return;
    this.isWanted = true;
    this.current ??= this.repeat();
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await this.current;
  }

  private async repeat(): Promise<void> {
    while (this.timer && this.isWanted) {
      this.isWanted = false;
      // An outage takes two lines of the log, however long it lasts.
      await Promise.resolve()
        .then(this.work)
        .then(
          () => {
            if (this.isFailing) this.log.info(`${this.activity} works again`);
            this.isFailing = false;
          },
          (err: unknown) => {
            if (!this.isFailing) this.log.error({ err }, `${this.activity} failed; trying again`);
            this.isFailing = true;
          },
        );
    }
    this.current = undefined;
  }
}
