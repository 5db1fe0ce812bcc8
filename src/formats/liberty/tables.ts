import { plane, type ByEdge, type Table, type TimingArc } from '../../domain/netlist/library.js';
import { parseDecimal } from '../text/line-scanner.js';
import { quote, warnAt } from '../text/text-file.js';
import { Flaw } from './flaw.js';
import { child, childrenNamed, keyword, type Statement } from './parse-groups.js';
import type { Quantities } from './quantities.js';

const SLEW_VARIABLES = /^(input_net_transition|input_transition_time|constrained_pin_transition)$/;
const LOAD_VARIABLES = /^(total_output_net_capacitance|related_pin_transition)$/;
const ONE_POINT = { points: Float64Array.of(0), stride: 0 };

type Edge = 'rise' | 'fall';
export const byEdge = <Value>(of: (edge: Edge) => Value): ByEdge<Value> => [of('rise'), of('fall')];

function numbersOf(attribute: Statement, unit: number): Float64Array {
  const words = attribute.values.join(' ').match(/[^\s,\\]+/g) ?? [];
  if (words.length === 0) throw new Flaw(attribute.place, `${quote(attribute.name)} has no value`);
  const numbers = new Float64Array(words.length);
  for (let at = 0; at < words.length; at++) {
    numbers[at] = parseDecimal(words[at]) * unit;
    if (Number.isNaN(numbers[at]))
      throw new Flaw(attribute.place, `expected a number, found ${quote(words[at])}`);
  }
  return numbers;
}

/** Reads the tables of one library, in ns and pF. The linear delay model gives planes. */
export class Tables {
  private readonly templates: ReadonlyMap<string, Statement>;
  /** The bits of a bus share their tables, and most tables their axes. */
  private readonly tables = new Map<Statement, Table>();
  private readonly axes = new Map<string, Float64Array>();

  /** `slewUnit` is what a slew of 1 in the library is, in ns. */
  constructor(
    private readonly quantities: Quantities,
    readonly slewUnit: number,
  ) {
    const templates = childrenNamed(quantities.library, 'lu_table_template');
    this.templates = new Map(templates.map((group) => [group.values[0], group]));
  }

  ofArc(timing: Statement): Pick<TimingArc, 'delay' | 'slew'> {
    const { timeUnit } = this.quantities;
    const linear = byEdge((edge) => this.linear(timing, edge));
    return {
      delay: byEdge(
        (edge) => this.table(timing, `cell_${edge}`, timeUnit) ?? linear[+(edge === 'fall')]?.delay,
      ),
      slew: byEdge(
        (edge) =>
          this.table(timing, `${edge}_transition`, this.slewUnit) ??
          linear[+(edge === 'fall')]?.slew,
      ),
    };
  }

  ofCheck(timing: Statement): ByEdge<Table | undefined> {
    const { timeUnit } = this.quantities;
    return byEdge(
      (edge) =>
        this.table(timing, `${edge}_constraint`, timeUnit) ??
        this.constant(timing, `intrinsic_${edge}`),
    );
  }

  /** A time that an attribute gives, as a table. */
  constant(group: Statement, name: string): Table | undefined {
    const time = this.quantities.optional(group, name, -Infinity);
    return time === undefined ? undefined : plane(time * this.quantities.timeUnit, 0, 0);
  }

  /** delay = intrinsic + slope * input slew + resistance * load, of which the last is the slew. */
  private linear(timing: Statement, edge: Edge): { delay: Table; slew: Table } | undefined {
    const { quantities } = this;
    const { library, timeUnit, capacitanceUnit } = quantities;
    if (!child(timing, `intrinsic_${edge}`) && !child(timing, `${edge}_resistance`))
      return undefined;
    const given = (name: string, usual = `default_${name}`): number =>
      quantities.optional(timing, name, -Infinity) ?? quantities.optional(library, usual) ?? 0;
    const resistance = given(`${edge}_resistance`, `default_output_pin_${edge}_res`);
    const perLoad = (resistance * timeUnit) / capacitanceUnit;
    return {
      delay: plane(given(`intrinsic_${edge}`) * timeUnit, given(`slope_${edge}`), perLoad),
      slew: plane(0, 0, perLoad),
    };
  }

  private table(timing: Statement, name: string, unit: number): Table | undefined {
    const group = child(timing, name);
    if (!group) return undefined;
    const table = this.tables.get(group) ?? this.read(group, unit);
    this.tables.set(group, table);
    return table;
  }

  /** With slew as its first axis, whatever the template says. */
  private read(group: Statement, unit: number): Table {
    const templateName = group.values.at(0) ?? 'scalar';
    const template = this.templates.get(templateName);
    if (!template && templateName !== 'scalar')
      throw new Flaw(group.place, `unknown table template ${quote(templateName)}`);

    let [slew, load] = [ONE_POINT, ONE_POINT] as { points: Float64Array; stride: number }[];
    let size = 1;
    // The last index runs fastest.
    for (const number of [3, 2, 1]) {
      const variable = template && keyword(template, `variable_${number}`);
      if (!template || variable === undefined) continue;
      const index = child(group, `index_${number}`) ?? child(template, `index_${number}`);
      if (!index) throw new Flaw(group.place, `the table has no index_${number}`);
      const axis = { points: this.axis(index, variable), stride: size };
      size *= axis.points.length;
      if (SLEW_VARIABLES.test(variable)) slew = axis;
      else if (LOAD_VARIABLES.test(variable)) load = axis;
      else if (/^output_net_(pin_)?cap/.test(variable)) load = axis;
      else if (axis.points.length > 1) {
        const reason = `a table over ${quote(variable)} is read at the first point of that index`;
        warnAt(this.quantities.reading, group.place, reason);
      }
    }

    const attribute = child(group, 'values');
    const written = attribute ? numbersOf(attribute, unit) : [];
    if (written.length !== size) {
      throw new Flaw(
        (attribute ?? group).place,
        `expected ${size} values in the table, found ${written.length}`,
      );
    }
    const row = load.points.length;
    const values = new Float64Array(slew.points.length * row);
    for (let at = 0; at < values.length; at++)
      values[at] = written[Math.floor(at / row) * slew.stride + (at % row) * load.stride];
    return { slews: slew.points, loads: load.points, values };
  }

  private axis(index: Statement, variable: string): Float64Array {
    const unit = variable.includes('_cap') ? this.quantities.capacitanceUnit : this.slewUnit;
    const key = `${unit} ${index.values.join()}`;
    const known = this.axes.get(key);
    if (known) return known;
    const points = numbersOf(index, unit);
    if (points.some((point, at) => at > 0 && point <= points[at - 1]))
      throw new Flaw(index.place, 'the points of an index must ascend');
    this.axes.set(key, points);
    return points;
  }
}
