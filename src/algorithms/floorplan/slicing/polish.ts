import { HORIZONTAL, VERTICAL } from '../../../domain/floorplan/slicing-tree.js';
import type { Random } from '../../random.js';

export const isOperator = (token: number): boolean => token < 0;

export const complement = (operator: number): number => HORIZONTAL + VERTICAL - operator;

/** A random normalised expression. */
export function randomExpression(blocks: number, random: Random): Int32Array {
  const operands = random.permutation(blocks);
  const expression = new Int32Array(2 * blocks - 1);
  for (let place = 0, used = 0; place < expression.length; place++) {
    const depth = 2 * used - place;
    if (used < blocks && (depth < 2 || random.int(2) === 0)) expression[place] = operands[used++];
    else if (isOperator(expression[place - 1]))
      expression[place] = complement(expression[place - 1]);
    else expression[place] = random.int(2) === 0 ? HORIZONTAL : VERTICAL;
  }
  return expression;
}

/** The balloting property: every prefix has more operands than operators. */
export function isBalloted(expression: Int32Array): boolean {
  for (let place = 0, depth = 0; place < expression.length; place++) {
    depth += isOperator(expression[place]) ? -1 : 1;
    if (depth < 1) return false;
  }
  return true;
}

/** Where the subtree begins whose root is at `root`. */
export function subtreeStart(expression: Int32Array, root: number): number {
  let place = root + 1;
  for (let missing = 1; missing > 0;) missing += isOperator(expression[--place]) ? 1 : -1;
  return place;
}

export function exchangeAt(expression: Int32Array, a: number, b: number): void {
  const token = expression[a];
  expression[a] = expression[b];
  expression[b] = token;
}

/** Wong and Liu's M1: swaps an operand with the next one. */
export function swapOperands(expression: Int32Array, place: number): boolean {
  let next = place + 1;
  while (next < expression.length && isOperator(expression[next])) next++;
  if (next < expression.length) exchangeAt(expression, place, next);
  return next < expression.length;
}

/** M2: complements the first chain of operators after an operand. */
export function complementChain(expression: Int32Array, place: number): boolean {
  while (place < expression.length && !isOperator(expression[place])) place++;
  if (place === expression.length) return false;
  for (; place < expression.length && isOperator(expression[place]); place++) {
    expression[place] = complement(expression[place]);
  }
  return true;
}

/** M3: swaps an operand with the operator `step` (1 or -1) away, if that leaves it normalised. */
export function swapWithOperator(expression: Int32Array, place: number, step: number): boolean {
  const operator = expression[place + step];
  if (!isOperator(operator) || expression[place - step] === operator) return false;
  exchangeAt(expression, place, place + step);
  if (isBalloted(expression)) return true;
  exchangeAt(expression, place, place + step);
  return false;
}
