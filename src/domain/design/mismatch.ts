const MAX_NAMED = 4;
const MAX_NAME_LENGTH = 80;

/** Is told what holds of some things, by their names. There may be none. */
export type Mismatch = (what: string, names: readonly string[]) => void;

/** The first few names, and how many more there are. */
export function listed(names: readonly string[]): string {
  const shown = names.slice(0, MAX_NAMED).map((name) => name.slice(0, MAX_NAME_LENGTH));
  return (
    shown.join(', ') + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '')
  );
}
