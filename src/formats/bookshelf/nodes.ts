import { checkLimit, type InputLimits } from '../../domain/limits.js';
import { FIXED, MOVABLE, TERMINAL, type Layout } from '../../domain/place/layout.js';
import { plainNames } from '../../domain/place/plain-names.js';
import { quote, type TextFile } from '../text/text-file.js';
import type { Nodes } from './nets.js';
import { BookshelfScanner } from './scanner.js';

const MARKS = { [MOVABLE]: '', [FIXED]: 'terminal', [TERMINAL]: 'terminal_NI' } as Record<
  number,
  string
>;

type Cells = Pick<Layout, 'width' | 'height' | 'kind'>;

export function readNodes(file: TextFile, limits: InputLimits): Nodes & Cells {
  const scanner = new BookshelfScanner(file);
  const index = new Map<string, number>();
  const width: number[] = [];
  const height: number[] = [];
  const kind: number[] = [];
  const nextWord = (): string => (scanner.hasField() ? scanner.word('a word') : '');
  let declared = 0;
  while (scanner.nextRecord()) {
    const name = scanner.word('a node');
    if (/^num(nodes|terminals)$/i.test(name)) {
      declared = Math.max(declared, scanner.count(limits, 'vertices', 0));
      continue;
    }
    if (index.has(name)) throw scanner.error(`${quote(name)} is listed twice`);
    index.set(name, index.size);
    let word = scanner.word('a width');
    const isSized = !/^terminal/i.test(word);
    width.push(isSized ? scanner.parse(word, 'a width', 0) : 0);
    height.push(isSized ? scanner.number('a height', 0) : 0);
    if (isSized) word = nextWord();
    const mark = word.toLowerCase();
    kind.push([MOVABLE, FIXED, TERMINAL].findIndex((k) => MARKS[k].toLowerCase() === mark));
    if (kind.at(-1) === -1) throw scanner.unexpected('"terminal" or the end of the line');
    scanner.endRecord();
  }
  scanner.requireAll('nodes', index.size, Math.max(1, declared));
  checkLimit(limits, 'vertices', index.size, { file: file.name });
  return {
    index,
    width: Float64Array.from(width),
    height: Float64Array.from(height),
    kind: Uint8Array.from(kind),
  };
}

/** What Bookshelf files call a layout's cells. A DEF's may have any names, and a pin that of a component. */
export function nodeNames({ cellNames, origin }: Layout): readonly string[] {
  return origin ? plainNames(cellNames, origin.instances.length) : cellNames;
}

export function writeNodes(names: readonly string[], { width, height, kind }: Cells): string {
  const terminals = kind.filter((own) => own !== MOVABLE).length;
  const lines = names.map((name, node) =>
    `  ${name} ${width[node]} ${height[node]} ${MARKS[kind[node]]}`.trimEnd(),
  );
  const head = `UCLA nodes 1.0\n\nNumNodes : ${names.length}\nNumTerminals : ${terminals}`;
  return `${head}\n${lines.join('\n')}\n`;
}
