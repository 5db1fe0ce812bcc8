import { distance } from 'fastest-levenshtein';

/** The end of a message about an unknown name: the nearest known one, or else a list of them. */
export function suggestion(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'There are none.';
  const typed = name.toLowerCase().slice(0, 100);
  const gaps = known.map((candidate) => {
    const edits = distance(typed, candidate.toLowerCase());
    return typed.length > 2 && candidate.startsWith(typed) ? Math.min(edits, 2) : edits;
  });
  const least = Math.min(...gaps);
  return least <= Math.max(2, typed.length / 3)
    ? `Did you mean "${known[gaps.indexOf(least)]}"?`
    : `Choose from: ${known.join(', ')}.`;
}
