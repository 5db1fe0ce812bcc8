import { NetkilnError } from '../../domain/errors.js';
import { extensionOf, quote, type TextFile } from '../text/text-file.js';

/** The files of one Bookshelf design, by kind: `nodes`, `nets`, `pl` and so on. */
export class Members {
  private readonly files = new Map<string, TextFile>();

  constructor(private readonly all: readonly TextFile[]) {
    for (const file of all) {
      const kind = kindOf(file);
      const other = this.files.get(kind);
      if (other) {
        const reason = `a design has one .${kind} file, and ${quote(other.name)} is another`;
        throw new NetkilnError('INVALID_FILE', reason, { file: file.name });
      }
      this.files.set(kind, file);
    }
  }

  find(kind: string): TextFile | undefined {
    return this.files.get(kind);
  }

  /** The files that the `.aux` names and that are not here. Designs are often passed on without their weights. */
  absent(): string[] {
    const aux = this.find('aux');
    return (aux ? wordsInAux(aux) : []).filter(
      (name) => !['', 'wts'].includes(extensionOf(name)) && !this.files.has(extensionOf(name)),
    );
  }

  require(kind: string): TextFile {
    const file = this.files.get(kind);
    if (file) return file;
    const reason = `this Bookshelf design needs its .${kind} file as well`;
    throw new NetkilnError('INVALID_FILE', reason, { file: this.all[0].name });
  }
}

function kindOf({ name, text }: TextFile): string {
  const head = text.slice(0, 4096);
  if (/^\s*RowBasedPlacement\s*:/im.test(head)) return 'aux';
  const extension = extensionOf(name);
  if (extension === 'block' || /^\s*(Outline|NumBlocks)\s*:/im.test(head)) return 'blocks';
  // Headers are often copied from a sister file, so a known extension counts for more.
  if (/^(aux|nodes|blocks|nets|pl|scl|wts|shapes)$/.test(extension)) return extension;
  if (/^\s*NumNonRectangularNodes\b/im.test(head)) return 'shapes';
  return /^\s*UC(?:LA|SC)\s+(\w+)/im.exec(head)?.[1].toLowerCase() ?? extension;
}

/** The file names in an `.aux`. They are a user's text: only the command line may open them. */
export function namesInAux(aux: TextFile): string[] {
  return wordsInAux(aux).filter((word) =>
    /^(nodes|blocks|nets|pl|scl|wts|shapes)$/.test(extensionOf(word)),
  );
}

function wordsInAux({ text }: TextFile): string[] {
  return text
    .replace(/#.*/g, '')
    .replace(/^[^:]*:/, '')
    .split(/\s+/);
}
