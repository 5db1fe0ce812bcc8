import { not, variable, type Logic } from '../../domain/netlist/logic.js';
import type { Reading } from '../../domain/reading.js';
import { quote, warnAt } from '../text/text-file.js';
import { tolerated } from './flaw.js';
import { parseFunction } from './parse-function.js';
import type { Statement } from './parse-groups.js';
import { attributeOf, keywordOf, type CellPins, type Description, type Pin } from './pins.js';

/** Which bit of a bus, a bundle or a bank a formula is read for. */
export type Slice = Pick<Description, 'position' | 'width'>;

/** Reads one cell's formulas. Variable i is input i, and those after the inputs are stored bits. */
export class Formulas {
  /** What the name of a state stands for: a signal for each bit of its bank. */
  private readonly states = new Map<string, readonly Logic[]>();
  private bitCount = 0;

  constructor(
    private readonly pins: CellPins,
    private readonly reading: Reading,
  ) {}

  /** Declares the next stored bits, under a name and that of their complement. */
  declare(width: number, name: string, complement?: string): readonly Logic[] {
    const first = this.pins.inputs.length + this.bitCount;
    const bits = Array.from({ length: width }, (_, at) => variable(first + at));
    this.bitCount += width;
    this.states.set(name, bits);
    if (complement !== undefined) this.states.set(complement, bits.map(not));
    return bits;
  }

  /** Nothing if there is no formula, or if it depends on something that we cannot follow. */
  read(attribute: Statement | undefined, slices: readonly Slice[] = []): Logic | undefined {
    return attribute && this.parse(attribute, slices, true);
  }

  /** The same for a formula that the cell can do without. */
  optional(attribute: Statement | undefined, slices?: readonly Slice[]): Logic | undefined {
    return attribute && tolerated(this.reading, 'a formula', () => this.read(attribute, slices));
  }

  ofOutput(pin: Pin): Logic | undefined {
    const attribute = attributeOf(pin, 'function');
    if (!attribute) return this.ofState(pin, true);
    return pin.isMember
      ? this.optional(attribute, pin.descriptions)
      : this.read(attribute, pin.descriptions);
  }

  private parse(
    attribute: Statement,
    slices: readonly Slice[],
    mayNest: boolean,
  ): Logic | undefined {
    const own = <Item>(items: readonly Item[]): Item | undefined =>
      items[items.length > 1 ? (slices.find((s) => s.width === items.length)?.position ?? -1) : 0];
    return parseFunction(attribute, (name) => {
      const state = own(this.states.get(name) ?? []);
      if (state) return state;
      const pin = this.pins.named(own(this.pins.expand(name)) ?? '');
      if (pin) return this.signalAt(pin, mayNest);
      const reason = `${quote(name)} is no pin or state of its cell, so this formula is left out`;
      warnAt(this.reading, attribute.place, reason, 'unknown name in a formula');
      return undefined;
    });
  }

  /** A formula may name an output or an internal pin, whose own formula must then name neither. */
  private signalAt(pin: Pin, mayNest: boolean): Logic | undefined {
    const place = this.pins.placeOf(pin.name) ?? Infinity;
    if (place < this.pins.inputs.length) return variable(place);
    const isShared = keywordOf(pin, 'direction') === 'inout' || attributeOf(pin, 'three_state');
    if (!mayNest || isShared) return undefined;
    const attribute = attributeOf(pin, 'function');
    return attribute ? this.nested(attribute, pin, false) : this.ofState(pin, false);
  }

  private ofState(pin: Pin, mayNest: boolean): Logic | undefined {
    const attribute = attributeOf(pin, 'state_function') ?? attributeOf(pin, 'internal_node');
    return attribute && this.nested(attribute, pin, mayNest);
  }

  private nested(attribute: Statement, pin: Pin, mayNest: boolean): Logic | undefined {
    return tolerated(this.reading, 'a formula', () =>
      this.parse(attribute, pin.descriptions, mayNest),
    );
  }
}
