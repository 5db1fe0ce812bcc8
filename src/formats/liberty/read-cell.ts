import type {
  ByEdge,
  ExtraArc,
  InputPin,
  LibraryCell,
  OutputPin,
  Storage,
  TimingCheck,
} from '../../domain/netlist/library.js';
import { mapStorage } from '../../domain/netlist/library.js';
import { variablesOf, type Logic } from '../../domain/netlist/logic.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import { Flaw, tolerated } from './flaw.js';
import { Formulas } from './formulas.js';
import { keyword, type Statement } from './parse-groups.js';
import { attributeOf, CellPins, groupWith, keywordOf, type Pin } from './pins.js';
import { isMarkedInFirstEdition, purposeOf, suppliesOf } from './purposes.js';
import type { Quantities } from './quantities.js';
import { storedBits } from './stored-bits.js';
import { byEdge, type Tables } from './tables.js';
import { TimingGroups, type WrittenArc } from './timing-groups.js';

/** What the cells of one library share. */
export interface CellContext {
  readonly quantities: Quantities;
  readonly tables: Tables;
  /** Is told of every pin, arc and check, since a few buses can stand for very many. */
  readonly count: (items: number, group: Statement) => void;
}

export function readCell(cell: Statement, context: CellContext): LibraryCell {
  const { quantities, tables, count } = context;
  const { reading } = quantities;
  const name = cell.values.at(0);
  if (name === undefined) throw new Flaw(cell.place, 'a cell needs a name');
  const pins = new CellPins(cell, quantities);
  const fanIn = pins.inputs.length;
  const formulas = new Formulas(pins, reading);
  const bits = storedBits(cell, pins, formulas, reading);
  count(fanIn + pins.outputs.length + bits.length, cell);
  const functions = pins.outputs.map((pin) => formulas.ofOutput(pin));
  const timing = new TimingGroups(pins, formulas, tables, reading, count);
  const written = pins.outputs.flatMap((pin, at) => timing.arcsTo(pin, at, functions[at]));
  const checks = pins.inputs.map((pin, at) => timing.checksOn(pin, at));

  const ofFirstBit = (logic?: Logic): Logic | undefined =>
    logic && (bits.length <= 1 || variablesOf(logic).every((at) => at <= fanIn))
      ? logic
      : undefined;
  const clocked = written.filter(({ sense, input }) => sense === 'clocked' && input < fanIn);
  const setups = checks.flat().filter(({ kind }) => kind === 'setup');
  // A block holds state if it has to do with a clock, though we cannot tell what.
  const isBlock = clocked.length > 0 || (setups.length > 0 && !functions.some(Boolean));
  const opaque: Storage | undefined = isBlock ? { kind: 'flip-flop' } : undefined;
  const storage = bits.length > 0 ? mapStorage(bits[0], ofFirstBit) : opaque;
  const clocks = new Set([
    ...bits.flatMap(({ clock }) => (clock ? variablesOf(clock) : [])),
    ...(bits.some(({ clock }) => clock) ? [] : clocked.map(({ input }) => input)),
  ]);

  const outputs = pins.outputs.map((pin, at) => ({
    ...outputOf(pin, context),
    logic: ofFirstBit(functions[at]),
    threeState: formulas.optional(attributeOf(pin, 'three_state'), pin.descriptions),
  }));
  const isPlain = ({ input, sense, role }: WrittenArc): boolean =>
    !role && input < fanIn && (sense === 'clocked' || !storage);
  const roleOf = ({ input, output }: WrittenArc): ExtraArc['role'] => {
    const [logic, { threeState }] = [functions[output], outputs[output]];
    if (!storage || !logic || input >= fanIn) return 'through';
    const isDirect = [logic, threeState].some((own) => own && variablesOf(own).includes(input));
    return isDirect ? 'through' : 'transparent';
  };
  const extraArcs = written
    .filter((arc) => !isPlain(arc))
    .map((arc) => ({ ...arc, role: arc.role ?? roleOf(arc) }));
  return {
    name,
    area: quantities.amount(cell, 'area') ?? 0,
    inputs: pins.inputs.map((pin, at) => inputOf(pin, clocks.has(at), checks[at], context)),
    outputs,
    arcs: written.filter(isPlain),
    storage,
    ...(extraArcs.length > 0 && { extraArcs }),
    ...(bits.length > 1 && { bank: { bits, functions } }),
    ...(pins.buses.length > 0 && { buses: pins.buses }),
    ...usesOf(cell, pins, quantities),
  };
}

