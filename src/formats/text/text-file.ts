import { NetkilnError, type SourceLocation } from '../../domain/errors.js';
import type { Interpretation } from '../../domain/reading.js';
import { nearestName } from '../../domain/suggestion.js';

/** A decoded file, as `decodeFiles` gives it. */
export interface TextFile {
  readonly name: string;
  readonly text: string;
  /** Set on a text that was put together from others: where an offset in it came from. */
  readonly origin?: (offset: number) => Place;
}

/** A position in a file. Its line and column are worked out only when an error needs them. */
export interface Place {
  readonly file: TextFile;
  readonly offset: number;
}

const QUOTE_LENGTH = 40;

export function locate({ file, offset }: Place): Required<SourceLocation> {
  if (file.origin) return locate(file.origin(offset));
  let line = 1;
  let lineStart = 0;
  for (;;) {
    const end = file.text.indexOf('\n', lineStart);
    if (end < 0 || end >= offset) return { file: file.name, line, column: offset - lineStart + 1 };
    line++;
    lineStart = end + 1;
  }
}

export function invalidAt(place: Place, reason: string): NetkilnError {
  return new NetkilnError('INVALID_FILE', reason, locate(place));
}

/** Warnings of one `kind` count as repeats of the first. */
export function warnAt(
  { warnings }: Interpretation,
  place: Place,
  reason: string,
  kind?: string,
): void {
  warnings.add(reason, { kind, at: () => locate(place) });
}

/** A fault of a file as a whole. */
export function invalidFile({ name }: { readonly name: string }, reason: string): NetkilnError {
  return new NetkilnError('INVALID_FILE', reason, { file: name });
}

/** A user's text for an error message: in quotes, on one line, and clipped. */
export function quote(text: string): string {
  const clipped = text.length > QUOTE_LENGTH ? `${text.slice(0, QUOTE_LENGTH)}…` : text;
  return `"${clipped.replace(/\p{Cc}/gu, ' ')}"`;
}

/** A hint to append to a message about an unknown name, if a known name is close to it. */
export function suggestion(name: string, known: Iterable<string>): string {
  const nearest = nearestName(name, known);
  return nearest === undefined ? '' : `; did you mean ${quote(nearest)}?`;
}

/** The extension in lower case, without its dot and ignoring a final `.gz` or `.txt`. */
export function extensionOf(name: string): string {
  const bare = name.toLowerCase().replace(/(\.txt)?(\.gz)?$/, '');
  return /\.([a-z0-9]+)$/.exec(bare)?.[1] ?? '';
}

/** A file's name without its folder and extensions, to name a design that does not name itself. */
export function stemOf(name: string): string {
  const base = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  return base.replace(/(\.[a-z]+)?(\.gz)?$/i, '') || 'top';
}
