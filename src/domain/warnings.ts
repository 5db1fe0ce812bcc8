import { placed, type SourceLocation } from './errors.js';

/** Further kinds are only counted, so that no input can make the list long. */
const MAX_KINDS = 100;

export interface WarningOptions {
  /** Warnings of one kind count as repeats of the first. The default is the reason itself. */
  readonly kind?: string;
  /** Asked only for the first of a kind, since finding a line takes time. */
  readonly at?: () => SourceLocation;
}

/** What was left out of an input, or assumed. Repeats are counted and not listed. */
export class Warnings {
  private readonly kinds = new Map<string, { readonly message: string; repeats: number }>();
  private unlisted = 0;

  add(reason: string, { kind = reason, at }: WarningOptions = {}): void {
    const known = this.kinds.get(kind);
    if (known) known.repeats++;
    else if (this.kinds.size >= MAX_KINDS) this.unlisted++;
    else this.kinds.set(kind, { message: placed(reason, at?.()), repeats: 0 });
  }

  /** In the order in which each kind first came. */
  list(): string[] {
    const listed = Array.from(this.kinds.values(), ({ message, repeats }) =>
      repeats > 0 ? `${message} (and ${repeats} more like it)` : message,
    );
    return this.unlisted > 0 ? [...listed, `and ${this.unlisted} other warnings`] : listed;
  }
}
