const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const DEFINITION = /(?:`define|\bpackage)\s+([a-z_][\w$]*)/gi;
const USE = /`([a-z_][\w$]*)|\b([a-z_]\w{0,255})::/gi;

/**
 * Macros and packages must be known before they are used. So files without modules come first, and
 * one that uses what no earlier file defines waits for the one that does. Others keep their order.
 */
export function inDefiningOrder<File extends { readonly text: string }>(
  files: readonly File[],
): File[] {
  if (files.length === 1) return [...files];
  const facts = files.map((file) => {
    // A plain netlist may be very long, and defines and uses nothing.
    const code = /`|::|\bpackage\b/.test(file.text) ? file.text.replace(COMMENT, ' ') : 'module';
    return {
      file,
      hasModule: /\b(macro)?module\b/i.test(code),
      defines: new Set(Array.from(code.matchAll(DEFINITION), ([, name]) => name)),
      uses: new Set(Array.from(code.matchAll(USE), (match) => match.at(1) ?? match[2])),
    };
  });
  facts.sort((a, b) => Number(a.hasModule) - Number(b.hasModule));
  const definer = new Map(
    facts.toReversed().flatMap((own) => Array.from(own.defines, (name) => [name, own] as const)),
  );

  const ordered: File[] = [];
  const seen = new Set<object>();
  const visit = (own: (typeof facts)[number] | undefined): void => {
    if (!own || seen.has(own)) return;
    seen.add(own);
    for (const name of own.uses) if (!own.defines.has(name)) visit(definer.get(name));
    ordered.push(own.file);
  };
  facts.forEach(visit);
  return ordered;
}
