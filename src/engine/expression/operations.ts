/** An expression, ready to run on a scope that holds its variables. */
export type Compiled<Scope> = (scope: Scope) => number;

type Operation = <Scope>(...operands: Compiled<Scope>[]) => Compiled<Scope>;

const unary =
  (apply: (x: number) => number): Operation =>
  (x) =>
  (scope) =>
    apply(x(scope));

const folded =
  (apply: (x: number, y: number) => number): Operation =>
  (...operands) =>
    operands.reduce((x, y) => (scope) => apply(x(scope), y(scope)));

// Each operator has a closure of its own, so that V8 can specialise it. True is 1 and false is 0.
export const UNARY = new Map<string, Operation>([
  ['+', (x) => x],
  ['-', (x) => (s) => -x(s)],
  ['!', (x) => (s) => +(x(s) === 0)],
]);

const equal: Operation = (x, y) => (s) => +(x(s) === y(s));
const unequal: Operation = (x, y) => (s) => +(x(s) !== y(s));
const power: Operation = (x, y) => (s) => x(s) ** y(s);

export const BINARY = new Map<string, Operation>([
  ['+', (x, y) => (s) => x(s) + y(s)],
  ['-', (x, y) => (s) => x(s) - y(s)],
  ['*', (x, y) => (s) => x(s) * y(s)],
  ['/', (x, y) => (s) => x(s) / y(s)],
  ['%', (x, y) => (s) => x(s) % y(s)],
  ['^', power],
  ['<', (x, y) => (s) => +(x(s) < y(s))],
  ['<=', (x, y) => (s) => +(x(s) <= y(s))],
  ['>', (x, y) => (s) => +(x(s) > y(s))],
  ['>=', (x, y) => (s) => +(x(s) >= y(s))],
  ['==', equal],
  ['===', equal],
  ['!=', unequal],
  ['!==', unequal],
  ['&&', (x, y) => (s) => +(x(s) !== 0 && y(s) !== 0)],
  ['||', (x, y) => (s) => +(x(s) !== 0 || y(s) !== 0)],
]);

interface Builtin {
  readonly least: number;
  readonly most: number;
  readonly operation: Operation;
}

const ONE_ARGUMENT = [
  'abs',
  'sqrt',
  'exp',
  'log',
  'log2',
  'log10',
  'floor',
  'ceil',
  'round',
] as const;

export const FUNCTIONS = new Map<string, Builtin>([
  ['min', { least: 2, most: Infinity, operation: folded(Math.min) }],
  ['max', { least: 2, most: Infinity, operation: folded(Math.max) }],
  ['pow', { least: 2, most: 2, operation: power }],
  ...ONE_ARGUMENT.map((name): [string, Builtin] => [
    name,
    { least: 1, most: 1, operation: unary(Math[name].bind(Math)) },
  ]),
]);
