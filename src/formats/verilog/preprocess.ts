import type { Reading } from '../../domain/reading.js';
import { invalidAt, quote, warnAt, type Place, type TextFile } from '../text/text-file.js';
import { inDefiningOrder } from './file-order.js';
import { expand, parseArguments, parseDefinition, type Macro } from './macros.js';
import { SplicedText } from './spliced-text.js';

/** What a synthesis tool defines, so that a netlist and its RTL take the same branches. */
const PREDEFINED = ['SYNTHESIS', 'YOSYS'];
/** The macros by which flows switch supply pins on, such as `USE_POWER_PINS`. */
const SUPPLY_SWITCH = /(POWER|PWR|PG)_?PINS?$/i;
const MAX_DEPTH = 50;
/** Macros and includes let a short text stand for a long one. It may grow by this many characters. */
const MAX_GROWTH = 2 ** 24;
/** What each use counts for beside its text, so that empty ones end too. */
const COST_OF_USE = 32;

/** Directives that say nothing about the circuit. The first take the rest of their line. */
const PASSED_LINE = /^(timescale|default_\w+|line|pragma|begin_keywords)$/;
const PASSED_WORD =
  /^(resetall|end_keywords|nounconnected_drive|delay_mode_\w+|(no)?suppress_faults|(en|dis)able_portfaults)$/;

