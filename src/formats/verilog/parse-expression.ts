import { widthOf } from '../../domain/design/ports.js';
import type { Connective } from '../../domain/netlist/logic.js';
import { invalidAt, quote, type Place } from '../text/text-file.js';
import { isIdentifier, type VerilogScanner } from './scanner.js';
import { MAX_BUS_WIDTH, type Constant, type Expression, type Range } from './syntax.js';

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

const BITS_A_DIGIT = new Map([
  ['b', 1],
  ['o', 3],
  ['h', 4],
]);
const UNSIZED_WIDTH = 32;

/** `[left:right]` or `[bit]`, if one comes next. */
export function parseRange(scanner: VerilogScanner): Range | undefined {
  if (!scanner.accept('[')) return undefined;
  const left = parseBound(scanner);
  const range = { left, right: scanner.accept(':') ? parseBound(scanner) : left };
  if (widthOf(range) > MAX_BUS_WIDTH) throw scanner.error(`a bus may have ${MAX_BUS_WIDTH} bits`);
  scanner.expect(']');
  return range;
}

function parseBound(scanner: VerilogScanner): number {
  const sign = scanner.accept('-') ? -1 : 1;
  if (/^\d{1,9}$/.test(scanner.token)) return sign * Number(scanner.take());
  if (/^[\d\s]*'/.test(scanner.token) || isIdentifier(scanner.token) || scanner.token === '(')
    throw scanner.beyondNetlists('a computed bit number');
  throw scanner.unexpected('a bit number');
}

export function parseExpression(scanner: VerilogScanner): Expression {
  // Nearly every expression of a netlist is one signal.
  const first = isIdentifier(scanner.token) ? parsePrimary(scanner) : undefined;
  if (first && (scanner.token === ')' || scanner.token === ',')) return first;
  return scanner.nested(() => {
    const condition = parseBinary(scanner, 0, first);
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
function parseBinary(scanner: VerilogScanner, level: number, taken?: Expression): Expression {
  if (level === PRECEDENCE.length) return taken ?? parseUnary(scanner);
  const first = parseBinary(scanner, level + 1, taken);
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

function parseUnary(scanner: VerilogScanner): Expression {
  const symbol = scanner.token;
  if (!/^(!|~|~?[&|^]|\^~)$/.test(symbol)) return parsePrimary(scanner);
  const place = scanner.place();
  scanner.take();
  const operand = scanner.nested(() => parseUnary(scanner));
  if (symbol === '~') return { kind: 'not', operand, place };
  const op = CONNECTIVES.get(symbol.replace('~', '')) ?? 'or';
  return { kind: 'reduction', op, inverts: /[!~]/.test(symbol), operand, place };
}

/** A signal, a constant, a concatenation, a cast, or anything in brackets. */
export function parsePrimary(scanner: VerilogScanner): Expression {
  const place = scanner.place();
  if (scanner.accept('(')) {
    const inner = parseExpression(scanner);
    scanner.expect(')');
    return inner;
  }
  if (scanner.accept('{')) return parseConcatenation(scanner, place);
  if (scanner.token === '$signed' || scanner.token === '$unsigned') {
    const isSigned = scanner.take() === '$signed';
    return { kind: 'cast', isSigned, operand: scanner.nested(() => parsePrimary(scanner)), place };
  }
  if (/^(\d|'.)/.test(scanner.token)) return parseConstant(scanner.take(), place);
  return {
    kind: 'signal',
    name: scanner.identifier('a signal'),
    range: parseRange(scanner),
    place,
  };
}

function parseConcatenation(scanner: VerilogScanner, place: Place): Expression {
  let operands = scanner.list(() => parseExpression(scanner));
  let times = 1;
  if (scanner.token === '{' && operands.length === 1 && operands[0].kind === 'constant') {
    times = parseInt(operands[0].digits, 2);
    operands = [parseExpression(scanner)];
  }
  scanner.expect('}');
  return { kind: 'concatenation', times, operands, place };
}

export function parseConstant(token: string, place: Place): Constant {
  const text = token.toLowerCase().replace(/[\s_]/g, '').replaceAll('?', 'z');
  if (/^'[01xz]$/.test(text))
    return { kind: 'constant', width: 1, digits: text[1], fill: text[1], isUnsized: true, place };
  const [, size, sign, radix, written] = /^(\d*)'(s?)([bodh])(.+)$/.exec(text) ?? [
    text,
    '',
    's',
    'd',
    text,
  ];
  const digits = written.length > MAX_BUS_WIDTH ? undefined : binaryDigits(written, radix);
  const isUnsized = size === '';
  const width = isUnsized ? Math.max(UNSIZED_WIDTH, digits?.length ?? 0) : Number(size);
  if (digits === undefined || width < 1 || width > MAX_BUS_WIDTH)
    throw invalidAt(place, `expected a constant such as 1'b0, found ${quote(token)}`);
  const fill = /^[xz]/.exec(digits)?.[0];
  return { kind: 'constant', width, digits, isSigned: sign === 's', isUnsized, fill, place };
}

function binaryDigits(written: string, radix: string): string | undefined {
  const bits = BITS_A_DIGIT.get(radix);
  if (/^[xz]$/.test(written)) return written;
  if (bits === undefined) return /^\d+$/.test(written) ? BigInt(written).toString(2) : undefined;
  const groups = Array.from(written, (digit) =>
    'xz'.includes(digit)
      ? digit.repeat(bits)
      : parseInt(digit, 2 ** bits)
          .toString(2)
          .padStart(bits, '0'),
  );
  return groups.some((group) => group.includes('NaN')) ? undefined : groups.join('');
}
