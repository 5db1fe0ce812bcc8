import type { Connective } from '../../domain/netlist/logic.js';
import type { TokenScanner } from '../text/token-scanner.js';
import { MAX_BUS_WIDTH, type Expression, type Range } from './syntax.js';

const CONNECTIVES = new Map<string, Connective>([
  ['&', 'and'],
  ['|', 'or'],
  ['^', 'xor'],
]);

/** Binary operators, loosest first. */
const PRECEDENCE: readonly (readonly string[])[] = [
  ['||'],
  ['&&'],
  ['|'],
  ['^', '~^', '^~'],
  ['&'],
];

const RADIX_PREFIX = new Map([
  ['b', '0b'],
  ['o', '0o'],
  ['h', '0x'],
  ['d', ''],
]);
const UNSIZED_WIDTH = 32;

export function isIdentifier(token: string): boolean {
  return /^([a-z_]|\\.)/i.test(token);
}

export function parseIdentifier(scanner: TokenScanner, what: string): string {
  if (!isIdentifier(scanner.token)) throw scanner.unexpected(what);
  const name = scanner.take();
  return name.startsWith('\\') ? name.slice(1) : name;
}

/** `[left:right]` or `[bit]`, if one comes next. */
export function parseRange(scanner: TokenScanner): Range | undefined {
  if (!scanner.accept('[')) return undefined;
  const bound = (): number => {
    const sign = scanner.accept('-') ? -1 : 1;
    if (!/^\d{1,9}$/.test(scanner.token)) throw scanner.unexpected('a bit number');
    return sign * Number(scanner.take());
  };
  const left = bound();
  const right = scanner.accept(':') ? bound() : left;
  if (Math.abs(left - right) >= MAX_BUS_WIDTH)
    throw scanner.error(`a bus may have ${MAX_BUS_WIDTH} bits`);
  scanner.expect(']');
  return [left, right];
}

export function parseExpression(scanner: TokenScanner): Expression {
  return scanner.nested(() => {
    const condition = parseBinary(scanner, 0);
    if (!scanner.accept('?')) return condition;
    const whenTrue = parseExpression(scanner);
    scanner.expect(':');
    return {
      kind: 'choice',
      condition,
      operands: [whenTrue, parseExpression(scanner)],
      place: condition.place,
    };
  });
}

/** A chain of one operator becomes one node, so a long sum does not make a deep tree. */
function parseBinary(scanner: TokenScanner, level: number): Expression {
  if (level === PRECEDENCE.length) return parseUnary(scanner);
  const first = parseBinary(scanner, level + 1);
  const symbols = PRECEDENCE[level];
  if (!symbols.includes(scanner.token)) return first;
  const { place } = first;
  let operands = [first];
  let inverts = false;
  while (symbols.includes(scanner.token)) {
    if (scanner.take().includes('~')) inverts = !inverts;
    operands.push(parseBinary(scanner, level + 1));
  }
  if (symbols[0].length === 2) {
    operands = operands.map((operand) => ({
      kind: 'reduction',
      op: 'or',
      inverts: false,
      operand,
      place,
    }));
  }
  const chain: Expression = {
    kind: 'bitwise',
    op: CONNECTIVES.get(symbols[0][0]) ?? 'or',
    operands,
    place,
  };
  return inverts ? { kind: 'not', operand: chain, place } : chain;
}

function parseUnary(scanner: TokenScanner): Expression {
  const symbol = scanner.token;
  if (!/^(!|~|~?[&|^]|\^~)$/.test(symbol)) return parsePrimary(scanner);
  const place = scanner.place();
  scanner.take();
  const operand = scanner.nested(() => parseUnary(scanner));
  if (symbol === '~') return { kind: 'not', operand, place };
  const op = CONNECTIVES.get(symbol.replace('~', '')) ?? 'or';
  return { kind: 'reduction', op, inverts: /[!~]/.test(symbol), operand, place };
}

/** A signal, a constant, a concatenation, or anything in brackets. */
export function parsePrimary(scanner: TokenScanner): Expression {
  const place = scanner.place();
  if (scanner.accept('(')) {
    const inner = parseExpression(scanner);
    scanner.expect(')');
    return inner;
  }
  if (scanner.accept('{')) {
    let operands = scanner.list(() => parseExpression(scanner));
    let times = 1;
    if (scanner.token === '{' && operands.length === 1 && operands[0].kind === 'constant') {
      times = parseInt(operands[0].digits, 2);
      operands = [parseExpression(scanner)];
    }
    scanner.expect('}');
    return { kind: 'concatenation', times, operands, place };
  }
  if (/^[\d']/.test(scanner.token)) return parseConstant(scanner);
  return {
    kind: 'signal',
    name: parseIdentifier(scanner, 'a signal'),
    range: parseRange(scanner),
    place,
  };
}

/** Unknown and floating bits read as 0. */
function parseConstant(scanner: TokenScanner): Expression {
  const place = scanner.place();
  const text = scanner.token.toLowerCase().replace(/[\s_]/g, '');
  const [, size, radix, written] = /^(\d*)'s?([bodh])(.+)$/.exec(text) ?? [text, '', 'd', text];
  const width = size === '' ? UNSIZED_WIDTH : Number(size);
  const literal = (RADIX_PREFIX.get(radix) ?? '') + written.replace(/[xz?]/g, '0');
  const isValid = /^(0b[01]+|0o[0-7]+|0x[\da-f]+|\d+)$/.test(literal);
  if (!isValid || width < 1 || Math.max(width, written.length) > MAX_BUS_WIDTH) {
    throw scanner.unexpected("a constant such as 1'b0");
  }
  scanner.take();
  return { kind: 'constant', width, digits: BigInt(literal).toString(2), place };
}
