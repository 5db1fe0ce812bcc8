import type { Reading } from '../../domain/reading.js';
import { LineScanner } from '../text/line-scanner.js';
import { stringPool } from '../text/string-pool.js';
import { invalidAt, quote, stemOf, warnAt, type Place, type TextFile } from '../text/text-file.js';

interface Statement {
  readonly words: readonly string[];
  readonly place: Place;
}

/** A command, with the rows below a `.names` and the `.cname`, `.attr` and `.param` below any cell. */
export interface Command extends Statement {
  readonly keyword: string;
  /** The inputs of each row, with a line end after each, and the output that they all have. */
  cubes: string;
  phase: string | undefined;
  annotations?: Command[];
}

export interface Model {
  readonly name: string;
  readonly place: Place;
  readonly commands: Command[];
  /** Those after its `.exdc`. */
  readonly dontCares: Command[];
}

const ANNOTATION = /^\.(cname|attr|param)$/;

/** Lines as lists of words, without comments, and joined where they end in a backslash. */
function* statementsOf(file: TextFile): Generator<Statement> {
  const scanner = new LineScanner(file, '#');
  while (scanner.nextRecord()) {
    const place = scanner.place();
    const words: string[] = [];
    while (scanner.hasField()) {
      let word = scanner.word('a word');
      if (word.endsWith('\\') && !scanner.hasField()) {
        word = word.slice(0, -1);
        scanner.nextRecord();
      }
      if (word !== '') words.push(word);
    }
    if (words.length > 0) yield { words, place };
  }
}

export function modelsOf(file: TextFile, reading: Reading): Model[] {
  const models: Model[] = [];
  let commands: Command[] = [];
  let hasEnded = false;
  const shared = stringPool();
  for (const { words, place } of statementsOf(file)) {
    const keyword = words[0][0] === '.' ? shared(words[0].toLowerCase()) : '';
    if (keyword === '.model' || models.length === 0) {
      const name = (keyword === '.model' ? words.at(1) : undefined) ?? stemOf(file.name);
      models.push({ name, place, commands: (commands = []), dontCares: [] });
      hasEnded = false;
      if (keyword === '.model') continue;
    }
    const last = commands.at(-1);
    const command = { keyword, words: words.slice(1), place, cubes: '', phase: undefined };
    if (hasEnded && keyword !== '.end')
      warnAt(reading, place, 'this stands after .end, and is left out');
    if (keyword === '.end') [commands, hasEnded] = [[], true];
    else if (keyword === '.exdc') commands = models[models.length - 1].dontCares;
    else if (ANNOTATION.test(keyword) && last) (last.annotations ??= []).push(command);
    else if (keyword.startsWith('.')) commands.push(command);
    else if (last?.keyword === '.names') addRow(last, { words, place }, shared);
    else throw invalidAt(place, `expected a command such as .names, found ${quote(words[0])}`);
  }
  if (models.length === 0)
    throw invalidAt({ file, offset: 0 }, 'expected .model, found only comments');
  return models;
}

function addRow(
  command: Command,
  { words, place }: Statement,
  shared: (text: string) => string,
): void {
  const [text, fanIn] = [words.join(''), command.words.length - 1];
  if (text.length !== fanIn + 1 || !/^[-01]*[01]$/.test(text)) {
    const found = quote(words.join(' '));
    throw invalidAt(place, `expected ${fanIn} of "0", "1" or "-", then 0 or 1, found ${found}`);
  }
  if (text[fanIn] !== (command.phase ??= text[fanIn]))
    throw invalidAt(place, 'the rows of a .names mix outputs 0 and 1');
  command.cubes = shared(`${command.cubes}${text.slice(0, -1)}\n`);
}
