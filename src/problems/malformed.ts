import { NetkilnError } from '../domain/errors.js';

/** What a problem's `accept` throws for a value that is no solution at all. */
export const malformed = (reason: string): Error => new NetkilnError('MALFORMED_SOLUTION', reason);
