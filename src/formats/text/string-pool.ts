/** Longer texts seldom repeat. */
const MAX_LENGTH = 256;

/** Gives one string for equal texts, so that a word which is kept a million times is stored once. */
export function stringPool(): (text: string) => string {
  const pool = new Map<string, string>();
  return (text) => {
    if (text.length > MAX_LENGTH) return text;
    const known = pool.get(text);
    if (known === undefined) pool.set(text, text);
    return known ?? text;
  };
}
