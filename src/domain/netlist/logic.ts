/** A Boolean function of numbered variables. An empty `and` is true and an empty `or` false. */
export type Logic =
  | { readonly op: 'variable'; readonly index: number }
  | { readonly op: 'not'; readonly operand: Logic }
  | { readonly op: Connective; readonly operands: readonly Logic[] };

export type Connective = 'and' | 'or' | 'xor';

export const variable = (index: number): Logic => ({ op: 'variable', index });

export const not = (operand: Logic): Logic =>
  operand.op === 'not' ? operand.operand : { op: 'not', operand };

export const combine = (op: Connective, operands: readonly Logic[]): Logic =>
  operands.length === 1 ? operands[0] : { op, operands };

/** How to give each kind of term a value. `combine` must take any number of operands, even none. */
export interface LogicAlgebra<Value> {
  variable(index: number): Value;
  not(operand: Value): Value;
  combine(op: Connective, operands: Value[]): Value;
}

/** Works through a function from its variables up: to evaluate, print or compile it. */
export function foldLogic<Value>(logic: Logic, algebra: LogicAlgebra<Value>): Value {
  if (logic.op === 'variable') return algebra.variable(logic.index);
  if (logic.op === 'not') return algebra.not(foldLogic(logic.operand, algebra));
  const operands = logic.operands.map((operand) => foldLogic(operand, algebra));
  return algebra.combine(logic.op, operands);
}

export const MAX_TRUTH_TABLE_INPUTS = 5;

/** Bit r of each column is that variable's value in row r. */
const COLUMNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/** The 32 rows of a function of up to five variables, as one word. */
export function truthTable(logic: Logic): number {
  return foldLogic<number>(logic, {
    variable: (index) => COLUMNS[index] | 0,
    not: (word) => ~word,
    combine: (op, words) => {
      if (op === 'and') return words.reduce((a, b) => a & b, -1);
      return words.reduce((a, b) => (op === 'or' ? a | b : a ^ b), 0);
    },
  });
}

/** The variables that a formula names, each as often as it does. */
export function variablesOf(logic: Logic): number[] {
  return foldLogic<number[]>(logic, {
    variable: (index) => [index],
    not: (indices) => indices,
    combine: (_, lists) => lists.flat(),
  });
}
