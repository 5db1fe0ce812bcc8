import { NONE } from '../../domain/design/design.js';
import type { GateKind } from '../../domain/netlist/library.js';
import type { Connective } from '../../domain/netlist/logic.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import type { Module } from '../netlist/module.js';
import { invalidAt, type Place } from '../text/text-file.js';
import type { SignalScope } from './signal-scope.js';
import { digitOf, type Expression } from './syntax.js';

const INVERTED: Record<Connective, GateKind> = { and: 'nand', or: 'nor', xor: 'xnor' };

type Choice = Extract<Expression, { kind: 'choice' }>;

/** How a value is used: the bits that are wanted, whether its sign extends it, and whether `z` counts. */
interface Context {
  readonly width: number;
  readonly isSigned: boolean;
  readonly floats: boolean;
}

function isWiring(part: Expression): boolean {
  return part.kind === 'signal' || (part.kind === 'concatenation' && part.operands.every(isWiring));
}

function mayFloat(expression: Expression): boolean {
  if (expression.kind === 'constant') return expression.digits.includes('z');
  const passesOn = expression.kind === 'choice' || expression.kind === 'concatenation';
  return passesOn && expression.operands.some(mayFloat);
}

/** Turns the expressions of one module into its gates. Bits come least significant first. */
export class GateMaker {
  readonly module: Module;

  constructor(readonly scope: SignalScope) {
    this.module = scope.module;
  }

  /** The nets of something that is assigned to. */
  target(expression: Expression): readonly number[] {
    if (!isWiring(expression)) throw invalidAt(expression.place, 'only signals can be assigned to');
    return this.bits(expression);
  }

  /** The value, cut or extended to `width`, as Verilog sizes it in that context. */
  bits(expression: Expression, width = this.scope.widthOf(expression)): readonly number[] {
    return this.sized(expression, {
      width,
      isSigned: this.scope.isSigned(expression),
      floats: false,
    });
  }

  /** The same where it drives a net, which a `z` leaves alone. Such a bit is `NONE`. */
  drive(expression: Expression, width = this.scope.widthOf(expression)): readonly number[] {
    const floats = this.module.reading.edition > FIRST_EDITION;
    return this.sized(expression, { width, isSigned: this.scope.isSigned(expression), floats });
  }

  /** One bit that says whether any bit of the value is set. */
  truth(expression: Expression): number {
    return this.reduce('or', false, expression);
  }

  private sized(expression: Expression, context: Context): readonly number[] {
    const { width, isSigned } = context;
    this.scope.spend(width, expression.place);
    const nets = this.evaluate(expression, context);
    if (nets.length >= width) return nets.length === width ? nets : nets.slice(0, width);
    const fill = isSigned ? nets[nets.length - 1] : this.module.constant(false, expression.place);
    return nets.concat(new Array<number>(width - nets.length).fill(fill));
  }

  private evaluate(expression: Expression, context: Context): readonly number[] {
    const { place } = expression;
    switch (expression.kind) {
      case 'signal':
        return this.scope.select(expression);
      case 'constant':
        return Array.from({ length: context.width }, (_, bit) =>
          this.module.digit(digitOf(expression, bit, context.isSigned), place, context.floats),
        );
      case 'cast':
        return this.bits(expression.operand);
      case 'concatenation': {
        this.scope.spend(this.scope.widthOf(expression), place);
        const once = expression.operands
          .toReversed()
          .flatMap((part) => (context.floats ? this.drive(part) : this.bits(part)));
        return new Array<number[]>(expression.times).fill(once).flat();
      }
      case 'not': {
        const { operand } = expression;
        return operand.kind === 'bitwise'
          ? this.bitwise(INVERTED[operand.op], operand.operands, context, place)
          : this.bitwise('not', [operand], context, place);
      }
      case 'bitwise':
        return this.bitwise(expression.op, expression.operands, context, place);
      case 'reduction':
        return [this.reduce(expression.op, expression.inverts, expression.operand)];
      case 'choice': {
        if (!context.floats || !mayFloat(expression)) return this.choose(expression, context);
        const nets = Array.from({ length: context.width }, () => this.module.addNet());
        this.share(nets, expression, context, []);
        return nets;
      }
    }
  }

  private bitwise(
    kind: GateKind,
    operands: readonly Expression[],
    context: Context,
    place: Place,
  ): number[] {
    const words = operands.map((operand) => this.sized(operand, { ...context, floats: false }));
    return words[0].map((_, bit) =>
      this.module.gate(
        kind,
        words.map((word) => word[bit]),
        place,
      ),
    );
  }

  private reduce(op: Connective, inverts: boolean, operand: Expression): number {
    const nets = this.bits(operand);
    if (nets.length === 1 && !inverts) return nets[0];
    return this.module.gate(inverts ? INVERTED[op] : op, nets, operand.place);
  }

  private choose({ condition, operands, isBranch, place }: Choice, context: Context): number[] {
    const chosen = this.truth(condition);
    const declined = this.module.gate('not', [chosen], place);
    const [ifTrue, ifFalse] = operands.map((operand) =>
      isBranch
        ? this.bits(operand, context.width)
        : this.sized(operand, { ...context, floats: false }),
    );
    const nand = (a: number, b: number): number => this.module.gate('nand', [a, b], place);
    return ifTrue.map((net, bit) => nand(nand(chosen, net), nand(declined, ifFalse[bit])));
  }

  /** Gives each branch of a choice that may float a three-state driver, on while all `when` are. */
  private share(
    nets: readonly number[],
    expression: Expression,
    context: Context,
    when: readonly (() => number)[],
  ): void {
    const { module } = this;
    const { place } = expression;
    if (expression.kind === 'choice' && mayFloat(expression)) {
      const chosen = this.truth(expression.condition);
      const tests = [() => chosen, () => module.gate('not', [chosen], place)];
      expression.operands.forEach((branch, at) =>
        this.share(nets, branch, context, [...when, tests[at]]),
      );
      return;
    }
    const values = this.sized(expression, context);
    if (values.every((net) => net === NONE)) return;
    const tests = when.map((test) => test());
    const enable = tests.length === 1 ? tests[0] : module.gate('and', tests, place);
    for (const [bit, value] of values.entries())
      if (value !== NONE) module.addThreeState(value, enable, nets[bit], place);
  }
}
