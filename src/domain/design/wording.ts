/** The characters to which a LEF or a DEF gives a meaning within names. */
export interface Delimiters {
  /** `BUSBITCHARS`: what stands before and after the number of a bit. */
  readonly brackets: string;
  /** `DIVIDERCHAR`: what parts the levels of a hierarchy. */
  readonly divider: string;
}

export const USUAL_DELIMITERS: Delimiters = { brackets: '[]', divider: '/' };

/** Something that is written back as `text`, with the comments before it. A changed one has none. */
export interface Worded {
  readonly text?: string;
}

/** A statement or a section of a DEF. */
export interface Statement {
  readonly keyword: string;
  /** Whether it is written from the design, rather than riding along. */
  readonly isModelled: boolean;
  /** All of it if it rides along, and else the blanks and comments before it. */
  readonly text: string;
  /** Of a modelled section: the blanks and comments before its `END`. */
  readonly closing?: string;
}

/** What stands before a component's dash, between its master and its place, and after that. */
export interface ComponentWording {
  readonly lead: string;
  readonly before: string;
  readonly after: string;
}

export interface PortWording extends Worded {
  readonly spelling: string;
  /** If it is not to be the port's own. */
  readonly direction?: 'input' | 'output';
  /** Its clauses but for its net, direction, shapes and place. */
  readonly clauses: string;
  /** Its place among the connections of its net, if the net lists it. */
  readonly rank?: number;
}

/**
 * How a DEF put what the design holds, and all that it said beyond. Most instances share their
 * wording. An instance or a net that came from no DEF has no entry.
 */
export class Wording {
  delimiters = USUAL_DELIMITERS;
  /** In the order of the file. */
  statements: readonly Statement[] = [];
  readonly instanceOrder: number[] = [];
  readonly portOrder: number[] = [];
  /** Those that `NETS` lists. */
  readonly netOrder: number[] = [];
  readonly instanceSpellings: (string | undefined)[] = [];
  readonly components: (ComponentWording | undefined)[] = [];
  readonly ports = new Map<number, PortWording>();
  readonly netSpellings: (string | undefined)[] = [];
  /** A net's entry up to its last connection, for as long as that is true. */
  readonly netHeads: (string | undefined)[] = [];
  /** The rest of the entry, without its wires. */
  readonly netClauses: (string | undefined)[] = [];

  /** Arrays that are filled out of order would otherwise become slow. */
  reserve(instances: number, nets: number): void {
    for (const list of [this.instanceSpellings, this.components])
      while (list.length < instances) list.push(undefined);
    for (const list of [this.netSpellings, this.netHeads, this.netClauses])
      while (list.length < nets) list.push(undefined);
  }
}

/** A backslash takes the meaning from the character after it. */
export function unescaped(spelling: string): string {
  return spelling.includes('\\') ? spelling.replace(/\\(.)/g, '$1') : spelling;
}

/** A netlist's name with its levels parted as a DEF parts them. */
export function withDivider(name: string, { divider }: Delimiters): string {
  return name.replaceAll(USUAL_DELIMITERS.divider, () => divider);
}

/** A name without what writers of netlists and DEFs differ on: escapes, brackets and dividers. */
export function looseName(name: string, { brackets, divider }: Delimiters): string {
  return name.replace(/\W/g, (mark) => {
    if (mark === '\\') return '';
    if (mark === brackets[0] || mark === '<') return '[';
    if (mark === brackets[1] || mark === '>') return ']';
    return mark === divider || mark === '.' ? '/' : mark;
  });
}

export const isPattern = (spelling: string): boolean => /[*%]/.test(spelling.replace(/\\./g, ''));

/** Whether a name fits a DEF's pattern, in which `*` is any text and `%` any one character. */
export function fitsPattern(name: string, pattern: string): boolean {
  let [at, star, resume] = [0, -1, 0];
  for (let letter = 0; letter < name.length;) {
    if (pattern[at] === '*') [star, resume] = [++at, letter];
    else if (pattern[at] === '%' || pattern[at] === name[letter])
      [at, letter] = [at + 1, letter + 1];
    else if (star < 0) return false;
    else [at, letter] = [star, ++resume];
  }
  while (pattern[at] === '*') at++;
  return at === pattern.length;
}
