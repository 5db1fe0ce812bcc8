import type {
  InputPin,
  Library,
  LibraryCell,
  Storage,
  Table,
  TimingArc,
} from '../../domain/netlist/library.js';
import { combine, not, variable, type Logic } from '../../domain/netlist/logic.js';
import { invalidAt, quote, type TextFile } from '../text/text-file.js';
import { parseFunction } from './parse-function.js';
import { child, childrenNamed, keyword, parseGroups, type Statement } from './parse-groups.js';
import { amount, Quantities } from './quantities.js';

/** Arcs grow with the square of the pins, so these are bounded. */
const MAX_PINS_OF_CELL = 1024;
const MAX_NAMES_OF_PIN_GROUP = 16;

const SPECIAL_PURPOSES = ['dont_use', 'pad_cell', 'is_isolation_cell', 'is_level_shifter'];

interface Pin {
  readonly name: string;
  readonly group: Statement;
}

/** Reads Liberty files into one library. Of cells that share a name, the first counts. */
export function readLiberty(files: readonly TextFile[]): Library {
  const libraries = files.flatMap((file) => {
    const groups = parseGroups(file).filter(({ name }) => name === 'library');
    if (groups.length === 0) throw invalidAt({ file, offset: 0 }, 'expected a "library" group');
    return groups;
  });
  const cells = new Map<string, LibraryCell>();
  for (const library of libraries) {
    const quantities = new Quantities(library);
    for (const group of childrenNamed(library, 'cell')) {
      const cell = cellOf(group, quantities);
      if (!cells.has(cell.name)) cells.set(cell.name, cell);
    }
  }
  return {
    name: libraries.map(({ values }) => values.join()).join('+'),
    cells: [...cells.values()],
  };
}

function cellOf(cell: Statement, quantities: Quantities): LibraryCell {
  const name = cell.values.at(0);
  if (name === undefined) throw invalidAt(cell.place, 'a cell needs a name');
  const pins = childrenNamed(cell, 'pin')
    .filter((group) => keyword(group, 'direction') !== 'internal')
    .flatMap((group) => {
      if (group.values.length <= MAX_NAMES_OF_PIN_GROUP)
        return group.values.map((pin) => ({ name: pin, group }));
      throw invalidAt(group.place, `a pin group may name ${MAX_NAMES_OF_PIN_GROUP} pins`);
    });
  if (pins.length > MAX_PINS_OF_CELL)
    throw invalidAt(cell.place, `a cell may have ${MAX_PINS_OF_CELL} pins`);
  const inputs = pins.filter((pin) => !isOutput(pin));
  const outputs = pins.filter(isOutput);

  const signals = new Map(inputs.map((pin, index) => [pin.name, variable(index)]));
  const state = child(cell, 'ff') ?? child(cell, 'latch');
  const stored = variable(inputs.length);
  state?.values.forEach((node, at) => signals.set(node, at === 0 ? stored : not(stored)));
  const formula = (group: Statement, attribute: string): Logic | undefined => {
    const statement = child(group, attribute);
    return statement && parseFunction(statement, signals);
  };

  const arcs = outputs.flatMap((pin, output) => arcsOf(pin, output, inputs, quantities));
  // A state table or a memory holds state too, though we cannot tell what.
  const opaque = arcs.some(({ sense }) => sense === 'clocked') || child(cell, 'statetable');
  const storage = state
    ? storageOf(state, formula)
    : opaque
      ? { kind: 'flip-flop' as const }
      : undefined;
  const clockText = state && (child(state, 'clocked_on') ?? child(state, 'enable'))?.values.join();
  const clockPins: readonly string[] = clockText?.match(/\w+/g) ?? [];
  return {
    name,
    area: amount(cell, 'area') ?? 0,
    inputs: inputs.map((pin) => inputOf(pin, clockPins.includes(pin.name), quantities)),
    outputs: outputs.map((pin) => ({ name: pin.name, logic: formula(pin.group, 'function') })),
    arcs: storage ? arcs.filter(({ sense }) => sense === 'clocked') : arcs,
    storage,
    supplyPins: childrenNamed(cell, 'pg_pin').flatMap(({ values }) => values),
    restriction: restrictionOf(cell, outputs),
  };
}

function restrictionOf(cell: Statement, outputs: readonly Pin[]): LibraryCell['restriction'] {
  if (outputs.some(({ group }) => child(group, 'three_state'))) return 'three-state';
  return SPECIAL_PURPOSES.some((flag) => keyword(cell, flag) === 'true') ? 'dont-use' : undefined;
}

function isOutput({ group }: Pin): boolean {
  const direction = keyword(group, 'direction');
  return (
    direction === 'output' || (direction !== 'input' && child(group, 'function') !== undefined)
  );
}

function storageOf(
  state: Statement,
  formula: (group: Statement, name: string) => Logic | undefined,
): Storage {
  const isLatch = state.name === 'latch';
  let next = formula(state, isLatch ? 'data_in' : 'next_state');
  const [preset, clear] = [formula(state, 'preset'), formula(state, 'clear')];
  if (next && preset) next = combine('or', [next, preset]);
  if (next && clear) next = combine('and', [next, not(clear)]);
  return {
    kind: isLatch ? 'latch' : 'flip-flop',
    next,
    clock: formula(state, isLatch ? 'enable' : 'clocked_on'),
  };
}

function inputOf({ name, group }: Pin, clocksState: boolean, quantities: Quantities): InputPin {
  const check = childrenNamed(group, 'timing').find((timing) =>
    keyword(timing, 'timing_type')?.startsWith('setup'),
  );
  return {
    name,
    capacitance: [quantities.capacitance(group, 'rise'), quantities.capacitance(group, 'fall')],
    isClock: clocksState || keyword(group, 'clock') === 'true',
    setup: check && [
      quantities.table(check, 'rise_constraint'),
      quantities.table(check, 'fall_constraint'),
    ],
  };
}

const SENSES = new Map<string | undefined, TimingArc['sense']>([
  ['positive_unate', 'positive'],
  ['negative_unate', 'negative'],
]);

function arcsOf(
  pin: Pin,
  output: number,
  inputs: readonly Pin[],
  quantities: Quantities,
): TimingArc[] {
  return childrenNamed(pin.group, 'timing').flatMap((timing) => {
    const type = keyword(timing, 'timing_type') ?? 'combinational';
    if (!/^(combinational|three_state|(rising|falling)_edge)/.test(type)) return [];
    let sense = SENSES.get(keyword(timing, 'timing_sense')) ?? 'either';
    // An enable can make the output rise or fall, whichever way it moves itself.
    if (type.startsWith('three_state')) sense = 'either';
    if (type.endsWith('_edge')) sense = 'clocked';
    const table = (name: string): Table | undefined => quantities.table(timing, name);
    const delay = [table('cell_rise'), table('cell_fall')] as const;
    const slew = [table('rise_transition'), table('fall_transition')] as const;
    const related = child(timing, 'related_pin')?.values.join(' ').split(/\s+/);
    if (!related)
      throw invalidAt(timing.place, `a timing group of pin ${quote(pin.name)} has no related_pin`);
    return inputs.flatMap(({ name }, input) =>
      related.includes(name) ? [{ input, output, sense, delay, slew }] : [],
    );
  });
}
