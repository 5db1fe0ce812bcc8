import type { Table } from '../../domain/netlist/library.js';
import { parseDecimal } from '../text/line-scanner.js';
import { invalidAt, quote } from '../text/text-file.js';
import { child, childrenNamed, keyword, type Statement } from './parse-groups.js';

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
const SLEW_VARIABLES = /^(input_net_transition|input_transition_time|constrained_pin_transition)$/;

function numbersOf(attribute: Statement): number[] {
  const words = attribute.values.join(' ').match(/[^\s,\\]+/g) ?? [];
  if (words.length === 0) throw invalidAt(attribute.place, `${quote(attribute.name)} has no value`);
  return words.map((word) => {
    const value = parseDecimal(word);
    if (Number.isNaN(value))
      throw invalidAt(attribute.place, `expected a number, found ${quote(word)}`);
    return value;
  });
}

/** An attribute that holds one number that is not negative, if the group has it. */
export function amount(group: Statement, name: string): number | undefined {
  const attribute = child(group, name);
  if (!attribute) return undefined;
  const numbers = numbersOf(attribute);
  if (numbers.length === 1 && numbers[0] >= 0) return numbers[0];
  throw invalidAt(
    attribute.place,
    `expected one number, 0 or more, found ${quote(attribute.values.join())}`,
  );
}

function unitOf(attribute: Statement | undefined, scales: ReadonlyMap<string, number>): number {
  if (!attribute) return 1;
  const text = attribute.values.join('').replace(/\s/g, '').toLowerCase();
  const unit = parseDecimal(text.slice(0, -2)) * (scales.get(text.slice(-2)) ?? NaN);
  if (unit > 0) return unit;
  throw invalidAt(
    attribute.place,
    `expected a unit in ${[...scales.keys()].join(', ')}, found ${quote(text)}`,
  );
}

/** Reads one library's capacitances and tables, in pF and ns. */
export class Quantities {
  private readonly timeUnit: number;
  private readonly capacitanceUnit: number;
  private readonly defaultCapacitance: number;
  private readonly templates: ReadonlyMap<string, Statement>;

  constructor(library: Statement) {
    this.timeUnit = unitOf(child(library, 'time_unit'), NANOSECONDS);
    this.capacitanceUnit = unitOf(child(library, 'capacitive_load_unit'), PICOFARADS);
    this.defaultCapacitance = amount(library, 'default_input_pin_cap') ?? 0;
    this.templates = new Map(
      childrenNamed(library, 'lu_table_template').map((group) => [group.values[0], group]),
    );
  }

  capacitance(pin: Statement, edge: 'rise' | 'fall'): number {
    const written = amount(pin, `${edge}_capacitance`) ?? amount(pin, 'capacitance');
    return (written ?? this.defaultCapacitance) * this.capacitanceUnit;
  }

  /** The table `name` of a timing group, with slew as its first axis whatever the template says. */
  table(timing: Statement, name: string): Table | undefined {
    const group = child(timing, name);
    if (!group) return undefined;
    const templateName = group.values.at(0) ?? 'scalar';
    const template = this.templates.get(templateName);
    if (!template && templateName !== 'scalar')
      throw invalidAt(group.place, `unknown table template ${quote(templateName)}`);

    const none = { points: [0], stride: 0 };
    const axes = { slew: none, load: none };
    let size = 1;
    // The last index runs fastest. Of a third axis, only the first point is kept.
    for (const number of [3, 2, 1]) {
      const variable = template && keyword(template, `variable_${number}`);
      if (!template || variable === undefined) continue;
      const index = child(group, `index_${number}`) ?? child(template, `index_${number}`);
      if (!index) throw invalidAt(group.place, `the table has no index_${number}`);
      const unit = variable.includes('capacitance') ? this.capacitanceUnit : this.timeUnit;
      const points = numbersOf(index).map((point) => point * unit);
      if (points.some((point, at) => at > 0 && point <= points[at - 1])) {
        throw invalidAt(index.place, 'the points of an index must ascend');
      }
      if (!variable.startsWith('related_out'))
        axes[SLEW_VARIABLES.test(variable) ? 'slew' : 'load'] = { points, stride: size };
      size *= points.length;
    }

    const attribute = child(group, 'values');
    const written = attribute ? numbersOf(attribute) : [];
    if (written.length !== size) {
      throw invalidAt(
        (attribute ?? group).place,
        `expected ${size} values in the table, found ${written.length}`,
      );
    }
    const { slew, load } = axes;
    const values = slew.points.flatMap((_, i) =>
      load.points.map((_, j) => written[i * slew.stride + j * load.stride] * this.timeUnit),
    );
    return {
      slews: Float64Array.from(slew.points),
      loads: Float64Array.from(load.points),
      values: Float64Array.from(values),
    };
  }
}
