import { checkLimit } from '../../domain/limits.js';
import { FIRST_EDITION, type Reading } from '../../domain/reading.js';
import { locate, quote, warnAt, type Place, type TextFile } from '../text/text-file.js';
import { TokenScanner, type Lexicon } from '../text/token-scanner.js';
import { KEPT, OF_NO_CONSEQUENCE } from './dot-attributes.js';

export interface DotValue {
  readonly text: string;
  readonly place: Place;
}

export interface DotNode {
  readonly id: DotValue;
  /** By name in lower case. */
  readonly attributes: Attributes;
  /** The places in `nodes` of the heads of its edges, but for invisible ones, which only shape the drawing. */
  readonly heads: Set<number>;
}

interface DotGraph {
  readonly name?: string;
  /** In order of first mention. */
  readonly nodes: readonly DotNode[];
}

type Attributes = Map<string, DotValue>;

/** A graph or subgraph: the defaults in force in it, and the nodes that it mentions. */
interface Scope {
  readonly node: Attributes;
  readonly edge: Attributes;
  readonly members: Set<number>;
}

const isInvisible = (attributes: Attributes): boolean =>
  /\binvis/i.test(attributes.get('style')?.text ?? '');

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
export function parseDot(file: TextFile, reading: Reading): DotGraph {
  const { limits } = reading;
  const isFirstEdition = reading.edition === FIRST_EDITION;
  const scanner = new TokenScanner(file, LEXICON);
  const nodes: DotNode[] = [];
  const numbers = new Map<string, number>();
  const subgraphs = new Map<string, Scope>();
  let edges = 0;

  function id(what: string): DotValue {
    if (!IS_ID.test(scanner.token)) throw scanner.unexpected(what);
    const place = scanner.place();
    let text = unquoted(scanner.take());
    if (scanner.accept('+')) text += scanner.nested(() => id('a string')).text;
    return { text, place };
  }

  /** Without `attributes` they are a graph's, of which none matters. */
  function attributesInto(attributes?: Attributes): void {
    while (scanner.accept('[')) {
      while (!scanner.accept(']')) {
        const { text, place } = id('an attribute or "]"');
        const name = text.toLowerCase();
        const value = scanner.accept('=') ? id('a value') : undefined;
        if (value && KEPT.has(name)) attributes?.set(name, value);
        else if (attributes && !OF_NO_CONSEQUENCE.has(name))
          warnAt(reading, place, `the attribute ${quote(text)} is not used`);
        if (!scanner.accept(',')) scanner.accept(';');
      }
    }
  }

  function node(name: DotValue, scope: Scope): number {
    while (scanner.accept(':')) id('a port');
    const known = numbers.get(name.text);
    if (known !== undefined) return known;
    checkLimit(limits, 'vertices', nodes.length + 1, { file: file.name });
    numbers.set(name.text, nodes.length);
    return nodes.push({ id: name, attributes: new Map(scope.node), heads: new Set() }) - 1;
  }

  const opensSubgraph = (): boolean => /^(\{|subgraph)$/i.test(scanner.token);

  /** The nodes that a subgraph mentions. Its defaults end with it, and go on if its name comes again. */
  function subgraph(outer?: Scope): number[] {
    const isNamed = scanner.acceptKeyword('subgraph') && scanner.token !== '{';
    const name = isNamed ? id('a name or "{"').text : undefined;
    const earlier = name === undefined || isFirstEdition ? undefined : subgraphs.get(name);
    const scope = earlier ?? {
      node: new Map(outer?.node),
      edge: new Map(outer?.edge),
      members: new Set(),
    };
    if (name !== undefined) subgraphs.set(name, scope);
    scanner.expect('{');
    while (!scanner.accept('}')) {
      if (scanner.accept(';')) continue;
      if (scanner.acceptKeyword('node')) attributesInto(scope.node);
      else if (scanner.acceptKeyword('edge')) attributesInto(scope.edge);
      else if (scanner.acceptKeyword('graph')) attributesInto();
      else scanner.nested(() => statement(scope));
    }
    // Naming a large subgraph again and again must not be a way to much work.
    if (earlier) count(scope.members.size);
    return [...scope.members];
  }

  function count(more: number): void {
    edges += more;
    if (edges > limits.nets) checkLimit(limits, 'nets', edges, locate(scanner.place()));
  }

  /** A subgraph, or nodes between commas, the first of which may have been read. */
  function group(scope: Scope, first?: DotValue): number[] {
    if (!first && opensSubgraph()) return subgraph(scope);
    const members = [node(first ?? id('a node'), scope)];
    while (scanner.accept(',')) members.push(node(id('a node'), scope));
    return members;
  }

  function statement(scope: Scope): void {
    const name = opensSubgraph() ? undefined : id('a node or "}"');
    if (name && scanner.accept('=')) {
      id('a value');
      return;
    }
    const chain = [group(scope, name)];
    const attributes: Attributes = new Map();
    attributesInto(attributes);
    for (const own of chain[0]) for (const entry of attributes) nodes[own].attributes.set(...entry);
    for (let tails = chain[0]; scanner.accept('->');) {
      const heads = group(scope);
      count(tails.length * heads.length);
      chain.push((tails = heads));
    }
    if (scanner.token === '--') throw scanner.error('an edge needs a direction: write "->"');
    for (const members of chain) for (const member of members) scope.members.add(member);
    if (chain.length > 1) connect(chain, new Map(scope.edge));
  }

  function connect(chain: readonly number[][], attributes: Attributes): void {
    attributesInto(attributes);
    if (isInvisible(attributes) && !isFirstEdition) return;
    const direction = attributes.get('dir');
    if (direction && direction.text !== 'forward')
      warnAt(
        reading,
        direction.place,
        'dir only turns the arrow in a drawing: values go as "->" points',
      );
    for (const [at, heads] of chain.slice(1).entries())
      for (const tail of chain[at]) for (const head of heads) nodes[tail].heads.add(head);
  }

  scanner.acceptKeyword('strict');
  if (!scanner.acceptKeyword('digraph')) throw scanner.unexpected('"digraph"');
  const name = scanner.token === '{' ? undefined : id('a name or "{"').text;
  subgraph();
  scanner.accept(';');
  if (scanner.token !== '') throw scanner.unexpected('the end of the file after the graph');
  return { name, nodes: isFirstEdition ? nodes : withoutSpacers(nodes) };
}

/** An invisible node that no visible edge touches only shapes the drawing. */
function withoutSpacers(nodes: readonly DotNode[]): readonly DotNode[] {
  const heads = new Set(nodes.flatMap((node) => [...node.heads]));
  const kept = [...nodes.keys()].filter(
    (at) => !isInvisible(nodes[at].attributes) || nodes[at].heads.size > 0 || heads.has(at),
  );
  if (kept.length === nodes.length) return nodes;
  const places = new Map(kept.map((at, place) => [at, place]));
  return kept.map((at) => ({
    ...nodes[at],
    heads: new Set(Array.from(nodes[at].heads, (head) => places.get(head) ?? 0)),
  }));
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
