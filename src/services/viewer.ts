import { NetkilnError } from '../domain/errors.js';
import type { Audience, Owned } from '../storage/ownership.js';
import { ROLES, type Role } from '../storage/tables.js';
import { found } from './not-found.js';

/** Whom a request is made for. Every service that is given an id asks it what is allowed. */
export class Viewer implements Audience {
  /** Whoever uses a server that has no tokens. */
  static readonly LOCAL = new Viewer('local', 'admin');

  constructor(
    readonly name: string,
    readonly role: Role,
  ) {}

  /** For the later runs of a flow or study, whose circuits were checked when it was started. */
  static actingFor({ owner }: Owned): Viewer {
    return new Viewer(owner, 'admin');
  }

  get seesAll(): boolean {
    return this.role === 'admin';
  }

  /** The ownership of what the viewer makes. */
  get ownership(): Owned {
    return { owner: this.name, shared: false };
  }

  requireRole(role: Role): void {
    if (ROLES.indexOf(this.role) >= ROLES.indexOf(role)) return;
    const reason = `this needs a token with the role ${role}, and yours has ${this.role}`;
    throw new NetkilnError('FORBIDDEN', reason);
  }

  /** What the viewer may not read is the same to them as what does not exist. */
  visible<Record extends Owned>(record: Record | undefined): Record | undefined {
    return record && (record.shared || this.controls(record)) ? record : undefined;
  }

  /** The record, if the viewer may change it. `what` names it, as in `run "…"`. */
  owned<Record extends Owned>(record: Record | undefined, what: string): Record {
    const seen = found(this.visible(record), what);
    if (this.controls(seen)) return seen;
    throw new NetkilnError('FORBIDDEN', `${what} belongs to ${seen.owner}`);
  }

  private controls({ owner }: Owned): boolean {
    return this.seesAll || owner === this.name;
  }
}