/** A directive, or something in which a backtick is only text. */
const LANDMARK = /`([a-z_][\w$]*)?|\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n]){0,65536}"|\\\S+/gi;
const TRANSLATE = /^..\s*(?:synopsys|synthesis|pragma)\s+translate_(on|off)\b/;

const baseName = (name: string): string => name.replace(/^.*[/\\]|\.gz$/g, '');

export interface VerilogText extends TextFile {
  /** Whether `celldefine` is in force there. */
  readonly definesCellAt?: (offset: number) => boolean;
}

/** Finds a file that another includes, and that is not among the given ones. */
export type FindFile = (name: string, includer: TextFile) => TextFile | undefined;

/** The files with their directives carried out. One that another includes is read only there. */
export function preprocess(
  files: readonly TextFile[],
  reading: Reading,
  find?: FindFile,
): VerilogText[] {
  const directed = new Set(
    files.filter(({ text }) => text.includes('`') || text.includes('translate_off')),
  );
  const included = new Set(
    [...directed].flatMap(({ text }) =>
      Array.from(text.matchAll(/`include\s*"([^"\n]*)"/g), ([, name]) => baseName(name)),
    ),
  );
  const isIncluded = ({ name }: TextFile): boolean => included.has(baseName(name));
  const preprocessor = new Preprocessor(files, reading, find);
  return [
    ...inDefiningOrder(files.filter((file) => !isIncluded(file))),
    ...files.filter(isIncluded),
  ].flatMap((file) => {
    if (preprocessor.visited.has(file)) return [];
    return directed.has(file) ? preprocessor.read(file) : file;
  });
}

/** A text in the reading, and the way from an offset in it to a place in a user's file. */
interface Source {
  readonly text: string;
  readonly at: (offset: number) => Place;
  readonly depth: number;
}

interface Branch {
  readonly place: Place;
  isTaken: boolean;
  /** Set once no later branch of this `ifdef` can be taken. */
  isSettled: boolean;
}

class Preprocessor {
  readonly visited = new Set<TextFile>();
  private readonly macros = new Map<string, Macro>(PREDEFINED.map((name) => [name, { body: '1' }]));
  private readonly branches: Branch[] = [];
  private translateOff: Place | undefined;
  private output = new SplicedText();
  /** Where in the output each `celldefine` starts, or ends. */
  private cellMarks: (readonly [offset: number, starts: boolean])[] = [];
  private growth = 0;
  /** The first included file that was not found. */
  private missing: string | undefined;

  constructor(
    private readonly files: readonly TextFile[],
    private readonly reading: Reading,
    private readonly find?: FindFile,
  ) {}

  read(file: TextFile): VerilogText {
    this.output = new SplicedText();
    const marks = (this.cellMarks = [] as typeof this.cellMarks);
    this.readFile(file, 0);
    const open = this.branches.at(-1);
    if (open) throw invalidAt(open.place, 'this `ifdef has no `endif');
    if (this.translateOff) throw invalidAt(this.translateOff, 'no translate_on follows this');
    return {
      ...this.output.finish({ file, offset: file.text.length }),
      definesCellAt: (offset) => marks.findLast(([from]) => from <= offset)?.[1] === true,
    };
  }

  private get isOn(): boolean {
    return !this.translateOff && this.branches.at(-1)?.isTaken !== false;
  }

  private readFile(file: TextFile, depth: number): void {
    this.visited.add(file);
    this.scan({ text: file.text, at: (offset) => ({ file, offset }), depth });
  }

  private scan(source: Source): void {
    const { text, at } = source;
    const landmarks = new RegExp(LANDMARK);
    let copied = 0;
    const copyUpTo = (end: number): void => {
      const start = copied;
      if (this.isOn) this.output.add(text.slice(start, end), (offset) => at(start + offset));
    };
    for (let found = landmarks.exec(text); found; found = landmarks.exec(text)) {
      const translate = found[0][0] === '/' ? TRANSLATE.exec(found[0])?.[1] : undefined;
      if (found[0][0] !== '`' && !translate) continue;
      copyUpTo(found.index);
      const place = at(found.index);
      if (translate) this.translateOff = translate === 'off' ? place : undefined;
      else landmarks.lastIndex = this.direct(found.at(1) ?? '', place, source, landmarks.lastIndex);
      copied = landmarks.lastIndex;
    }
    copyUpTo(text.length);
  }

  /** Carries out a directive whose name ends at `from`, and says where its text ends. */
  private direct(directive: string, place: Place, source: Source, from: number): number {
    const { text } = source;
    const lineEnd = (): number => (text.indexOf('\n', from) + 1 || text.length + 1) - 1;
    const operand = (pattern: RegExp, what: string): string => {
      pattern.lastIndex = from;
      const found = pattern.exec(text);
      if (!found) throw invalidAt(place, `expected ${what} after \`${directive}`);
      from = pattern.lastIndex;
      return found[1];
    };
    const name = (): string => operand(/\s*([a-z_][\w$]*)/iy, 'a name');
    const macro = this.macros.get(directive);

    if (directive === 'ifdef' || directive === 'ifndef') {
      this.branches.push({
        place,
        isTaken: false,
        isSettled: this.branches.at(-1)?.isTaken === false,
      });
      const tested = name();
      if (directive === 'ifdef') this.noteSupplies(tested, place);
      this.turn(place, this.macros.has(tested) === (directive === 'ifdef'));
    } else if (directive === 'elsif') this.turn(place, this.macros.has(name()));
    else if (directive === 'else') this.turn(place, true);
    else if (directive === 'endif') {
      this.turn(place, false);
      this.branches.pop();
    } else if (!this.isOn || PASSED_WORD.test(directive)) return from;
    else if (/^(end)?celldefine$/.test(directive))
      this.cellMarks.push([this.output.length, directive === 'celldefine']);
    else if (PASSED_LINE.test(directive)) return lineEnd();
    else if (directive === 'define') {
      const [defined, definition] = [name(), parseDefinition(text, from)];
      this.macros.set(defined, definition.macro);
      return definition.end;
    } else if (directive === 'undef') this.macros.delete(name());
    else if (directive === 'undefineall') this.macros.clear();
    else if (directive === 'include')
      this.include(operand(/\s*["<]([^">\n]*)[">]/y, 'a file name in quotes'), place, source);
    else if (macro) {
      const { values, end } = macro.parameters
        ? parseArguments(text, from, place)
        : { values: [], end: from };
      const body = expand(macro, values, place);
      this.grow(body, place, source);
      this.scan({ text: body, at: () => place, depth: source.depth + 1 });
      return end;
    } else {
      const reason = `the macro or directive ${quote(`\`${directive}`)} is not defined`;
      const lineStart = text.lastIndexOf('\n', from - 1) + 1;
      if (source.depth > 0 || text.slice(lineStart, from).trim() !== `\`${directive}`)
        throw invalidAt(place, reason + (this.missing ? `; ${this.missing}` : ''));
      warnAt(this.reading, place, `${reason}, and its line is left out`);
      return lineEnd();
    }
    return from;
  }

  /** A netlist that is written from this one would lack them without a word. */
  private noteSupplies(tested: string, place: Place): void {
    if (this.macros.has(tested) || !SUPPLY_SWITCH.test(tested) || this.branches.at(-1)?.isSettled)
      return;
    const reason = `${tested} is not defined, so its supplies are left out; to keep them, add a .vh file with \`define ${tested}`;
    warnAt(this.reading, place, reason);
  }

  /** Goes on to the next branch of the innermost `ifdef`. */
  private turn(place: Place, holds: boolean): void {
    const branch = this.branches.at(-1);
    if (!branch) throw invalidAt(place, 'no `ifdef is open here');
    branch.isTaken = holds && !branch.isSettled;
    branch.isSettled ||= holds;
  }

  /** Of files with that base name, the one whose path ends most like the name. */
  private include(name: string, place: Place, source: Source): void {
    const namesakes = this.files.filter((file) => baseName(file.name) === baseName(name));
    const tail = name.replace(/^(\.+\/)+/, '');
    const file =
      namesakes.find((own) => own.name.includes(tail)) ??
      namesakes.at(0) ??
      this.find?.(name, place.file);
    if (!file) {
      this.missing ??= `the included ${quote(name)} is not among the files`;
      warnAt(this.reading, place, `${quote(name)} is not among the files, and is left out`);
      return;
    }
    this.grow(this.visited.has(file) ? file.text : '', place, source);
    this.readFile(file, source.depth + 1);
    this.output.add('\n', () => place);
  }

  private grow(text: string, place: Place, { depth }: Source): void {
    if (depth >= MAX_DEPTH)
      throw invalidAt(place, `macros and includes are nested more than ${MAX_DEPTH} deep`);
    this.growth += text.length + COST_OF_USE;
    if (this.growth > MAX_GROWTH)
      throw invalidAt(place, `macros and includes add more than ${MAX_GROWTH} characters`);
  }
}
