import {
  FALL,
  RISE,
  type ByEdge,
  type ExtraArc,
  type Table,
  type TimingArc,
  type TimingCheck,
} from '../../domain/netlist/library.js';
import type { Logic } from '../../domain/netlist/logic.js';
import { senseOf } from '../../domain/netlist/responses.js';
import type { Reading } from '../../domain/reading.js';
import { quote, warnAt } from '../text/text-file.js';
import { tolerated } from './flaw.js';
import type { Formulas } from './formulas.js';
import { child, childrenNamed, keyword, type Statement } from './parse-groups.js';
import { groupWith, type CellPins, type Description, type Pin } from './pins.js';
import { wordsOf } from './state-table.js';
import { byEdge, type Tables } from './tables.js';

const ARC_TYPES =
  /^(combinational|three_state_(en|dis)able)(_rise|_fall)?$|^(rising|falling)_edge$/;

const CHECK_KINDS: readonly (readonly [RegExp, TimingCheck['kind']])[] = [
  [/^setup_/, 'setup'],
  [/^hold_/, 'hold'],
  [/^recovery_/, 'recovery'],
  [/^removal_/, 'removal'],
  [/^non_seq_setup_/, 'data-setup'],
  [/^non_seq_hold_/, 'data-hold'],
  [/^skew_/, 'skew'],
  [/^nochange_/, 'no-change'],
  [/^min_pulse_width$/, 'pulse-width'],
  [/^minimum_period$/, 'period'],
];

const SENSES = new Map<string | undefined, TimingArc['sense']>([
  ['positive_unate', 'positive'],
  ['negative_unate', 'negative'],
  ['non_unate', 'either'],
]);

const typeOf = (timing: Statement): string => keyword(timing, 'timing_type') ?? 'combinational';

/** An arc as the file gives it: from any pin, and with a role if it is a clear or a preset. */
export type WrittenArc = TimingArc & Partial<Pick<ExtraArc, 'role'>>;

/** Reads the `timing` groups of one cell's pins. */
export class TimingGroups {
  constructor(
    private readonly pins: CellPins,
    private readonly formulas: Formulas,
    private readonly tables: Tables,
    private readonly reading: Reading,
    /** Told how many arcs or checks a group is about to become. */
    private readonly count: (items: number, group: Statement) => void,
  ) {}

  arcsTo(pin: Pin, output: number, logic: Logic | undefined): WrittenArc[] {
    return this.each(pin, (timing, description) => {
      const type = typeOf(timing);
      const role = type === 'clear' || type === 'preset' ? type : undefined;
      if (!role && !ARC_TYPES.test(type)) return this.leftOut(timing, 'an output');
      const read = (): WrittenArc[] => {
        const { delay, slew } = this.tables.ofArc(timing);
        const causes = (edge: number): boolean => !type.endsWith(edge === RISE ? '_fall' : '_rise');
        const [rise, fall] = delay.map((table, edge) => (causes(edge) ? table : undefined));
        const when = this.formulas.optional(child(timing, 'when'), pin.descriptions);
        return this.related(timing, pin, description).map((input) => {
          const arc = { input, output, delay: [rise, fall] as const, slew, when };
          return { ...arc, ...this.senseOf(timing, input, logic), ...(role && { role }) };
        });
      };
      return role || pin.isMember ? tolerated(this.reading, 'a timing arc', read) : read();
    });
  }

