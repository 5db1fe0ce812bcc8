import { invalidAt, type Place } from '../text/text-file.js';

/** No real macro comes near this, and each use copies its arguments. */
const MAX_EXPANSION = 2 ** 20;

export interface Macro {
  readonly parameters?: readonly { readonly name: string; readonly usual?: string }[];
  readonly body: string;
}

/** What follows the name in a `` `define ``: up to a line's end that has no backslash before it. */
export function parseDefinition(text: string, from: number): { macro: Macro; end: number } {
  const lineEnd = /(?<!\\)\n|$/g;
  lineEnd.lastIndex = from;
  const end = lineEnd.exec(text)?.index ?? text.length;
  const line = text
    .slice(from, end)
    .replace(/("[^"\n]*")|\/\/.*|\/\*.*?(\*\/|$)/gm, '$1')
    .replaceAll('\\\n', '\n');
  const list = /^\(([^)]*)\)/.exec(line);
  const parameters = list?.[1].split(',').map((parameter) => {
    const [name, ...rest] = parameter.split('=');
    return { name: name.trim(), usual: rest.length > 0 ? rest.join('=').trim() : undefined };
  });
  const body = line.slice(list?.[0].length).trim();
  // An escaped name ends only at a blank.
  return { macro: { parameters, body: body.includes('\\') ? `${body} ` : body }, end };
}

/** The arguments in brackets that start at `from`. Commas within further brackets are text. */
export function parseArguments(
  text: string,
  from: number,
  place: Place,
): { values: string[]; end: number } {
  const opening = /\s*\(/y;
  opening.lastIndex = from;
  if (!opening.test(text)) throw invalidAt(place, 'this macro needs its arguments in brackets');
  const marks = /"[^"\n]*"|\\\S+|[()[\]{},]/g;
  const values: string[] = [];
  let start = (marks.lastIndex = opening.lastIndex);
  let open = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (open > 0 || !',)'.includes(mark[0])) {
      open += Number('([{'.includes(mark[0])) - Number(')]}'.includes(mark[0]));
      continue;
    }
    const value = text.slice(start, mark.index).trim();
    values.push(value.includes('\\') ? `${value} ` : value);
    start = marks.lastIndex;
    if (mark[0] === ')') return { values, end: start };
  }
  throw invalidAt(place, 'the arguments of this macro are never closed');
}

export function expand(
  { parameters = [], body }: Macro,
  values: readonly string[],
  place: Place,
): string {
  const given = new Map(
    parameters.map(({ name, usual }, at) => [
      name,
      values.at(at) === '' ? (usual ?? '') : (values.at(at) ?? usual),
    ]),
  );
  if (values.length > parameters.length || [...given.values()].includes(undefined))
    throw invalidAt(place, `this macro takes ${parameters.length} arguments, not ${values.length}`);
  let length = 0;
  return body.replace(/``|`"|`?[\w$]+/g, (word) => {
    const text = word === '``' ? '' : word === '`"' ? '"' : (given.get(word) ?? word);
    if ((length += text.length) <= MAX_EXPANSION) return text;
    throw invalidAt(place, `this macro expands to more than ${MAX_EXPANSION} characters`);
  });
}
