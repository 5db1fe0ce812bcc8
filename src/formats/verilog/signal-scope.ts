import { bitNames, bitNumbers, widthOf, type Bus } from '../../domain/design/ports.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import type { Module } from '../netlist/module.js';
import { invalidAt, quote, warnAt, type Place } from '../text/text-file.js';
import { beyondNetlists } from './scanner.js';
import { MAX_BUS_WIDTH, type Expression, type ModuleSyntax, type Signal } from './syntax.js';

/** Is told of all bits before they are made, and throws when they are too many. */
export type Spend = (bits: number, place: Place) => void;

/** The signals of one module: their nets, the least significant first, and their types. */
export class SignalScope {
  private readonly buses = new Map<string, { bus: Bus; nets: number[] }>();
  private declared: ReadonlySet<string> | undefined;

  constructor(
    readonly module: Module,
    readonly syntax: ModuleSyntax,
    readonly spend: Spend,
  ) {}

  /** The bus of this name, if one is declared. */
  bus(name: string, place: Place): { bus: Bus; nets: readonly number[] } | undefined {
    const declaration = this.syntax.declarations.get(name);
    if (!declaration?.range) return undefined;
    let known = this.buses.get(name);
    if (!known) {
      const { range, isSigned, attributes } = declaration;
      this.spend(widthOf(range), place);
      const details = { bus: { name, ...range, isSigned }, attributes };
      const nets = bitNames(details.bus).map((bit) => this.module.addNet(bit, details));
      this.buses.set(name, (known = { bus: details.bus, nets }));
    }
    return known;
  }

  /** A name that is not declared is a single wire. */
  select({ name, range, place }: Signal): readonly number[] {
    const whole = this.bus(name, place);
    if (!range) return whole?.nets ?? [this.wire(name, place)];
    if (!whole) return bitNumbers(range).map((bit) => this.looseBit(name, bit, place));
    const { left, right } = whole.bus;
    if ((left - right) * (range.left - range.right) < 0) {
      const reason = `${quote(name)} has bits [${left}:${right}], so this part of it is read in reverse`;
      warnAt(this.module.reading, place, reason, 'reversed part');
    }
    return bitNumbers(range).map((bit) => {
      if (bit < Math.min(left, right) || bit > Math.max(left, right)) {
        throw invalidAt(place, `${quote(name)} has bits [${left}:${right}], and no bit ${bit}`);
      }
      return whole.nets[Math.abs(bit - right)];
    });
  }

  widthOf(expression: Expression): number {
    if (expression.kind === 'signal') {
      const range = expression.range ?? this.syntax.declarations.get(expression.name)?.range;
      return range ? widthOf(range) : 1;
    }
    if (expression.kind === 'constant') return expression.width;
    if (expression.kind === 'reduction') return 1;
    if ('operand' in expression) return this.widthOf(expression.operand);
    const parts = expression.operands.map((operand) => this.widthOf(operand));
    if (expression.kind !== 'concatenation') return parts.reduce((a, b) => Math.max(a, b));
    const width = expression.times * parts.reduce((a, b) => a + b);
    if (width === 0) throw beyondNetlists(expression.place, 'a replication of no bits');
    if (width <= MAX_BUS_WIDTH) return width;
    throw invalidAt(
      expression.place,
      `a concatenation may have 1 to ${MAX_BUS_WIDTH} bits, not ${width}`,
    );
  }

  /** By IEEE 1364, 5.5.1: only if all its operands are, and never a select or a concatenation. */
  isSigned(expression: Expression): boolean {
    if (this.module.reading.edition === FIRST_EDITION) return false;
    switch (expression.kind) {
      case 'signal':
        return !expression.range && !!this.syntax.declarations.get(expression.name)?.isSigned;
      case 'constant':
      case 'cast':
        return expression.isSigned === true;
      case 'not':
        return this.isSigned(expression.operand);
      case 'bitwise':
      case 'choice':
        return expression.operands.every((operand) => this.isSigned(operand));
      default:
        return false;
    }
  }

  private wire(name: string, place: Place): number {
    const { module, syntax } = this;
    if (syntax.parameterNames.has(name) && module.reading.edition > FIRST_EDITION)
      throw beyondNetlists(place, `the use of parameter ${quote(name)}`);
    const net = module.net(name);
    const attributes = syntax.declarations.get(name)?.attributes;
    if (attributes) module.describe(net, { attributes });
    return net;
  }

  /** Some writers use `n[3]` as the name of a single wire, with no bus declared. */
  private looseBit(name: string, bit: number, place: Place): number {
    const { declarations, plainWires, parameterNames } = this.syntax;
    const declared = (this.declared ??= new Set([...declarations.keys(), ...plainWires]));
    const own = `${name}[${bit}]`;
    const isWhole =
      parameterNames.has(name) || (bit === 0 && declared.has(name) && !declared.has(own));
    if (!isWhole && declared.has(name) && !declared.has(own)) {
      const reason = `${quote(name)} is declared as one bit, so ${quote(own)} is read as another wire`;
      warnAt(this.module.reading, place, reason, 'bit of a single wire');
    }
    return this.wire(isWhole && this.module.reading.edition > FIRST_EDITION ? name : own, place);
  }
}
