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
  if (/^(aux|nodes|blocks|nets|pl|scl|wts)$/.test(extension)) return extension;
  return /^\s*UC(?:LA|SC)\s+(\w+)/im.exec(head)?.[1].toLowerCase() ?? extension;
}

/** The file names in an `.aux`. They are a user's text: only the command line may open them. */
export function namesInAux({ text }: TextFile): string[] {
  const words = text
    .replace(/#.*/g, '')
    .replace(/^[^:]*:/, '')
    .split(/\s+/);
  return words.filter((word) => /^(nodes|blocks|nets|pl|scl|wts)$/.test(extensionOf(word)));
}