  checksOn(pin: Pin, input: number): TimingCheck[] {
    const grouped = this.each(pin, (timing, description) => {
      const type = typeOf(timing);
      const kind = CHECK_KINDS.find(([pattern]) => pattern.test(type))?.[1];
      if (!kind) return this.leftOut(timing, 'an input');
      const isOwn = kind === 'pulse-width' || kind === 'period';
      return tolerated(this.reading, 'a timing check', () => {
        const time = this.tables.ofCheck(timing);
        const when = this.formulas.optional(child(timing, 'when'), pin.descriptions);
        const relatedEdge = /_(falling|low)$/.test(type) ? FALL : RISE;
        const related = isOwn ? [input] : this.related(timing, pin, description);
        return related.map((other) => ({ kind, related: other, relatedEdge, time, when }));
      });
    });
    const given = (name: string): Table | undefined =>
      this.tables.constant(groupWith(pin, name), name);
    const own = (kind: TimingCheck['kind'], time: ByEdge<Table | undefined>): TimingCheck[] =>
      time.some(Boolean) ? [{ kind, related: input, relatedEdge: RISE, time }] : [];
    const widths = byEdge((edge) => given(`min_pulse_width_${edge === 'rise' ? 'high' : 'low'}`));
    return [
      ...grouped,
      ...own('pulse-width', widths),
      ...own('period', [given('min_period'), undefined]),
    ];
  }

  private each<Item>(
    pin: Pin,
    read: (timing: Statement, description: Description) => Item[] | undefined,
  ): Item[] {
    return pin.descriptions.flatMap((description) =>
      childrenNamed(description.group, 'timing').flatMap((group) => read(group, description) ?? []),
    );
  }

  private leftOut(timing: Statement, side: string): never[] {
    // These tell a clock tree how deep a block's own tree is.
    if (typeOf(timing).endsWith('_clock_tree_path')) return [];
    const reason = `a timing group of the type ${quote(typeOf(timing))} is not read on ${side}`;
    warnAt(this.reading, timing.place, reason);
    return [];
  }

  private senseOf(
    timing: Statement,
    input: number,
    logic: Logic | undefined,
  ): Pick<TimingArc, 'sense' | 'inputEdge'> {
    const type = typeOf(timing);
    const stated = SENSES.get(keyword(timing, 'timing_sense'));
    if (type.endsWith('_edge'))
      return { sense: 'clocked', inputEdge: type === 'rising_edge' ? RISE : FALL };
    // The one edge of an enable that its sense names can make the output rise or fall.
    if (type.startsWith('three_state')) {
      const edge = stated === 'positive' ? RISE : stated === 'negative' ? FALL : undefined;
      return { sense: 'either', inputEdge: edge };
    }
    if (stated) return { sense: stated };
    const derived = logic && input < this.pins.inputs.length ? senseOf(logic, input) : undefined;
    return { sense: derived ?? 'either' };
  }

  /** Their places. `related_pin` pairs two buses of one width bit by bit, `related_bus_pins` never. */
  private related(timing: Statement, pin: Pin, { position, width }: Description): number[] {
    const [paired, crossed] = ['related_pin', 'related_bus_pins'].map((name) =>
      child(timing, name),
    );
    if (!paired && !crossed) {
      const reason = `a timing group of pin ${quote(pin.name)} has no related_pin, and is left out`;
      warnAt(this.reading, timing.place, reason, 'no related pin');
    }
    const single = crossed ? undefined : this.pins.placeOf(paired?.values.join() ?? '');
    if (single !== undefined) {
      this.count(1, timing);
      return [single];
    }
    const lists = (attribute?: Statement): (readonly string[])[] =>
      wordsOf(attribute?.values.join(' ')).map((name) => this.pins.expand(name));
    const names = [
      ...lists(paired).map((list) => (list.length === width ? [list[position]] : list)),
      ...lists(crossed),
    ];
    this.count(
      names.reduce((sum, { length }) => sum + length, 0),
      timing,
    );
    const places = [...new Set(names.flat())].flatMap((name) => {
      const place = this.pins.placeOf(name);
      if (place !== undefined) return [place];
      const reason = `timing that relates to ${quote(name)} is left out: it is no outer pin of its cell`;
      warnAt(this.reading, timing.place, reason, 'unknown related pin');
      return [];
    });
    return places.sort((a, b) => a - b);
  }
}
