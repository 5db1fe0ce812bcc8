import type { GateKind } from '../../domain/netlist/library.js';
import type { Connective } from '../../domain/netlist/logic.js';
import type { Module } from '../netlist/module.js';
import { invalidAt, quote, type Place } from '../text/text-file.js';
import { MAX_BUS_WIDTH, type Declaration, type Expression, type Range } from './syntax.js';

const INVERTED: Record<Connective, GateKind> = { and: 'nand', or: 'nor', xor: 'xnor' };

/** Bit numbers, least significant first. */
function bitNumbers([left, right]: Range): number[] {
  const step = left >= right ? 1 : -1;
  return Array.from({ length: Math.abs(left - right) + 1 }, (_, at) => right + at * step);
}

/** Turns the expressions of one module into its nets and gates. Bits come least significant first. */
export class SignalScope {
  private readonly buses = new Map<string, number[]>();

  /** `spend` is told of all bits before they are made, and throws when they are too many. */
  constructor(
    readonly module: Module,
    private readonly declarations: ReadonlyMap<string, Declaration>,
    private readonly spend: (bits: number, place: Place) => void,
  ) {}

  /** All bits of a signal. One that is not declared is a single wire. */
  signal(name: string, place: Place): readonly number[] {
    const range = this.declarations.get(name)?.range;
    if (!range) return [this.module.net(name)];
    let nets = this.buses.get(name);
    if (!nets) {
      this.spend(Math.abs(range[0] - range[1]) + 1, place);
      nets = bitNumbers(range).map((bit) => this.module.addNet(`${name}[${bit}]`));
      this.buses.set(name, nets);
    }
    return nets;
  }

  /** The nets of something that is assigned to. */
  target(expression: Expression): readonly number[] {
    const isWiring = (part: Expression): boolean =>
      part.kind === 'signal' || (part.kind === 'concatenation' && part.operands.every(isWiring));
    if (!isWiring(expression)) throw invalidAt(expression.place, 'only signals can be assigned to');
    return this.bits(expression);
  }

  /** The value, cut or padded with zeros to `width`, as Verilog sizes it in that context. */
  bits(expression: Expression, width = this.widthOf(expression)): readonly number[] {
    const { place } = expression;
    this.spend(width, place);
    const nets = this.evaluate(expression, width);
    if (nets.length >= width) return nets.length === width ? nets : nets.slice(0, width);
    return nets.concat(
      new Array<number>(width - nets.length).fill(this.module.constant(false, place)),
    );
  }

  private evaluate(expression: Expression, width: number): readonly number[] {
    const { place } = expression;
    switch (expression.kind) {
      case 'signal':
        return this.select(expression.name, expression.range, place);
      case 'constant':
        return Array.from({ length: Math.min(width, expression.width) }, (_, bit) =>
          this.module.constant(expression.digits.at(-1 - bit) === '1', place),
        );
      case 'concatenation': {
        this.spend(this.widthOf(expression), place);
        const once = expression.operands.toReversed().flatMap((part) => this.bits(part));
        return new Array<number[]>(expression.times).fill(once).flat();
      }
      case 'not':
        return expression.operand.kind === 'bitwise'
          ? this.bitwise(INVERTED[expression.operand.op], expression.operand.operands, width, place)
          : this.bitwise('not', [expression.operand], width, place);
      case 'bitwise':
        return this.bitwise(expression.op, expression.operands, width, place);
      case 'reduction':
        return [this.reduce(expression.op, expression.inverts, expression.operand)];
      case 'choice': {
        const chosen = this.reduce('or', false, expression.condition);
        const declined = this.gate('not', [chosen], place);
        const [ifTrue, ifFalse] = expression.operands.map((operand) => this.bits(operand, width));
        const nand = (a: number, b: number): number => this.gate('nand', [a, b], place);
        return ifTrue.map((net, bit) => nand(nand(chosen, net), nand(declined, ifFalse[bit])));
      }
    }
  }

  private bitwise(
    kind: GateKind,
    operands: readonly Expression[],
    width: number,
    place: Place,
  ): number[] {
    const words = operands.map((operand) => this.bits(operand, width));
    return words[0].map((_, bit) =>
      this.gate(
        kind,
        words.map((word) => word[bit]),
        place,
      ),
    );
  }

  private reduce(op: Connective, inverts: boolean, operand: Expression): number {
    const nets = this.bits(operand);
    if (nets.length === 1 && !inverts) return nets[0];
    return this.gate(inverts ? INVERTED[op] : op, nets, operand.place);
  }

  private gate(kind: GateKind, inputs: readonly number[], place: Place): number {
    const output = this.module.addNet();
    this.module.addGate(kind, inputs, output, place);
    return output;
  }

  private select(name: string, range: Range | undefined, place: Place): readonly number[] {
    if (!range) return this.signal(name, place);
    const declared = this.declarations.get(name)?.range;
    // Some writers use `n[3]` as the name of a single wire, with no bus declared.
    if (!declared) return bitNumbers(range).map((bit) => this.module.net(`${name}[${bit}]`));
    const [left, right] = declared;
    const nets = this.signal(name, place);
    return bitNumbers(range).map((bit) => {
      if (bit < Math.min(left, right) || bit > Math.max(left, right)) {
        throw invalidAt(place, `${quote(name)} has bits [${left}:${right}], and no bit ${bit}`);
      }
      return nets[Math.abs(bit - right)];
    });
  }

  private widthOf(expression: Expression): number {
    if (expression.kind === 'signal') {
      const [left, right] = expression.range ??
        this.declarations.get(expression.name)?.range ?? [0, 0];
      return Math.abs(left - right) + 1;
    }
    if (expression.kind === 'constant') return expression.width;
    if (expression.kind === 'reduction') return 1;
    if (expression.kind === 'not') return this.widthOf(expression.operand);
    const parts = expression.operands.map((operand) => this.widthOf(operand));
    if (expression.kind !== 'concatenation') return parts.reduce((a, b) => Math.max(a, b));
    const width = expression.times * parts.reduce((a, b) => a + b);
    if (width >= 1 && width <= MAX_BUS_WIDTH) return width;
    throw invalidAt(
      expression.place,
      `a concatenation may have 1 to ${MAX_BUS_WIDTH} bits, not ${width}`,
    );
  }
}
