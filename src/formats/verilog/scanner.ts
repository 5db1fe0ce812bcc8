import type { Attributes } from '../../domain/design/design.js';
import { NeedsSynthesis, type NetkilnError } from '../../domain/errors.js';
import { isKeptAttribute } from '../netlist/annotations.js';
import { stringPool } from '../text/string-pool.js';
import { locate, quote, type Place, type TextFile } from '../text/text-file.js';
import { TokenScanner, type Lexicon } from '../text/token-scanner.js';
import { PLAIN_CONNECTION, PlainConnection } from './plain-connection.js';

const TOKENS = [
  /[a-z_][\w$\u00c0-\uffff]*/,
  /\\\S+/,
  /(\d[\d_]*\s*)?'s?[bodh]\s*[\w?]+/,
  /\d[\d_.]*(e[-+]?\d+\b|[munpf]?s\b)?/,
  /'[01xz]/,
  /"(\\.|[^"\\\n]){0,65536}"/,
  /\(\*(?!\s*\))[^]*?(\*\)|$)/,
  /\$\w+|<=|~[&|^]|\^~|&&|\|\|/,
];

const LEXICON: Lexicon = {
  token: new RegExp(TOKENS.map(({ source }) => source).join('|'), 'iy'),
  comments: [
    ['//', '\n'],
    ['/*', '*/'],
    // Only the first edition leaves directives in the text.
    ['`', '\n'],
  ],
};

/** Where one of these stands in the way, the text may be right and only beyond a netlist. */
const OPERATOR = /^([-+*/%<>=!?:['.]|<=|\$\w+|".*")$/;
/** So may any text of a file that has one of these words. */
const BEHAVIOUR =
  /\b(always\w*|generate|genvar|function|task|(local)?param(eter)?|int(eger)?|logic|bit|byte|var|typedef|package|import|interface)\b/;

export const isIdentifier = (token: string): boolean => /^([a-z_]|\\.)/i.test(token);

/** Reads Verilog once its directives have been carried out. */
export class VerilogScanner extends TokenScanner {
  /** The text of the attributes that stand before the next token. */
  private attributeText?: string;
  private readonly shared = stringPool();

  constructor(
    private readonly source: TextFile,
    readonly edition: number,
  ) {
    super(source, LEXICON);
  }

  override take(): string {
    const taken = super.take();
    this.attributeText = undefined;
    while (this.token.length > 1 && this.token[0] === '(') {
      if (!this.token.endsWith('*)')) throw this.error('this "(*" is never closed');
      this.attributeText = `${this.attributeText ?? ''},${super.take().slice(2, -2)}`;
    }
    return taken;
  }

  /** Those of what comes next. */
  attributes(): Attributes | undefined {
    if (this.attributeText === undefined) return undefined;
    const found = this.attributeText.matchAll(/([\w$]+)\s*(?:=\s*("(?:\\.|[^"\\])*"|[^,]*))?/g);
    const pairs = Array.from(found, (match) => [match[1], match.at(2)?.trim() ?? ''] as const);
    const kept = pairs.filter(([name]) => isKeptAttribute(name));
    return kept.length > 0 ? new Map(kept) : undefined;
  }

  identifier(what: string): string {
    if (!isIdentifier(this.token)) throw this.unexpected(what);
    const name = this.take();
    return name[0] === '\\' ? name.slice(1) : name;
  }

  /** The same for a name that repeats, as those of types and pins do. */
  commonIdentifier(what: string): string {
    return this.shared(this.identifier(what));
  }

  /** Takes the next connection in one step, if it is a plain one. */
  plainConnection(): PlainConnection | undefined {
    const { offset } = this.place();
    PLAIN_CONNECTION.lastIndex = offset;
    const found: (string | undefined)[] | null = PLAIN_CONNECTION.exec(this.source.text);
    if (!found) return undefined;
    const [, lead = '', pin = '', word, escaped = '', bit] = found;
    const range = bit === undefined ? undefined : { left: Number(bit), right: Number(bit) };
    this.resumeAt(PLAIN_CONNECTION.lastIndex);
    return new PlainConnection(
      this.shared(pin),
      word ?? escaped,
      range,
      this.source,
      offset + lead.length,
    );
  }

  /** Passes tokens up to one of `ends` outside all brackets, and gives them as one line. */
  textUntil(...ends: string[]): string {
    let text = '';
    let reached = this.place().offset;
    for (let open = 0; open > 0 || !ends.includes(this.token); this.take()) {
      const { token } = this;
      if (token === '') throw this.unexpected(`"${ends[0]}"`);
      open += Number('([{'.includes(token)) - Number(')]}'.includes(token));
      const { offset } = this.place();
      text += (offset > reached ? ' ' : '') + token + (token[0] === '\\' ? ' ' : '');
      reached = offset + token.length;
    }
    return text;
  }

  /** Passes a delay or a list of parameters, `#2` or `#(...)`, and gives what is in the brackets. */
  parameters(): string | undefined {
    if (!this.accept('#')) return undefined;
    if (this.take() !== '(') return undefined;
    const text = this.textUntil(')');
    this.take();
    return text;
  }

  /** `what` names the construct that comes next. */
  beyondNetlists(what = quote(this.token)): NeedsSynthesis {
    return beyondNetlists(this.place(), what);
  }

  override unexpected(expected: string): NetkilnError {
    if (this.token === '' || !(OPERATOR.test(this.token) || BEHAVIOUR.test(this.source.text)))
      return super.unexpected(expected);
    const reason = `expected ${expected}, found ${quote(this.token)}`;
    return new NeedsSynthesis(reason, locate(this.place()));
  }
}

export function beyondNetlists(place: Place, what: string): NeedsSynthesis {
  return new NeedsSynthesis(`${what} is not structural Verilog`, locate(place));
}
