import { checkLimit, type InputLimits } from '../../domain/limits.js';
import { locate, type Place, type TextFile } from '../text/text-file.js';
import { TokenScanner, type Lexicon } from '../text/token-scanner.js';

export interface DotValue {
  readonly text: string;
  readonly place: Place;
}

export interface DotNode {
  readonly id: DotValue;
  /** By name in lower case. */
  readonly attributes: Map<string, DotValue>;
  /** The places in `nodes` of the heads of its edges. */
  readonly heads: Set<number>;
}

interface DotGraph {
  readonly name?: string;
  /** In order of first mention. */
  readonly nodes: readonly DotNode[];
}

/** The attributes that mean something to us. Keeping no others bounds what defaults can copy. */
const KEPT = new Set(['label', 'op', 'component', 'stage']);

const LEXICON: Lexicon = {
  token: /->|--|-?[\w$.\u0080-\uffff]+|"[^"\\]*(?:\\[^][^"\\]*)*"|<[^<>]*(?:<[^<>]*>[^<>]*)*>/y,
  comments: [
    ['//', '\n'],
    ['#', '\n'],
    ['/*', '*/'],
  ],
};
const IS_ID = /^(-?[\w$.\u0080-\uffff]|["<].)/s;

/**
 * Graphviz's directed graphs. The published parsers keep no places for errors to name, and read the
 * ids `1` and `01` as one number.
 */
export function parseDot(file: TextFile, limits: InputLimits): DotGraph {
  const scanner = new TokenScanner(file, LEXICON);
  const nodes: DotNode[] = [];
  const numbers = new Map<string, number>();
  let edges = 0;

  function id(what: string): DotValue {
    if (!IS_ID.test(scanner.token)) throw scanner.unexpected(what);
    const place = scanner.place();
    let text = unquoted(scanner.take());
    if (scanner.accept('+')) text += scanner.nested(() => id('a string')).text;
    return { text, place };
  }

  function attributesInto(attributes: Map<string, DotValue>): void {
    while (scanner.accept('[')) {
      while (!scanner.accept(']')) {
        const name = id('an attribute or "]"').text.toLowerCase();
        const value = scanner.accept('=') ? id('a value') : undefined;
        if (value && KEPT.has(name)) attributes.set(name, value);
        if (!scanner.accept(',')) scanner.accept(';');
      }
    }
  }

  function node(name: DotValue, defaults: ReadonlyMap<string, DotValue>): number {
    while (scanner.accept(':')) id('a port');
    const known = numbers.get(name.text);
    if (known !== undefined) return known;
    checkLimit(limits, 'vertices', nodes.length + 1, { file: file.name });
    numbers.set(name.text, nodes.length);
    return nodes.push({ id: name, attributes: new Map(defaults), heads: new Set() }) - 1;
  }

  const opensSubgraph = (): boolean => /^(\{|subgraph)$/i.test(scanner.token);

  /** The nodes that a subgraph mentions. Its defaults end with it. */
  function subgraph(outer: ReadonlyMap<string, DotValue>): number[] {
    if (scanner.acceptKeyword('subgraph') && scanner.token !== '{') id('a name or "{"');
    scanner.expect('{');
    const defaults = new Map(outer);
    const members = new Set<number>();
    while (!scanner.accept('}')) {
      if (scanner.accept(';')) continue;
      if (scanner.acceptKeyword('node')) attributesInto(defaults);
      else if (scanner.acceptKeyword('edge') || scanner.acceptKeyword('graph'))
        attributesInto(new Map());
      else scanner.nested(() => statement(defaults, members));
    }
    return [...members];
  }

  /** A subgraph, or nodes between commas, the first of which may have been read. */
  function group(defaults: ReadonlyMap<string, DotValue>, first?: DotValue): number[] {
    if (!first && opensSubgraph()) return subgraph(defaults);
    const members = [node(first ?? id('a node'), defaults)];
    while (scanner.accept(',')) members.push(node(id('a node'), defaults));
    return members;
  }

  function statement(defaults: ReadonlyMap<string, DotValue>, members: Set<number>): void {
    const name = opensSubgraph() ? undefined : id('a node or "}"');
    if (name && scanner.accept('=')) {
      id('a value');
      return;
    }
    let tails = group(defaults, name);
    const attributes = new Map<string, DotValue>();
    attributesInto(attributes);
    for (const tail of tails) for (const entry of attributes) nodes[tail].attributes.set(...entry);
    for (;;) {
      for (const tail of tails) members.add(tail);
      if (scanner.token === '--') throw scanner.error('an edge needs a direction: write "->"');
      if (!scanner.accept('->')) break;
      const heads = group(defaults);
      edges += tails.length * heads.length;
      if (edges > limits.nets) checkLimit(limits, 'nets', edges, locate(scanner.place()));
      for (const tail of tails) for (const head of heads) nodes[tail].heads.add(head);
      tails = heads;
    }
    attributesInto(new Map());
  }

  scanner.acceptKeyword('strict');
  if (!scanner.acceptKeyword('digraph')) throw scanner.unexpected('"digraph"');
  const name = scanner.token === '{' ? undefined : id('a name or "{"').text;
  subgraph(new Map());
  scanner.accept(';');
  if (scanner.token !== '') throw scanner.unexpected('the end of the file after the graph');
  return { name, nodes };
}

function unquoted(token: string): string {
  if (token.startsWith('<'))
    return token
      .slice(1, -1)
      .replace(/<[^>]*>/g, '')
      .trim();
  if (!token.startsWith('"')) return token;
  return token.slice(1, -1).replace(/\\(?:\n|(["\\]))/g, '$1');
}
