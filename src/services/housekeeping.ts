import type { Logger } from 'pino';
import { inject, injectable } from 'tsyringe';
import { Periodic } from '../queue/periodic.js';
import { RetentionStore } from '../storage/retention-store.js';
import { LOGGER, SETTINGS, type Settings } from './settings.js';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

/** Each hour, thins the history of runs that nobody can still be following, and prunes old ones. */
@injectable()
export class Housekeeping extends Periodic {
  constructor(
    store: RetentionStore,
    @inject(SETTINGS) { keepDays, limits }: Settings,
    @inject(LOGGER) log: Logger,
  ) {
    let thinnedUntil = new Date(0);
    const tidy = async (): Promise<void> => {
      if (keepDays !== undefined) {
        const runs = await store.prune(new Date(Date.now() - keepDays * DAY_MS));
        if (runs > 0) log.info({ runs }, 'old runs pruned');
      }
      const until = new Date(Date.now() - HOUR_MS);
      await store.dropStrayBlobs(until);
      await store.thin(thinnedUntil, until, limits.historyEvents);
      thinnedUntil = until;
    };
    super('housekeeping', HOUR_MS, tidy, log);
  }
}
