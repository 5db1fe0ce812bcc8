import {
  FALL,
  plane,
  RISE,
  type ByEdge,
  type Table,
  type TimingArc,
} from '../../domain/netlist/library.js';
import { quote, warnAt } from '../text/text-file.js';
import { Flaw } from './flaw.js';
import { numbersOf } from './numbers.js';
import { child, childrenNamed, keyword, type Statement } from './parse-groups.js';
import type { Quantities } from './quantities.js';

const SLEW_VARIABLES = /^(input_net_transition|input_transition_time|constrained_pin_transition)$/;
const LOAD_VARIABLES = /^(total_output_net_cap|output_net_(pin_)?cap|related_pin_transition)/;
const BLOCK_LENGTH = 4096;
const ONE_POINT = { points: Float64Array.of(0), stride: 0 };

type Edge = 'rise' | 'fall';
export const byEdge = <Value>(of: (edge: Edge) => Value): ByEdge<Value> => [of('rise'), of('fall')];

interface Dimension {
  readonly variable: string;
  readonly indexName: string;
  /** The template's own index, which a table may overrule. */
  readonly usual: Statement | undefined;
}

/** The last one, which runs fastest, first. */
function dimensionsOf(template: Statement): Dimension[] {
  return [3, 2, 1].flatMap((number) => {
    const [variable, indexName] = [keyword(template, `variable_${number}`), `index_${number}`];
    return variable === undefined ? [] : { variable, indexName, usual: child(template, indexName) };
  });
}

/** Reads the tables of one library, in ns and pF. The linear delay model gives planes. */
export class Tables {
  private readonly templates: ReadonlyMap<string, readonly Dimension[]>;
  /** The bits of a bus share their tables, and most tables their axes. */
  private readonly tables = new Map<Statement, Table>();
  private readonly axes = new Map<number, Map<string, Float64Array>>();
  private block = new Float64Array();
  private used = 0;

  /** `slewUnit` is what a slew of 1 in the library is, in ns. */
  constructor(
    private readonly quantities: Quantities,
    readonly slewUnit: number,
  ) {
    const templates = childrenNamed(quantities.library, 'lu_table_template');
    this.templates = new Map(templates.map((group) => [group.values[0], dimensionsOf(group)]));
  }

  ofArc(timing: Statement): Pick<TimingArc, 'delay' | 'slew'> {
    const { timeUnit } = this.quantities;
    const edges = byEdge((edge) => {
      const delay = this.table(timing, `cell_${edge}`, timeUnit);
      const slew = this.table(timing, `${edge}_transition`, this.slewUnit);
      return (delay ? undefined : this.linear(timing, edge)) ?? { delay, slew };
    });
    return {
      delay: [edges[RISE].delay, edges[FALL].delay],
      slew: [edges[RISE].slew, edges[FALL].slew],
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
    const { timeUnit, capacitanceUnit } = quantities;
    if (!child(timing, `intrinsic_${edge}`) && !child(timing, `${edge}_resistance`))
      return undefined;
    const given = (name: string, usual = name): number =>
      quantities.optional(timing, name, -Infinity) ?? quantities.usual(usual) ?? 0;
    const resistance = given(`${edge}_resistance`, `output_pin_${edge}_res`);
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
    for (const { variable, indexName, usual } of template ?? []) {
      const index = child(group, indexName) ?? usual;
      if (!index) throw new Flaw(group.place, `the table has no ${indexName}`);
      const axis = { points: this.axis(index, variable), stride: size };
      size *= axis.points.length;
      if (SLEW_VARIABLES.test(variable)) slew = axis;
      else if (LOAD_VARIABLES.test(variable)) load = axis;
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
    const values = this.allocate(slew.points.length * row);
    for (let i = 0; i < slew.points.length; i++)
      for (let j = 0; j < row; j++)
        values[i * row + j] = written[i * slew.stride + j * load.stride];
    return { slews: slew.points, loads: load.points, values };
  }

  private axis(index: Statement, variable: string): Float64Array {
    const unit = variable.includes('_cap') ? this.quantities.capacitanceUnit : this.slewUnit;
    const ofUnit = this.axes.get(unit) ?? new Map<string, Float64Array>();
    this.axes.set(unit, ofUnit);
    const key = index.values.join();
    const known = ofUnit.get(key);
    if (known) return known;
    const points = numbersOf(index, unit);
    if (points.some((point, at) => at > 0 && point <= points[at - 1]))
      throw new Flaw(index.place, 'the points of an index must ascend');
    const axis = this.allocate(points.length);
    axis.set(points);
    ofUnit.set(key, axis);
    return axis;
  }

  /** A buffer for each table would take longer to make than the table takes to read. */
  private allocate(length: number): Float64Array {
    if (this.used + length > this.block.length)
      [this.block, this.used] = [new Float64Array(Math.max(length, BLOCK_LENGTH)), 0];
    return this.block.subarray(this.used, (this.used += length));
  }
}