/** Where the cell may be put. */
function usesOf(cell: Statement, pins: CellPins, quantities: Quantities): Partial<LibraryCell> {
  const supplies = suppliesOf(cell, quantities);
  const isKnown = quantities.reading.edition > FIRST_EDITION || isMarkedInFirstEdition(cell);
  const purpose = isKnown ? purposeOf(cell, supplies) : undefined;
  const isDontUse = keyword(cell, 'dont_use') === 'true';
  const isThreeState = pins.outputs.some((pin) => attributeOf(pin, 'three_state'));
  return {
    supplyPins: supplies.map(({ name }) => name),
    supplies,
    restriction: isThreeState ? 'three-state' : isDontUse || purpose ? 'dont-use' : undefined,
    purpose,
    isDontUse,
    isDontTouch: keyword(cell, 'dont_touch') === 'true',
  };
}

function capacitanceOf(pin: Pin, side: string, quantities: Quantities): ByEdge<number> {
  const { capacitanceUnit } = quantities;
  const direction = keywordOf(pin, 'direction') === 'inout' ? 'inout' : side;
  return byEdge((edge) => {
    const group = groupWith(pin, `${edge}_capacitance`, 'capacitance');
    const read = (): number | undefined =>
      quantities.amount(group, `${edge}_capacitance`) ??
      quantities.amount(group, 'capacitance') ??
      quantities.usual(`${direction}_pin_cap`);
    const isEssential = side === 'input' && !pin.isMember;
    const written = isEssential ? read() : tolerated(quantities.reading, 'a capacitance', read);
    return (written ?? 0) * capacitanceUnit;
  });
}

/** An attribute of a pin, or else the library's default for it. */
function ruleOf(pin: Pin, name: string, unit: number, quantities: Quantities): number | undefined {
  const value = quantities.optional(groupWith(pin, name), name) ?? quantities.usual(name);
  return value === undefined ? undefined : value * unit;
}

function inputOf(
  pin: Pin,
  clocksState: boolean,
  checks: readonly TimingCheck[],
  { quantities, tables }: CellContext,
): InputPin {
  const isMarked = ['clock', 'clock_gate_clock_pin'].some((own) => keywordOf(pin, own) === 'true');
  return {
    name: pin.name,
    capacitance: capacitanceOf(pin, 'input', quantities),
    isClock: clocksState || isMarked,
    setup: checks.find(({ kind }) => kind === 'setup')?.time,
    checks,
    isInout: keywordOf(pin, 'direction') === 'inout',
    maxTransition: ruleOf(pin, 'max_transition', tables.slewUnit, quantities),
    fanoutLoad: ruleOf(pin, 'fanout_load', 1, quantities),
  };
}

function outputOf(pin: Pin, { quantities, tables }: CellContext): OutputPin {
  return {
    name: pin.name,
    capacitance: capacitanceOf(pin, 'output', quantities),
    isInout: keywordOf(pin, 'direction') === 'inout',
    maxCapacitance: ruleOf(pin, 'max_capacitance', quantities.capacitanceUnit, quantities),
    maxTransition: ruleOf(pin, 'max_transition', tables.slewUnit, quantities),
    maxFanout: ruleOf(pin, 'max_fanout', 1, quantities),
  };
}
