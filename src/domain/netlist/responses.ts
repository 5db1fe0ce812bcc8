import { foldLogic, variablesOf, type Logic } from './logic.js';

/** For each variable, its value if that never changes. */
export type Constants = readonly (boolean | undefined)[];

export type Sense = 'positive' | 'negative' | 'either';

/** A formula of more open variables is not looked into. */
export const MAX_OPEN_VARIABLES = 12;

/**
 * A formula's value in every row, as the bits of one number: in row r, variable `open[i]` is bit i
 * of r, and the others have their constants.
 */
export function rowsOf(logic: Logic, open: readonly number[], constants: Constants = []): bigint {
  const all = allRows(open.length);
  return foldLogic<bigint>(logic, {
    variable(index) {
      if (!open.includes(index)) return constants[index] ? all : 0n;
      const run = 1n << BigInt(open.indexOf(index));
      return (all / ((1n << run) + 1n)) << run;
    },
    not: (rows) => rows ^ all,
    combine(op, operands) {
      if (op === 'and') return operands.reduce((a, b) => a & b, all);
      return operands.reduce((a, b) => (op === 'or' ? a | b : a ^ b), 0n);
    },
  });
}

const allRows = (variables: number): bigint => (1n << (1n << BigInt(variables))) - 1n;

const openVariables = (logic: Logic, constants: Constants): number[] =>
  [...new Set(variablesOf(logic))].filter((index) => constants[index] === undefined);

/** The value of a formula, if the constants alone give it one. */
export function constantOf(logic: Logic, constants: Constants): boolean | undefined {
  const open = openVariables(logic, constants);
  if (open.length > MAX_OPEN_VARIABLES) return undefined;
  const rows = rowsOf(logic, open, constants);
  return rows === 0n ? false : rows === allRows(open.length) ? true : undefined;
}

/** How a formula follows one variable; nothing if it does not. */
export function senseOf(logic: Logic, index: number, constants: Constants = []): Sense | undefined {
  const open = openVariables(logic, constants);
  if (!open.includes(index)) return undefined;
  if (open.length > MAX_OPEN_VARIABLES) return 'either';
  const others = open.filter((other) => other !== index);
  const [low, high] = [false, true].map((value) =>
    rowsOf(logic, others, Object.assign([...constants], { [index]: value })),
  );
  const [rises, falls] = [(high & ~low) !== 0n, (low & ~high) !== 0n];
  return rises && falls ? 'either' : rises ? 'positive' : falls ? 'negative' : undefined;
}
