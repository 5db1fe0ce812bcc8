import { bitNames, widthOf, type Bus } from '../../domain/design/ports.js';
import { invalidAt, quote } from '../text/text-file.js';
import { Flaw, tolerated } from './flaw.js';
import { child, childrenNamed, keyword, type Statement } from './parse-groups.js';
import type { Quantities } from './quantities.js';

/** Arcs grow with the square of the pins, so these are bounded. */
const MAX_PIN_GROUPS_OF_CELL = 1024;
const MAX_NAMES_OF_PIN_GROUP = 16;
const MAX_BITS_OF_CELL = 16_384;

/** A group that describes a pin, and the pin's place among those that it describes as one. */
export interface Description {
  readonly group: Statement;
  readonly position: number;
  readonly width: number;
}

export interface Pin {
  readonly name: string;
  /** The pin's own group first, then that of its bus or bundle. */
  readonly descriptions: Description[];
  /** Set on a pin that only a bus or a bundle declares. */
  readonly isMember: boolean;
}

/** The nearest group of a pin that has any of the attributes, or else its own. */
export function groupWith({ descriptions }: Pin, ...names: string[]): Statement {
  if (descriptions.length === 1) return descriptions[0].group;
  const nearest = descriptions.find(({ group }) => names.some((name) => child(group, name)));
  return (nearest ?? descriptions[0]).group;
}

export const attributeOf = (pin: Pin, name: string): Statement | undefined =>
  child(groupWith(pin, name), name);

export const keywordOf = (pin: Pin, name: string): string | undefined =>
  keyword(groupWith(pin, name), name);

/** An `inout` pin is an output if it has a function, or is a bit that can be switched off. */
function isOutput(pin: Pin): boolean {
  const direction = keywordOf(pin, 'direction');
  if (direction === 'output' || direction === 'input') return direction === 'output';
  return !!attributeOf(pin, 'function') || (pin.isMember && !!attributeOf(pin, 'three_state'));
}

/** The pins of one cell: the plain ones as they come, then those of its buses and bundles. */
export class CellPins {
  readonly inputs: readonly Pin[];
  readonly outputs: readonly Pin[];
  readonly buses: Bus[] = [];
  private readonly all: Pin[] = [];
  private readonly byName = new Map<string, Pin>();
  /** The pins of each bus and bundle, from left to right. */
  private readonly members = new Map<string, readonly string[]>();
  private readonly places: ReadonlyMap<string, number>;
  private readonly bitPattern: RegExp;

  constructor(
    private readonly cell: Statement,
    private readonly quantities: Quantities,
  ) {
    const style = child(quantities.library, 'bus_naming_style')?.values[0] ?? '';
    const [, open = '[', close = ']'] = /^%s(\W|_)%d(\W|_|)$/.exec(style) ?? [];
    const literal = (mark: string): string => mark.replace(/\W/, '\\$&');
    this.bitPattern = new RegExp(`^(.+)${literal(open)}(\\d+)(?::(\\d+))?${literal(close)}$`);

    for (const group of childrenNamed(cell, 'pin')) this.addPlain(group);
    for (const group of cell.children) {
      if (group.name === 'bus' || group.name === 'bundle')
        tolerated(quantities.reading, `a ${group.name}`, () => this.addGroup(group));
    }
    const outer = this.all.filter((pin) => keywordOf(pin, 'direction') !== 'internal');
    this.inputs = outer.filter((pin) => !isOutput(pin));
    this.outputs = outer.filter(isOutput);
    this.places = new Map([...this.inputs, ...this.outputs].map(({ name }, at) => [name, at]));
  }

  named(name: string): Pin | undefined {
    return this.byName.get(name);
  }

  /** Among the inputs and then the outputs. An internal pin has none. */
  placeOf(name: string): number | undefined {
    return this.places.get(name);
  }

