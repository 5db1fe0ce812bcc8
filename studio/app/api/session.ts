import { Store } from '../store';

const TOKEN_KEY = 'netkiln.token';

export const token = localStorage.getItem(TOKEN_KEY);

export const credentials: Record<string, string> = token
  ? { authorization: `Bearer ${token}` }
  : {};

/** The server has refused a request for want of a valid token. */
export const lockedOut = new Store(false);

/** The server cannot be reached, and is being tried again. */
export const offline = new Store(false);

/** Starts the page afresh, so that nothing of one user's is left for the next. */
export function changeToken(next: string | null): void {
  if (next === null) localStorage.removeItem(TOKEN_KEY);
  else localStorage.setItem(TOKEN_KEY, next);
  location.reload();
}
