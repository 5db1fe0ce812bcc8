import { combine, not, type Logic } from '../../domain/netlist/logic.js';
import { quote } from '../text/text-file.js';
import { Flaw } from './flaw.js';
import type { Statement } from './parse-groups.js';

const MAX_NESTING = 100;

/**
 * A Liberty formula. Tightest first: `!` and a trailing `'`, `^`, then `&` `*` or a blank, then `|`
 * `+`. Gives nothing if the formula is empty, or names something that `signalOf` does not know.
 */
export function parseFunction(
  attribute: Statement,
  signalOf: (name: string) => Logic | undefined,
): Logic | undefined {
  const text = attribute.values.join(' ');
  const tokens = text.match(/[\w[\]<>:.$]+|[^\s\\"]/g) ?? [];
  if (tokens.length === 0) return undefined;
  const unknown: string[] = [];
  let at = 0;
  const accept = (symbols: string): boolean =>
    at < tokens.length && symbols.includes(tokens[at]) && ++at > 0;
  const malformed = (): Error =>
    new Flaw(attribute.place, `cannot read the formula ${quote(text)}`);
  const chain = (
    op: 'and' | 'or' | 'xor',
    operand: () => Logic,
    continues: () => boolean,
  ): Logic => {
    const operands = [operand()];
    while (continues()) operands.push(operand());
    return combine(op, operands);
  };

  const sum = (depth: number): Logic =>
    chain(
      'or',
      () => product(depth),
      () => accept('|+'),
    );
  const product = (depth: number): Logic =>
    chain(
      'and',
      () => parity(depth),
      () => accept('&*') || /^[\w(!]/.test(tokens.at(at) ?? ''),
    );
  const parity = (depth: number): Logic =>
    chain(
      'xor',
      () => factor(depth),
      () => accept('^'),
    );
  const factor = (depth: number): Logic => {
    if (depth > MAX_NESTING) throw malformed();
    if (accept('!')) return not(factor(depth + 1));
    let logic: Logic;
    if (accept('(')) {
      logic = sum(depth + 1);
      if (!accept(')')) throw malformed();
    } else {
      const name = tokens.at(at++) ?? '';
      if (!/^\w/.test(name)) throw malformed();
      const isConstant = name === '0' || name === '1';
      const signal = isConstant ? undefined : signalOf(name);
      if (!signal && !isConstant) unknown.push(name);
      logic = signal ?? combine(name === '1' ? 'and' : 'or', []);
    }
    while (accept("'")) logic = not(logic);
    return logic;
  };

  const logic = sum(0);
  if (at < tokens.length) throw malformed();
  return unknown.length === 0 ? logic : undefined;
}
