import { bankOf, type LibraryCell } from '../../domain/netlist/library.js';
import { variablesOf, type Logic } from '../../domain/netlist/logic.js';
import { constantOf, senseOf } from '../../domain/netlist/responses.js';
import { isDescribed } from '../../domain/size/likeness.js';

/** An input of a built-in cell, perhaps inverted; or with no `input`, a constant. */
export interface Feed {
  /** One past the last is the implied clock. */
  readonly input?: number;
  /** Whether the input is inverted, or the constant is 1. */
  readonly isInverted: boolean;
}

/** A library cell that stands for a built-in flip-flop, latch or three-state buffer. */
export interface StandIn {
  readonly type: number;
  /** For each of its inputs. */
  readonly feeds: readonly Feed[];
  /** The output that takes over the net. */
  readonly output: number;
}

/** Inverters and ties. */
export const extrasOf = ({ feeds }: StandIn): number =>
  feeds.filter(({ input, isInverted }) => input === undefined || isInverted).length;

function literalOf(logic: Logic): Required<Feed> | undefined {
  const [input, ...others] = new Set(variablesOf(logic));
  const sense = others.length === 0 ? senseOf(logic, input) : undefined;
  return sense && { input, isInverted: sense === 'negative' };
}

/** The formulas for the data, the clock, clear, preset, and letting go of the net. */
function rolesOf({
  storage,
  outputs: [{ logic, threeState }],
}: LibraryCell): (Logic | undefined)[] {
  const data = storage ? (storage.data ?? storage.next) : logic;
  return [data, storage?.clock, storage?.clear, storage?.preset, threeState];
}
const [DATA, CLOCK, CLEAR, PRESET, LETTING_GO] = [0, 1, 2, 3, 4];

/** What a cell holds while clear and preset both act. */
function valueWhenBoth(cell: LibraryCell): boolean | undefined {
  const constants: boolean[] = [];
  for (const logic of rolesOf(cell).slice(CLEAR, PRESET + 1)) {
    const literal = logic && literalOf(logic);
    if (!literal) return undefined;
    constants[literal.input] = !literal.isInverted;
  }
  return cell.storage?.next && constantOf(cell.storage.next, constants);
}

/** How a cell does the job of `own`, if each of its inputs has one plain role. */
function standIn(own: LibraryCell, cell: LibraryCell, type: number): StandIn | undefined {
  const wanted = rolesOf(own).map((logic) => logic && literalOf(logic));
  if (own.storage) wanted[CLOCK] ??= { input: own.inputs.length, isInverted: false };
  const feeds = new Map<number, Feed>();
  for (const [role, logic] of rolesOf(cell).entries()) {
    const source = wanted[role];
    if (!logic && !source) continue;
    const pin = logic && literalOf(logic);
    if (!pin || pin.input >= cell.inputs.length || feeds.has(pin.input)) return undefined;
    if ((role === DATA && pin.isInverted) || (role === LETTING_GO && !source)) return undefined;
    feeds.set(pin.input, { ...source, isInverted: pin.isInverted !== !!source?.isInverted });
  }
  const output = cell.outputs.findIndex(({ logic }) => {
    const shown = logic && literalOf(logic);
    return !cell.storage || (shown?.input === cell.inputs.length && !shown.isInverted);
  });
  const agrees = !wanted[CLEAR] || !wanted[PRESET] || valueWhenBoth(own) === valueWhenBoth(cell);
  if (feeds.size < cell.inputs.length || output < 0 || !agrees) return undefined;
  return { type, output, feeds: [...feeds].sort((a, b) => a[0] - b[0]).map(([, feed]) => feed) };
}

/** The one that needs the fewest extras, and of those the smallest. */
export function standInFor(own: LibraryCell, cells: readonly LibraryCell[]): StandIn | undefined {
  const fitting = cells.flatMap((cell, type) => {
    const isFree =
      own.restriction === 'three-state' ? !cell.isDontUse && !cell.purpose : !cell.restriction;
    const isAlike = cell.storage?.kind === own.storage?.kind && bankOf(cell).bits.length <= 1;
    return (isFree && isAlike && isDescribed(cell) ? standIn(own, cell, type) : undefined) ?? [];
  });
  const areaOf = ({ type }: StandIn): number => cells[type].area;
  return fitting.sort((a, b) => extrasOf(a) - extrasOf(b) || areaOf(a) - areaOf(b)).at(0);
}
