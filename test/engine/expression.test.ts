import fc from 'fast-check';
import { compileExpression } from '../../src/engine/expression/compile.js';

const variables = new Map([
  ['x', (scope) => scope.x],
  ['weight', (scope) => scope.weight],
]);
const value = (source, x = 3) => compileExpression(source, variables).evaluate({ x, weight: 2 });

test.each([
  ['1 + 2 * x', 7],
  ['x ^ 2', 9],
  ['-2 ** 2', -4],
  ['-x ^ 2', -9],
  ['(-2) ** 2', 4],
  ['2 ^ 3 ^ 2', 512],
  ['2 ^ -1 * 4', 2],
  ['2 * 3 ^ 2', 18],
  ['max(x, 1) ^ 2', 9],
  ['(x > 1) * weight', 2],
  ['x > 5 ? 1 : x > 2 ? 2 : 3', 2],
  ['!x || x == 3 && true', 1],
  ['min(x, 7, -1) + pow(2, 3) + log2(8)', 10],
  ['1e-1 * .5\n + 1', 1.05],
])('%s is %d', (source, expected) => expect(value(source)).toBeCloseTo(expected, 12));

test('arithmetic agrees with JavaScript', () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { depthSize: 'small' },
      fc.constantFrom('x', '2', '0.5', '7'),
      fc
        .tuple(tie('formula'), fc.constantFrom('+', '-', '*', '/', '%'), tie('formula'))
        .map((parts) => parts.join(' ')),
      tie('formula').map((inner) => `(${inner})`),
      tie('formula').map((inner) => `(-(${inner}))`),
      tie('formula').map((inner) => `(${inner}) ** 2`.replace(/.*/, '($&)')),
    ),
  }));
  fc.assert(
    fc.property(formula, fc.integer({ min: -9, max: 9 }), (source, x) => {
      fc.pre(source.length <= 1000);
      expect(value(source, x)).toBe(new Function('x', `return ${source}`)(x));
    }),
  );
});

test.each([
  ['x + wieght', 5, 'Did you mean "weight"?'],
  ['sqr(x)', 1, 'Did you mean "sqrt"?'],
  ['1 + min(x)', 5, 'min takes 2 or more arguments, not 1'],
  ['(x + 1', 7, 'Unclosed ('],
  ['x ^', 4, 'Expected expression after ^'],
  ['2 x', 3, 'needs an operator'],
  ['x.constructor', 2, 'not part of the language'],
  ['x & 1', 3, 'not part of the language'],
  ['"text"', 1, 'not part of the language'],
  ['constructor(x)', 1, 'unknown function'],
  ['__proto__', 1, 'unknown name'],
  [' ', 1, 'empty'],
])('%s is refused at column %d', (source, column, message) => {
  expect(() => value(source)).toThrow(
    expect.objectContaining({
      code: 'INVALID_EXPRESSION',
      location: { line: 1, column },
      message: expect.stringContaining(message),
    }),
  );
});

test('any text gives a number or a located error', () => {
  const token = fc.constantFrom(
    ...'x 1 ( ) , ? : + - ^ ** . [ ] ! < = min this null " ;'.split(' '),
    ' ',
  );
  const check = (source) => {
    let result;
    try {
      result = value(source);
    } catch (error) {
      return expect(error.code).toBe('INVALID_EXPRESSION');
    }
    expect(typeof result).toBe('number');
  };
  fc.assert(
    fc.property(fc.array(token), (tokens) => check(tokens.join(''))),
    { numRuns: 3000 },
  );
  check(`${'('.repeat(499)}x${')'.repeat(499)}`);
  check(`${'-'.repeat(999)}x`);
});
