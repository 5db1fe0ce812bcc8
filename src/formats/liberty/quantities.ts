import type { Reading } from '../../domain/reading.js';
import { parseDecimal } from '../text/line-scanner.js';
import { quote } from '../text/text-file.js';
import { evaluate } from './arithmetic.js';
import { Flaw, tolerated } from './flaw.js';
import { child, childrenNamed, VARIABLE, type Statement } from './parse-groups.js';

const NANOSECONDS = new Map([
  ['fs', 1e-6],
  ['ps', 1e-3],
  ['ns', 1],
  ['us', 1e3],
]);
const PICOFARADS = new Map([
  ['ff', 1e-3],
  ['pf', 1],
  ['nf', 1e3],
]);

function unitOf(attribute: Statement | undefined, scales: ReadonlyMap<string, number>): number {
  if (!attribute) return 1;
  const text = attribute.values.join('').replace(/\s/g, '').toLowerCase();
  const unit = parseDecimal(text.slice(0, -2)) * (scales.get(text.slice(-2)) ?? NaN);
  if (unit > 0) return unit;
  throw new Flaw(
    attribute.place,
    `expected a unit in ${[...scales.keys()].join(', ')}, found ${quote(text)}`,
  );
}

/** Reads the single numbers of one library. */
export class Quantities {
  /** In ns. */
  readonly timeUnit: number;
  /** In pF. */
  readonly capacitanceUnit: number;
  /** The library's variables, and the voltage of each of its supplies. */
  readonly variables = new Map<string, number>();
  private readonly defaults = new Map<string, number | undefined>();

  constructor(
    readonly library: Statement,
    readonly reading: Reading,
  ) {
    this.timeUnit = unitOf(child(library, 'time_unit'), NANOSECONDS);
    this.capacitanceUnit = unitOf(child(library, 'capacitive_load_unit'), PICOFARADS);
    for (const { values } of [VARIABLE, 'voltage_map'].flatMap((n) => childrenNamed(library, n))) {
      const value = evaluate(values.slice(1).join(' '), this.variables);
      if (!Number.isNaN(value)) this.variables.set(values[0], value);
    }
  }

  /** The value of an attribute, if the group has it. */
  number(group: Statement, name: string, least = -Infinity): number | undefined {
    const attribute = child(group, name);
    if (!attribute) return undefined;
    const text = attribute.values.join();
    const value = evaluate(text, this.variables);
    if (value >= least) return value;
    const expected = Number.isNaN(value) ? 'a number' : `one number, ${least} or more`;
    throw new Flaw(attribute.place, `expected ${expected}, found ${quote(text)}`);
  }

  /** The same for one that cannot be negative. */
  amount(group: Statement, name: string): number | undefined {
    return this.number(group, name, 0);
  }

  /** The same for one that a library can do without, which is left out if it is flawed. */
  optional(group: Statement, name: string, least = 0): number | undefined {
    return (
      child(group, name) && tolerated(this.reading, name, () => this.number(group, name, least))
    );
  }

  /** The library's `default_` for an attribute, which every pin asks for. */
  usual(name: string): number | undefined {
    if (!this.defaults.has(name))
      this.defaults.set(name, this.optional(this.library, `default_${name}`));
    return this.defaults.get(name);
  }

  /** The share of a whole swing that the library's slews stand for. */
  slewShare(): number {
    const threshold = (end: string, usual: number): number =>
      this.optional(this.library, `slew_${end}_threshold_pct_rise`) ?? usual;
    const derate = this.optional(this.library, 'slew_derate_from_library') ?? 1;
    return (threshold('upper', 80) - threshold('lower', 20)) / 100 / derate;
  }
}
