import { RateLimiterMemory } from 'rate-limiter-flexible';
import { checkLimit, limitExceeded, type Limits } from '../domain/limits.js';

export const RATE_WINDOW_SECONDS = 60;

/** What each user is using of this server: requests in the current minute, and subscriptions. */
export class Quotas {
  private readonly requests: RateLimiterMemory;
  private readonly subscriptions = new Map<string, number>();

  constructor(private readonly limits: Limits) {
    this.requests = new RateLimiterMemory({
      points: limits.requestsPerMinute,
      duration: RATE_WINDOW_SECONDS,
    });
  }

  async countRequest(user: string): Promise<void> {
    await this.requests.consume(user).catch(() => {
      throw limitExceeded(this.limits, 'requestsPerMinute');
    });
  }

  /** Returns the way to give the place back, which may be called more than once. */
  takeSubscription(user: string): () => void {
    const held = (): number => this.subscriptions.get(user) ?? 0;
    checkLimit(this.limits, 'subscriptions', held() + 1);
    this.subscriptions.set(user, held() + 1);
    let isHeld = true;
    return () => {
      if (isHeld) this.subscriptions.set(user, held() - 1);
      isHeld = false;
    };
  }
}
