import type { SourceFile } from '../../domain/circuit.js';
import type { InputLimits } from '../../domain/limits.js';
import { formatNamed, formatOf } from '../../formats/read-circuit.js';
import { decodeFiles } from '../../formats/text/decode.js';
import { extensionOf, type TextFile } from '../../formats/text/text-file.js';

/** A comment, or a string with what asks for a file of that name. */
const COMMENT_OR_STRING =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|\\\S+|(`include[ \t]*|\$readmem[hb][ \t]*\([ \t]*)?"((?:\\.|[^"\\\n]){0,4096})"/g;
/** What we call a user's file before Yosys: short, since a parameter may have to hold it. */
const ALIAS = /(?<![\w.\\])_(\d+)\.(?:v|sv|d)\b/g;

/** A file of the RTL. */
export interface Source extends TextFile {
  /** Its name in Yosys' folder. */
  readonly alias: string;
  /** Its text there, which names other files by their aliases. */
  readonly content: string;
  /** Set if it is Verilog, or a part of some. */
  readonly isCode: boolean;
  /** Set if another source names it, so that Yosys comes to it by itself. */
  readonly isNamed: boolean;
}

export interface Rtl {
  readonly sources: readonly Source[];
  /** The circuit's other files. */
  readonly others: readonly TextFile[];
  /** By the number in an alias, the name that the user knows. It goes on with files that are missing. */
  readonly names: readonly string[];
}

const isVerilogFormat = (format: ReturnType<typeof formatNamed>): boolean =>
  format?.extensions.includes('v') === true;

/** Whether its name leaves it free to describe the design, or to be a header or the contents of a memory. */
export const mayBeSource = ({ name }: { readonly name: string }): boolean =>
  isVerilogFormat(formatNamed(name)) ||
  formatNamed(name) === undefined ||
  extensionOf(name) === 'json';

/** Whether it is in a language that Yosys is given. */
export const isHardware = (file: TextFile): boolean => isVerilog(file) || isYosysJson(file);

export const isYosysJson = (file: TextFile): boolean =>
  extensionOf(file.name) === 'json' && formatOf(file).isDesign === true;

export function isVerilog(file: TextFile): boolean {
  if (formatNamed(file.name)) return isVerilogFormat(formatNamed(file.name));
  try {
    return isVerilogFormat(formatOf(file));
  } catch {
    return false;
  }
}

const partsOf = (name: string): string[] =>
  name
    .replace(/\.gz$/i, '')
    .split(/[\\/]+/)
    .reverse();

/** Of the files with the same last part as `path`, the one that shares most of its folders. */
function fileAt(path: string, files: readonly TextFile[]): TextFile | undefined {
  const wanted = partsOf(path);
  const likeness = ({ name }: TextFile): number =>
    [...partsOf(name), undefined].findIndex(
      (part, at) => part === undefined || part !== wanted[at],
    );
  return files.filter((file) => likeness(file) > 0).sort((a, b) => likeness(b) - likeness(a))[0];
}

/** Tells the RTL from the rest of a circuit's files, and gives each of its files a name of ours. */
export function rtlOf(given: readonly SourceFile[], limits: InputLimits): Rtl {
  const files = decodeFiles(given, limits);
  const candidates = files.filter(mayBeSource);
  const names = files.map(({ name }) => name);
  const named = new Set<TextFile>();
  const code = new Set(candidates.filter(isVerilog));
  const aliasOf = (file: TextFile): string => {
    const extension = /^s?vh?$/.exec(extensionOf(file.name))?.[0].replace('h', '');
    return `_${files.indexOf(file)}.${extension ?? (isVerilog(file) ? 'v' : 'd')}`;
  };
  const aliases = new Map(candidates.map((file) => [file, aliasOf(file)]));

  const contents = new Map<TextFile, string>();
  // The set grows as included files are found.
  for (const user of code) {
    const renamed = (whole: string, ask = '', path?: string): string => {
      if (path === undefined) return whole;
      const file = fileAt(path, candidates);
      // A file that is not given is missing, whatever else this machine has by that name.
      if (!file) return ask ? `${ask}"_${names.push(path) - 1}.d"` : whole;
      if (!ask && code.has(file)) return whole;
      if (file !== user) named.add(file);
      if (ask.startsWith('`')) code.add(file);
      return `${ask}"${aliases.get(file) ?? ''}"`;
    };
    contents.set(user, user.text.replace(COMMENT_OR_STRING, renamed));
  }

  const isSource = (file: TextFile): boolean =>
    code.has(file) || named.has(file) || isYosysJson(file);
  const sources = files.filter(isSource).map((file) => ({
    ...file,
    alias: aliases.get(file) ?? '',
    content: `${contents.get(file) ?? file.text}\n`,
    isCode: code.has(file),
    isNamed: named.has(file),
  }));
  return { sources, others: files.filter((file) => !isSource(file)), names };
}

/** Verilog without its comments and strings, or the types of the cells in JSON. */
export function codeOf(source: Source): string {
  const { content, isCode } = source;
  if (isCode) return content.replace(COMMENT_OR_STRING, (own) => (own[0] === '\\' ? own : ' '));
  return isYosysJson(source) ? (content.match(/(?<="type": ")[^"]*/g) ?? []).join(' ') : '';
}

/** Puts the user's file names back into what Yosys says. */
export function inUsersNames(text: string, names: readonly string[]): string {
  return text.replace(ALIAS, (alias, number: string) => names.at(Number(number)) ?? alias);
}
