import type { Place, TextFile } from '../text/text-file.js';
import { TokenScanner, type Lexicon } from '../text/token-scanner.js';

const LEXICON: Lexicon = {
  token: /"[^"]*"|[^\s(){}:;,"\\]+/y,
  comments: [
    ['/*', '*/'],
    ['//', '\n'],
    ['\\', '\n'],
  ],
};

/** `name : value;` or `name (value, ...);` or `name (value, ...) { ... }`. */
export interface Statement {
  /** In lower case. */
  readonly name: string;
  /** Without their quotes. */
  readonly values: readonly string[];
  readonly children: readonly Statement[];
  readonly place: Place;
}

/** Groups that hold most of a modern library's bulk and nothing that we use. */
const UNUSED = /^(internal_power|leakage_power|output_current_|receiver_capacitance|ccsn_|ocv_)/;

export function parseGroups(file: TextFile): Statement[] {
  const scanner = new TokenScanner(file, LEXICON);
  const word = (what: string): string => {
    if ('(){}:;,"'.includes(scanner.token)) throw scanner.unexpected(what);
    const token = scanner.take();
    return token.startsWith('"') ? token.slice(1, -1) : token;
  };
  const statementsUntil = (end: string): Statement[] => {
    const statements: Statement[] = [];
    while (!scanner.accept(end)) {
      if (scanner.accept(';')) continue;
      const next = statement();
      if (!UNUSED.test(next.name)) statements.push(next);
    }
    return statements;
  };
  const statement = (): Statement => {
    const place = scanner.place();
    const name = word('an attribute, a group or "}"').toLowerCase();
    if (scanner.accept(':')) return { name, values: [simpleValue()], children: [], place };
    if (!scanner.accept('(')) throw scanner.unexpected('":" or "("');
    const values: string[] = [];
    while (!scanner.accept(')')) {
      if (!scanner.accept(',') && !scanner.accept(':')) values.push(word('a value or ")"'));
    }
    const children = scanner.accept('{') ? scanner.nested(() => statementsUntil('}')) : [];
    return { name, values, children, place };
  };
  /** A value without quotes may be a formula. It ends at a semicolon or with its line. */
  const simpleValue = (): string => {
    if (scanner.token.startsWith('"')) return word('a value');
    const start = scanner.place().offset;
    let end = start;
    while (
      !';}'.includes(scanner.token) &&
      !file.text.slice(end, scanner.place().offset).includes('\n')
    ) {
      end = scanner.place().offset + scanner.take().length;
    }
    if (end === start) throw scanner.unexpected('a value');
    return file.text.slice(start, end);
  };
  return statementsUntil('');
}

export function child(group: Statement, name: string): Statement | undefined {
  return group.children.find((statement) => statement.name === name);
}

export function childrenNamed(group: Statement, name: string): Statement[] {
  return group.children.filter((statement) => statement.name === name);
}

/** The value of an attribute that holds a keyword, in lower case. */
export function keyword(group: Statement, name: string): string | undefined {
  return child(group, name)?.values.at(0)?.trim().toLowerCase();
}
