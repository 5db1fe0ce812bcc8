import { unescaped, type Delimiters } from '../../domain/design/wording.js';
import { IntList } from '../../domain/int-list.js';
import { NameIndex } from '../../domain/name-index.js';

/** Words that mean something else where a name may stand. */
const RESERVED = /^(pin|mustjoin|vpin|[-+()])$/i;

/** The name as a netlist has it, `bus[3]`, if the spelling is that of a bit of a bus. */
export function bitSpelt(spelling: string, { brackets }: Delimiters): string | undefined {
  if (!spelling.endsWith(brackets[1])) return undefined;
  const open = spelling.lastIndexOf(brackets[0]);
  const [bus, bit] = [spelling.slice(0, open), spelling.slice(open + 1, -1)];
  const isEscaped = /(^|[^\\])(\\\\){0,64}\\$/.test(bus.slice(-256));
  return open > 0 && !isEscaped && /^-?\d+$/.test(bit) ? `${unescaped(bus)}[${bit}]` : undefined;
}

/** The name of a net, a port or a macro's pin. */
export function nameSpelt(spelling: string, delimiters: Delimiters): string {
  return bitSpelt(spelling, delimiters) ?? unescaped(spelling);
}

/**
 * How a DEF writes a name, so that it reads back the same. Only the last brackets of a bit of a bus
 * keep their meaning. No name can hold a blank.
 */
export function spelling(name: string, isBit: boolean, delimiters: Delimiters): string {
  if (!/[^\w./$]/.test(name) && !RESERVED.test(name)) return name || '_';
  const [open, close] = delimiters.brackets;
  const bit = isBit ? /\[(-?\d+)\]$/.exec(name) : null;
  const stem = name
    .slice(0, bit?.index)
    .replace(/[\s\p{Cc}]/gu, '_')
    .replace(/\W/g, (mark) => (`\\;#"*%${open}${close}`.includes(mark) ? `\\${mark}` : mark));
  if (bit) return `${stem}${open}${bit[1]}${close}`;
  return RESERVED.test(stem) ? `\\${stem}` : stem;
}

/** The text between the quotes of `BUSBITCHARS` or `DIVIDERCHAR`, if it has `length` characters. */
export function marksIn(token: string, length: number): string | undefined {
  const marks = token.replace(/^"|"$/g, '');
  return marks.length === length && !/[\w\\]/.test(marks) ? marks : undefined;
}

/** The things of one kind in a DEF, by their spelling. Writers do not always spell a name one way. */
export class SpellingIndex {
  /** In the order of their adding. */
  readonly spellings: string[] = [];
  private readonly exact = new NameIndex(this.spellings);
  private readonly ids = new IntList();
  /** Only of the spellings that have an escape. */
  private readonly plain = new Map<string, number>();

  has(spelt: string): boolean {
    return this.exact.find(spelt) >= 0;
  }

  /** Returns `id`, unless the spelling already stands for another. */
  add(spelt: string, id: number): number {
    const place = this.exact.placeOf(spelt);
    if (place < this.ids.length) return this.ids.items[place];
    this.ids.push(id);
    if (spelt.includes('\\')) this.plain.set(spelt.replaceAll('\\', ''), id);
    return id;
  }

  find(spelt: string): number | undefined {
    const place = this.exact.find(spelt);
    if (place >= 0) return this.ids.items[place];
    const bare = spelt.replaceAll('\\', '');
    return this.has(bare) ? this.find(bare) : this.plain.get(bare);
  }
}
