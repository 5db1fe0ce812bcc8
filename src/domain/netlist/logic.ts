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

/** For each variable, its value if that never changes. */
export type Constants = readonly (boolean | undefined)[];

export type Sense = 'positive' | 'negative' | 'either';

const OPPOSITE = { positive: 'negative', negative: 'positive', either: 'either' } as const;

/** A term under some constants: its value if they fix it, and else how one variable moves it. */
interface Response {
  readonly value?: boolean;
  readonly sense?: Sense;
}

function responseOf(logic: Logic, index: number, constants: Constants): Response {
  const merged = (terms: readonly Response[]): Sense | undefined => {
    const senses = new Set(terms.flatMap(({ sense }) => sense ?? []));
    return senses.size > 1 ? 'either' : [...senses][0];
  };
  const inverted = ({ value, sense }: Response): Response =>
    value === undefined ? { sense: sense && OPPOSITE[sense] } : { value: !value };
  return foldLogic<Response>(logic, {
    variable: (own) =>
      own === index && constants[own] === undefined
        ? { sense: 'positive' }
        : { value: constants[own] },
    not: inverted,
    combine(op, terms) {
      const open = terms.filter(({ value }) => value === undefined);
      if (op === 'xor') {
        const mixed: Response =
          open.length > 0 ? { sense: merged(open) && 'either' } : { value: false };
        const rest = open.length === 1 ? open[0] : mixed;
        return terms.filter(({ value }) => value).length % 2 === 1 ? inverted(rest) : rest;
      }
      const controlling = op === 'or';
      if (terms.some(({ value }) => value === controlling)) return { value: controlling };
      return open.length > 0 ? { sense: merged(open) } : { value: !controlling };
    },
  });
}

/** The value of a formula, if the constants alone give it one. */
export const constantOf = (logic: Logic, constants: Constants): boolean | undefined =>
  responseOf(logic, -1, constants).value;

/** How a formula follows one variable, by the polarities in which it holds it. Nothing: not at all. */
export const senseOf = (
  logic: Logic,
  index: number,
  constants: Constants = [],
): Sense | undefined => responseOf(logic, index, constants).sense;