  /** The names of the pins that a name stands for: one, or a bus, a part of one, or a bundle. */
  expand(name: string): readonly string[] {
    const members = this.members.get(name);
    if (members) return members;
    const match = this.byName.has(name) ? null : this.bitPattern.exec(name);
    if (!match) return [name];
    const [, stem, left, right] = match as (string | undefined)[];
    if (right === undefined && !this.members.has(stem ?? '')) return [name];
    const range = { name: stem ?? '', left: Number(left), right: Number(right ?? left) };
    return widthOf(range) > MAX_BITS_OF_CELL ? [name] : bitNames(range).reverse();
  }

  private addPlain(group: Statement): void {
    if (group.values.length > MAX_NAMES_OF_PIN_GROUP)
      throw invalidAt(group.place, `a pin group may name ${MAX_NAMES_OF_PIN_GROUP} pins`);
    for (const names of group.values.map((name) => this.expand(name))) {
      for (const [position, name] of names.entries())
        this.add(name, false).descriptions.push({ group, position, width: names.length });
      if (this.all.length > MAX_PIN_GROUPS_OF_CELL)
        throw invalidAt(this.cell.place, `a cell may have ${MAX_PIN_GROUPS_OF_CELL} pins`);
    }
  }

  private addGroup(group: Statement): void {
    const [name = ''] = group.values;
    const bus = group.name === 'bus' ? this.busOf(name, group) : undefined;
    const listed = child(group, 'members')?.values.flatMap((text) => text.match(/[^\s,]+/g) ?? []);
    const members = bus ? bitNames(bus).reverse() : listed;
    if (!members) throw new Flaw(group.place, `${quote(name)} has no members`);
    if (this.all.length + members.length > MAX_BITS_OF_CELL)
      throw new Flaw(group.place, `a cell may have ${MAX_BITS_OF_CELL} bits`);
    this.members.set(name, members);
    if (bus && keyword(group, 'direction') !== 'internal') this.buses.push(bus);
    for (const [position, member] of members.entries()) {
      const pin = this.byName.get(member) ?? this.add(member, true);
      pin.descriptions.push({ group, position, width: members.length });
    }
    for (const inner of childrenNamed(group, 'pin')) {
      for (const written of inner.values)
        tolerated(this.quantities.reading, 'a pin', () => this.describe(written, inner, name));
    }
  }

  /** A group within a bus or a bundle overrules it for some of its pins. */
  private describe(written: string, group: Statement, owner: string): void {
    const names = this.expand(written);
    for (const [position, name] of names.entries()) {
      const pin = this.byName.get(name);
      if (!pin) throw new Flaw(group.place, `${quote(name)} is no part of ${quote(owner)}`);
      pin.descriptions.unshift({ group, position, width: names.length });
    }
  }

  private busOf(name: string, group: Statement): Bus {
    const { quantities } = this;
    const typeName = child(group, 'bus_type')?.values[0] ?? '';
    const type = [this.cell, quantities.library]
      .flatMap((scope) => childrenNamed(scope, 'type'))
      .find(({ values }) => values[0] === typeName);
    if (!type) throw new Flaw(group.place, `${quote(name)} has no known bus_type`);
    const [from, to] = ['bit_from', 'bit_to'].map((end) => quantities.amount(type, end));
    const span = (quantities.amount(type, 'bit_width') ?? 1) - 1;
    const descends = keyword(type, 'downto') === 'true';
    const left = from ?? (descends ? (to ?? 0) + span : Math.max((to ?? 0) - span, 0));
    const bus = { name, left, right: to ?? (descends ? left - span : left + span) };
    const isWhole = [bus.left, bus.right].every((end) => Number.isSafeInteger(end) && end >= 0);
    if (isWhole && widthOf(bus) <= MAX_BITS_OF_CELL) return bus;
    throw new Flaw(type.place, `expected a range of up to ${MAX_BITS_OF_CELL} bits`);
  }

  private add(name: string, isMember: boolean): Pin {
    const pin = { name, descriptions: [], isMember };
    this.all.push(pin);
    this.byName.set(name, pin);
    return pin;
  }
}
