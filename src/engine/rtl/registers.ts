import type { LibraryCell } from '../../domain/netlist/library.js';
import type { Logic } from '../../domain/netlist/logic.js';
import { instanceOf, rule, smallestBy } from './cell-map.js';

/** Yosys' registers that built-in cells stand for, by what a library must lack for them to be used. */
const BUILT_IN = [
  { unless: /^\$_DFF/, types: ['$_DFF_?_'] },
  { unless: /^\$_DFF(SR)?_..._$/, types: ['$_DFF_???_', '$_DFFSR_???_'] },
  { unless: /^\$_DLATCH/, types: ['$_DLATCH_?_'] },
];

/** The library's flip-flops, latches and three-state drivers as Yosys is given them. */
export interface Registers {
  /** For `dfflegalize`: the types that may stay. It builds all others from these. */
  readonly types: readonly string[];
  /** For `techmap`, from those types to the library's cells. */
  readonly rules: string;
}

/** A variable or its complement. */
interface Literal {
  readonly index: number;
  readonly isInverted: boolean;
}

/** One of Yosys' cells, by its type, and the library's cell that does its work. */
interface Match {
  readonly key: string;
  readonly cell: LibraryCell;
  readonly rule: string;
}

function literalOf(logic: Logic | undefined): Literal | undefined {
  if (logic?.op === 'variable') return { index: logic.index, isInverted: false };
  const inner = logic?.op === 'not' ? literalOf(logic.operand) : undefined;
  return inner && { ...inner, isInverted: !inner.isInverted };
}

/** `roles` gives the function behind each of Yosys' pins. Each must be an input of its own, and none may be left. */
function matchOf(
  cell: LibraryCell,
  type: (polarity: (pin: string) => string) => string,
  roles: Readonly<Record<string, Logic | undefined>>,
  output: { readonly pin: string; readonly own: string; readonly isInverted: boolean },
  inverts: (pin: string) => boolean,
): Match[] {
  const literals = new Map(Object.entries(roles).map(([pin, logic]) => [pin, literalOf(logic)]));
  const pins = cell.inputs.flatMap(({ name }, input) =>
    [...literals].flatMap(([pin, literal]) =>
      literal?.index === input
        ? [[name, literal.isInverted && inverts(pin) ? `~${pin}` : pin] as const]
        : [],
    ),
  );
  const counts = [pins.length, literals.size, new Set(pins.map(([name]) => name)).size];
  if (counts.some((count) => count !== cell.inputs.length)) return [];
  const key = type((pin) => (literals.get(pin)?.isInverted ? 'N' : 'P'));
  const instance = instanceOf(cell.name, [
    ...pins,
    [output.own, output.isInverted ? 'n' : output.pin],
  ]);
  const body = output.isInverted ? `wire n; assign ${output.pin} = ~n; ${instance}` : instance;
  return [{ key, cell, rule: rule(key, [...literals.keys()], output.pin, body) }];
}

function storageMatch(cell: LibraryCell): Match[] {
  const { storage, bank, inputs, outputs } = cell;
  if (!storage || bank || storage.secondClock || storage.table) return [];
  const shown = outputs
    .flatMap(({ name, logic }) => {
      const literal = literalOf(logic);
      return literal?.index === inputs.length ? { pin: 'Q', own: name, ...literal } : [];
    })
    .sort((a, b) => Number(a.isInverted) - Number(b.isInverted))
    .at(0);
  if (!shown) return [];

  const { kind, clock, data, clear, preset } = storage;
  const [family, edge] = kind === 'latch' ? ['DLATCH', 'E'] : ['DFF', 'C'];
  const roles = { D: data, [edge]: clock };
  const match = (type: Parameters<typeof matchOf>[1], more = {}): Match[] =>
    matchOf(cell, type, { ...roles, ...more }, shown, (pin) => pin === 'D');
  if (clear && preset)
    return match((of) => `$_${family}SR_${of(edge)}${of('S')}${of('R')}_`, { S: preset, R: clear });
  if (!clear && !preset) return match((of) => `$_${family}_${of(edge)}_`);
  return match((of) => `$_${family}_${of(edge)}${of('R')}${clear ? 0 : 1}_`, {
    R: clear ?? preset,
  });
}

function threeStateMatch(cell: LibraryCell): Match[] {
  const [{ name, logic, threeState }] = cell.outputs;
  if (cell.outputs.length > 1 || cell.storage || !threeState) return [];
  const roles = { A: logic, E: { op: 'not', operand: threeState } as const };
  return matchOf(
    cell,
    () => '$_TBUF_',
    roles,
    { pin: 'Y', own: name, isInverted: false },
    () => true,
  );
}

/** `drivers` are the three-state cells, which `cells` leaves out. */
export function registersOf(
  cells: readonly LibraryCell[],
  drivers: readonly LibraryCell[],
): Registers {
  const storage = smallestBy(cells.flatMap(storageMatch));
  const own = storage.map(({ key }) => key);
  const builtIn = BUILT_IN.filter(({ unless }) => !own.some((type) => unless.test(type)));
  return {
    types: [...own, ...builtIn.flatMap(({ types }) => types)],
    rules: [...storage, ...smallestBy(drivers.flatMap(threeStateMatch))]
      .map((match) => match.rule)
      .join(''),
  };
}
