/** Words that Bookshelf reads as keywords where a name may stand. */
const KEYWORD = /^(num(nodes|terminals|nets|pins)|netdegree|uc(la|sc))$/i;

/**
 * The names as single words that differ from each other, as Bookshelf needs them. Of two that clash,
 * one from `preferred` on keeps its name.
 */
export function plainNames(names: readonly string[], preferred = 0): string[] {
  const taken = new Set<string>();
  const plain = (name: string): string => {
    let own = name.replace(/[\s:#;]/g, '_');
    if (own === '' || KEYWORD.test(own)) own += '_';
    while (taken.has(own)) own += '_';
    taken.add(own);
    return own;
  };
  const later = names.slice(preferred).map(plain);
  return names.slice(0, preferred).map(plain).concat(later);
}
