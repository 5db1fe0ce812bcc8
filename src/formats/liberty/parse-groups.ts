import type { Place, TextFile } from '../text/text-file.js';
import { TokenScanner, type Lexicon } from '../text/token-scanner.js';

/** A backslash keeps a quote within its text, unless the statement plainly ends there, as after a path. */
const TEXT = /"[^"]*(?:(?<=\\)"(?! *(?:\) *)?[;\n])[^"]*)*"/.source;

const LEXICON: Lexicon = {
  token: new RegExp(`${TEXT}|${/[^\s(){}:;,="\\]+(:\d+[\]>])?/.source}`, 'y'),
  comments: [
    ['/*', '*/'],
    ['//', '\n'],
    ['\\', '\n'],
  ],
};

/** The name of the statement that gives a variable, its first value, its second. */
export const VARIABLE = '=';

/** `name : value;` or `name (value, ...);` or `name (value, ...) { ... }`. */
export interface Statement {
  /** In lower case. */
  readonly name: string;
  /** Without their quotes. */
  readonly values: readonly string[];
  readonly children: readonly Statement[];
  readonly place: Place;
}

const NO_CHILDREN: readonly Statement[] = [];

/** A brace, or something in which one is only text. */
const MARKS = new RegExp(`[{}]|${TEXT}|${/\/\*[^]*?(?:\*\/|$)|\/\/.*\n?/.source}`, 'g');

/** How an attribute or a group begins, after a blank. */
const STATEMENT = /(?<=\s)[a-z_]\w* *(?:: *[\w".-]|\([^()\n]*\) *\{)/iy;

function startsStatement(text: string, offset: number): boolean {
  STATEMENT.lastIndex = offset;
  return STATEMENT.test(text);
}

/** The offset after the brace that closes a group, from within it; or nothing if none does. */
function endOfGroup(text: string, start: number): number | undefined {
  MARKS.lastIndex = start;
  for (let depth = 1; MARKS.test(text);) {
    const last = text[MARKS.lastIndex - 1];
    if (last === '{') depth++;
    else if (last === '}' && --depth === 0) return MARKS.lastIndex;
  }
  return undefined;
}

/**
 * The statements of a file, without those that are not `wanted`. Such groups are most of a modern
 * library, so they are passed over by their braces alone. `name = value;` is a `VARIABLE`.
 */
export function parseGroups(
  file: TextFile,
  wanted: (name: string, place: Place) => boolean,
): Statement[] {
  const scanner = new TokenScanner(file, LEXICON);
  const word = (what: string): string => {
    if ('(){}:;,"'.includes(scanner.token)) throw scanner.unexpected(what);
    const token = scanner.take();
    return token.startsWith('"') ? token.slice(1, -1) : token;
  };
  const statementsUntil = (end: string): Statement[] => {
    const statements: Statement[] = [];
    while (!scanner.accept(end)) {
      const next = scanner.accept(';') ? undefined : statement();
      if (next) statements.push(next);
    }
    return statements;
  };
  const statement = (): Statement | undefined => {
    const place = scanner.place();
    const written = word('an attribute, a group or "}"');
    if (scanner.accept('='))
      return { name: VARIABLE, values: [written, simpleValue()], children: [], place };
    const name = written.toLowerCase();
    const values = scanner.accept(':') ? [simpleValue()] : valuesInBrackets();
    if (wanted(name, place)) {
      const children = scanner.accept('{')
        ? scanner.nested(() => statementsUntil('}'))
        : NO_CHILDREN;
      return { name, values, children, place };
    }
    if (scanner.token !== '{') return undefined;
    const end = endOfGroup(file.text, scanner.place().offset + 1);
    if (end === undefined) throw scanner.error('this "{" is never closed');
    scanner.resumeAt(end);
    return undefined;
  };
  const valuesInBrackets = (): string[] => {
    if (!scanner.accept('(')) throw scanner.unexpected('":" or "("');
    const values: string[] = [];
    while (!scanner.accept(')')) {
      if (!scanner.accept(',') && !scanner.accept(':')) values.push(word('a value or ")"'));
    }
    // A copy has no room to spare, and a library keeps a hundred thousand of them.
    return values.slice();
  };
  /** A value without quotes may be a formula. It ends at a semicolon, at the next statement or with its line. */
  const simpleValue = (): string => {
    if (scanner.token.startsWith('"')) return word('a value');
    const start = scanner.place().offset;
    let end = start;
    while (
      !';}'.includes(scanner.token) &&
      !file.text.slice(end, scanner.place().offset).includes('\n') &&
      (end === start || !startsStatement(file.text, scanner.place().offset))
    ) {
      end = scanner.place().offset + scanner.take().length;
    }
    if (end === start) throw scanner.unexpected('a value');
    return file.text.slice(start, end);
  };
  return statementsUntil('');
}

export function child(group: Statement, name: string): Statement | undefined {
  for (const statement of group.children) if (statement.name === name) return statement;
  return undefined;
}

export function childrenNamed(group: Statement, name: string): Statement[] {
  return group.children.filter((statement) => statement.name === name);
}

/** The value of an attribute that holds a keyword, in lower case. */
export function keyword(group: Statement, name: string): string | undefined {
  return child(group, name)?.values.at(0)?.trim().toLowerCase();
}
