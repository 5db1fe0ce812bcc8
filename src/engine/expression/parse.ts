import jsep from 'jsep';
import { messageOf, NetkilnError } from '../../domain/errors.js';
import { checkLimit, MAX_EXPRESSION_LENGTH } from '../../domain/limits.js';

export type Syntax = jsep.CoreExpression;

// jsep reads `^` as XOR and `-2**2` as 4. Taking a power as part of the token before it makes
// both spellings bind tighter than a sign, and to the right.
jsep.hooks.add('after-token', function (env) {
  this.gobbleSpaces();
  const operator = ['**', '^'].find((spelling) => this.expr.startsWith(spelling, this.index));
  if (!env.node || !operator) return;
  this.index += operator.length;
  const right = this.gobbleToken() || this.throwError(`Expected expression after ${operator}`);
  env.node = { type: 'BinaryExpression', operator: '^', left: env.node, right };
});

// jsep runs that hook after a number only if another hook has read the number.
jsep.hooks.add('gobble-token', function (env) {
  if (/[\d.]/.test(this.char)) env.node = this.gobbleNumericLiteral();
});

export function expressionError(source: string, offset: number, reason: string): NetkilnError {
  const lines = source.slice(0, offset).split('\n');
  const column = lines[lines.length - 1].length + 1;
  const place = lines.length > 1 ? `line ${lines.length}, column ${column}` : `column ${column}`;
  const shown = source.length > 80 ? `${source.slice(0, 80)}…` : source;
  return new NetkilnError('INVALID_EXPRESSION', `${place} of "${shown}": ${reason}`, {
    line: lines.length,
    column,
  });
}

export function parseExpression(source: string): Syntax {
  checkLimit({ expressionLength: MAX_EXPRESSION_LENGTH }, 'expressionLength', source.length);
  if (source.trim() === '') throw expressionError(source, 0, 'the expression is empty');
  let syntax: Syntax;
  try {
    syntax = jsep(source) as Syntax;
  } catch (thrown) {
    const { index = 0, description } = thrown as { index?: number; description?: string };
    throw expressionError(source, index, description ?? messageOf(thrown));
  }
  rejectForeignSyntax(source);
  return syntax;
}

/** What jsep accepts and we do not, found in the text because jsep's nodes have no position. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/["'[\];~]|<<|>>|(?<!&)&(?!&)|(?<!\|)\|(?!\|)|\?\?/, 'is not part of the language'],
  [/(?<=[A-Za-z_)]\s*)\.(?!\d)/, 'is not part of the language: use a name on its own'],
  [/(?<=[\w)]\s+)[\w.]+|(?<=\))[\w.]+|(?<=(?:\b\d+|\))\s*)\(/, 'needs an operator before it'],
];

function rejectForeignSyntax(source: string): void {
  for (const [pattern, reason] of FOREIGN) {
    const match = pattern.exec(source);
    if (match) throw expressionError(source, match.index, `"${match[0]}" ${reason}`);
  }
}
