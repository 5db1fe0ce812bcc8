import type { Reading } from '../../domain/reading.js';
import { invalidAt, quote, warnAt, type Place, type TextFile } from '../text/text-file.js';
import { childrenNamed, parseGroups, type Statement } from './parse-groups.js';
import { standingOf, type Standing } from './vocabulary.js';

/** How often one file may be included, so that no small input grows into a huge library. */
const MAX_INCLUSIONS = 64;

const baseName = (path: string): string => path.replace(/^.*[/\\]/, '').replace(/\.gz$/i, '');
const isLibrary = ({ name }: Statement): boolean => name === 'library';

/** The `library` groups of some files, with what they include, and with only what is honoured. */
export function libraryGroups(files: readonly TextFile[], reading: Reading): Statement[] {
  const standings = new Map<string, Standing>();
  const unknown: (readonly [string, Place])[] = [];
  const including = new Set<TextFile>();
  const wanted = (name: string, place: Place): boolean => {
    let standing = standings.get(name);
    if (!standing) standings.set(name, (standing = standingOf(name, reading.edition)));
    if (standing === 'unknown') unknown.push([name, place]);
    if (name === 'include_file') including.add(place.file);
    return standing === 'honoured';
  };
  const parsed = files.map((file) => ({ file, statements: parseGroups(file, wanted), uses: 0 }));

  const spliced = (statements: readonly Statement[]): Statement[] =>
    statements.flatMap((statement) => {
      const { name, values, children, place } = statement;
      if (name !== 'include_file') return [{ ...statement, children: spliced(children) }];
      const part = parsed.find(({ file }) => baseName(file.name) === baseName(values.join('')));
      if (part?.statements.some(isLibrary)) return [];
      if (part && !including.has(part.file) && ++part.uses <= MAX_INCLUSIONS)
        return part.statements;
      const cause = part ? 'includes another, or is included too often' : 'was not given';
      warnAt(
        reading,
        place,
        `the included file ${quote(values.join(''))} ${cause}; it is left out`,
      );
      return [];
    });
  const libraries = parsed.flatMap(({ file, statements }) => {
    const own = statements.filter(isLibrary);
    for (const { name, place } of own.length > 0 ? statements : []) {
      if (name !== 'library')
        warnAt(reading, place, `${quote(name)} stands outside the library, and is left out`);
    }
    return including.has(file) ? spliced(own) : own;
  });
  const stray = parsed.find(({ statements, uses }) => uses === 0 && !statements.some(isLibrary));
  if (stray) throw invalidAt({ file: stray.file, offset: 0 }, 'expected a "library" group');

  // What a library defines for itself has no meaning to any other tool.
  const definitions = libraries.flatMap((library) =>
    ['define', 'define_group'].flatMap((name) => childrenNamed(library, name)),
  );
  const defined = new Set(definitions.map(({ values }) => values.at(0)?.toLowerCase()));
  for (const [name, place] of unknown) {
    if (!defined.has(name)) warnAt(reading, place, `Liberty's ${quote(name)} is not read`);
  }
  return libraries;
}
