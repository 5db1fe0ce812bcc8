import type { Logger } from 'pino';
import { NetkilnError } from '../domain/errors.js';
import { Periodic } from '../queue/periodic.js';
import { Viewer } from '../services/viewer.js';
import type { TokenStore } from '../storage/token-store.js';

/** How soon a connection that is held open hears that its token has been revoked. */
const REVIEW_MS = 1000;

/** Who has made a request, and by which token. */
export interface Caller {
  readonly viewer: Viewer;
  /** Absent on a server without tokens. */
  readonly tokenId?: string;
}

/** Tells from an `Authorization` header who calls. The store is asked each time. */
export class Authenticator {
  /** Once true it stays true, so that revoking the last token does not let everyone in. */
  private needsToken = false;
  private readonly watchers = new Set<{ caller: Caller; onLapse: () => void }>();
  private readonly reviews: Periodic;

  constructor(
    private readonly tokens: TokenStore,
    log: Logger,
  ) {
    this.reviews = new Periodic('reviewing tokens', REVIEW_MS, () => this.review(), log);
  }

  /** Whether requests without a token are let in. */
  async isOpen(): Promise<boolean> {
    if (!this.needsToken && (await this.tokens.all()).length > 0) this.needsToken = true;
    return !this.needsToken;
  }

  async identify(authorization: string | undefined): Promise<Caller> {
    if (await this.isOpen()) return { viewer: Viewer.LOCAL };
    const secret = /^Bearer +(\S+) *$/i.exec(authorization ?? '')?.[1];
    const token = secret === undefined ? undefined : await this.tokens.find(secret);
    if (token) return { viewer: new Viewer(token.user, token.role), tokenId: token.id };
    throw new NetkilnError(
      'UNAUTHENTICATED',
      secret === undefined
        ? 'this server needs a token: send "Authorization: Bearer TOKEN"'
        : 'the token is unknown, or has been revoked',
    );
  }

  /** Calls `onLapse` once the caller would no longer be let in. Returns the way to stop watching. */
  watch(caller: Caller, onLapse: () => void): () => void {
    const watcher = { caller, onLapse };
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  open(): void {
    this.reviews.start();
  }

  close(): Promise<void> {
    return this.reviews.stop();
  }

  private async review(): Promise<void> {
    // One who comes during the query may hold a token that is newer than its answer.
    const watchers = [...this.watchers];
    if (await this.isOpen()) return;
    const inForce = new Set((await this.tokens.all()).map(({ id }) => id));
    for (const watcher of watchers) {
      const hasLapsed = !inForce.has(watcher.caller.tokenId ?? '');
      if (hasLapsed && this.watchers.delete(watcher)) watcher.onLapse();
    }
  }
}
