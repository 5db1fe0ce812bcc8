import type { Random } from '../../random.js';
import { isOperator, subtreeStart } from '../slicing/polish.js';

/** The places from `start` up to `end`. */
interface Span {
  readonly start: number;
  readonly end: number;
}

const NOWHERE: Span = { start: 0, end: 0 };

/**
 * One of the four crossovers of Cohoon, Hegde, Martin and Richards (1991), chosen at random. CO1
 * keeps the mother's operands in their places, CO2 her operators, CO3 those and one whole subtree,
 * and CO4 exchanges two subtrees of one size, which gives two children.
 */
export function crossExpressions(
  mother: Int32Array,
  father: Int32Array,
  random: Random,
): Int32Array[] {
  if (mother.length === 1) return [mother.slice()];
  const twins = random.int(4) === 3 ? exchangeSubtrees(mother, father, random) : undefined;
  if (twins) return twins;
  const kind = random.int(3);
  if (kind > 0)
    return [refilled(mother, kind === 1 ? NOWHERE : someSubtree(mother, random), father)];
  const operators = father.filter(isOperator);
  let next = 0;
  return [mother.map((token) => (isOperator(token) ? operators[next++] : token))];
}

function subtrees(expression: Int32Array): Span[] {
  const spans: Span[] = [];
  for (let root = 0; root < expression.length; root++) {
    if (isOperator(expression[root]))
      spans.push({ start: subtreeStart(expression, root), end: root + 1 });
  }
  return spans;
}

function someSubtree(expression: Int32Array, random: Random): Span {
  const spans = subtrees(expression);
  return spans[random.int(spans.length)];
}

/** A copy of `frame` whose operands outside `kept` are the missing ones, in the order of `donor`. */
function refilled(frame: Int32Array, kept: Span, donor: Int32Array): Int32Array {
  const isKept = new Uint8Array(frame.length);
  for (const token of frame.subarray(kept.start, kept.end))
    if (!isOperator(token)) isKept[token] = 1;
  const child = frame.slice();
  for (let place = 0, next = 0; place < child.length; place++) {
    if (isOperator(child[place]) || (place >= kept.start && place < kept.end)) continue;
    while (isOperator(donor[next]) || isKept[donor[next]]) next++;
    child[place] = donor[next++];
  }
  return child;
}

function exchangeSubtrees(
  mother: Int32Array,
  father: Int32Array,
  random: Random,
): Int32Array[] | undefined {
  const hers = someSubtree(mother, random);
  const matches = subtrees(father).filter(
    ({ start, end }) => end - start === hers.end - hers.start,
  );
  if (matches.length === 0 || hers.end === mother.length) return undefined;
  const his = matches[random.int(matches.length)];
  const grafted = (host: Int32Array, at: Span, graft: Int32Array): Int32Array => {
    const frame = host.slice();
    frame.set(graft, at.start);
    return refilled(frame, at, host);
  };
  return [
    grafted(mother, hers, father.subarray(his.start, his.end)),
    grafted(father, his, mother.subarray(hers.start, hers.end)),
  ];
}
