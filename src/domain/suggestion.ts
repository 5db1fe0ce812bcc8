import { distance } from 'fastest-levenshtein';
import { refusal } from './errors.js';

/** Longer names are not compared, which bounds the work. */
const MAX_LENGTH = 64;

/** The known name that was most likely meant, if any is close enough. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  if (name.length > MAX_LENGTH) return undefined;
  const typed = name.toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(typed.length > 3 ? 2 : 1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of known) {
    if (candidate.length > MAX_LENGTH) continue;
    const edits = distance(typed, candidate.toLowerCase());
    const gap = typed.length > 3 && candidate.startsWith(typed) ? Math.min(edits, 2) : edits;
    if (gap < least) [nearest, least] = [candidate, gap];
  }
  return nearest;
}

/** The end of a message about an unknown name: the nearest known one, or else a list of them. */
export function suggestion(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  if (nearest !== undefined) return `Did you mean "${nearest}"?`;
  return known.length > 0 ? `Choose from: ${known.join(', ')}.` : 'There are none.';
}

/** The entry with this id, or a refusal that suggests another. `kind` names one, as in "flow". */
export function entryById<Entry extends { readonly id: string }>(
  entries: readonly Entry[],
  id: string,
  kind: string,
): Entry {
  const found = entries.find((entry) => entry.id === id);
  if (found) return found;
  const known = entries.map((entry) => entry.id);
  throw refusal(`unknown ${kind} "${id}". ${suggestion(id, known)}`);
}
