import { parseDecimal } from '../text/line-scanner.js';

const MAX_TOKENS = 200;

/** The value of `+ - * /` and brackets over numbers and variables; NaN if the text is not that. */
export function evaluate(text: string, variables: ReadonlyMap<string, number>): number {
  const plain = parseDecimal(text);
  if (!Number.isNaN(plain)) return plain;
  const tokens = text.match(/[\d.]+(?:e[-+]?\d+)?|\w+|[^\s\\]/gi) ?? [];
  if (tokens.length > MAX_TOKENS) return NaN;
  let at = 0;
  const accept = (symbol: string): boolean => tokens[at] === symbol && ++at > 0;

  const sum = (): number => {
    let value = product();
    for (;;) {
      if (accept('+')) value += product();
      else if (accept('-')) value -= product();
      else return value;
    }
  };
  const product = (): number => {
    let value = factor();
    for (;;) {
      if (accept('*')) value *= factor();
      else if (accept('/')) value /= factor();
      else return value;
    }
  };
  const factor = (): number => {
    if (accept('-')) return -factor();
    if (accept('+')) return factor();
    if (accept('(')) return sum() * (accept(')') ? 1 : NaN);
    const word = tokens.at(at++) ?? '';
    return variables.get(word) ?? parseDecimal(word);
  };

  const value = sum();
  return at === tokens.length && Number.isFinite(value) ? value + 0 : NaN;
}
