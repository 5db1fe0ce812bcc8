import {
  bankOf,
  mapStorage,
  pinNames,
  type LibraryCell,
  type TimingArc,
} from '../netlist/library.js';
import { foldLogic, not, variable, variablesOf, type Logic } from '../netlist/logic.js';
import { throughArcsOf } from '../netlist/net-order.js';
import { MAX_OPEN_VARIABLES, rowsOf } from '../netlist/responses.js';

/** The pins of a gate with more are only matched by name or as they come. */
const MAX_PERMUTED = { inputs: 6, outputs: 2 };

/** Whether the library tells all that the cell does, and how long a gate takes. */
export function isDescribed(cell: LibraryCell): boolean {
  const { inputs, outputs, arcs, storage, restriction } = cell;
  const { bits, functions } = bankOf(cell);
  if (outputs.length === 0 || !functions.every(Boolean)) return false;
  if (restriction === 'three-state' && !outputs.some(({ threeState }) => threeState)) return false;
  if (storage) return bits.every(({ next }) => next);
  return inputs.every((_, pin) => arcs.some(({ input }) => input === pin));
}

/** The same for two formulas only if they are one function. */
function keyOf(logic?: Logic): string | undefined {
  if (!logic) return undefined;
  const open = [...new Set(variablesOf(logic))].sort((a, b) => a - b);
  return open.length > MAX_OPEN_VARIABLES
    ? JSON.stringify(logic)
    : `${open.join()}:${rowsOf(logic, open).toString(36)}`;
}

/** The same for two cells only if they do the same at every moment, pin for pin. */
function behaviourOf(cell: LibraryCell): string {
  const { bits, functions } = bankOf(cell);
  const passages = throughArcsOf(cell).map(({ input, output }) => `${input}-${output}`);
  return JSON.stringify([
    functions.map(keyOf),
    cell.outputs.map(({ threeState }) => keyOf(threeState)),
    [...cell.inputs, ...cell.outputs].map(({ isInout }) => !!isInout),
    bits.map(({ kind, whenBoth, table, next, data, clock, secondClock, clear, preset }) => [
      [kind, whenBoth, table],
      [next, data, clock, secondClock, clear, preset].map(keyOf),
    ]),
    [...new Set(passages)].sort(),
    // An output with no arc would seem to take no time.
    cell.outputs.map((_, pin) => cell.arcs.some(({ output }) => output === pin)),
  ]);
}

export const hasSamePins = (a: LibraryCell, b: LibraryCell): boolean =>
  pinNames(a).sort().join() === pinNames(b).sort().join();

/** For each pin of `cell`, the place of its namesake in `model`. */
export const placesByName = (model: LibraryCell, cell: LibraryCell): number[] =>
  pinNames(cell).map((name) => pinNames(model).indexOf(name));

/** `other`, with its pins in the order of those of `own` that they stand for, if it does the same. */
export function alignedWith(own: LibraryCell, other: LibraryCell): LibraryCell | undefined {
  const fanIn = own.inputs.length;
  if (fanIn !== other.inputs.length || own.outputs.length !== other.outputs.length)
    return undefined;
  if (bankOf(own).bits.length !== bankOf(other).bits.length) return undefined;
  const wanted = behaviourOf(own);
  for (const places of matchings(own, other)) {
    if (places.some((place, pin) => place < fanIn !== pin < fanIn)) continue;
    const aligned = withPinsAt(other, places);
    if (behaviourOf(aligned) === wanted) return aligned;
  }
  return undefined;
}

/**
 * The ways to pair two cells' pins, the likeliest first. Those of storage pair only by name, which
 * tells what no function does, such as which input belongs to a scan chain.
 */
function* matchings(own: LibraryCell, other: LibraryCell): Generator<number[]> {
  if (hasSamePins(own, other)) yield placesByName(own, other);
  if (own.storage) return;
  const [inputs, outputs] = [
    [...own.inputs.keys()],
    own.outputs.map((_, at) => own.inputs.length + at),
  ];
  const named = placesByName(own, other).slice(0, inputs.length);
  if (!named.includes(-1)) yield [...named, ...outputs];
  yield [...inputs, ...outputs];
  if (inputs.length > MAX_PERMUTED.inputs || outputs.length > MAX_PERMUTED.outputs) return;
  const marks = [own, other].map(marksOf);
  const alike = (pins: number[]): number[][] =>
    pins.reduce<number[][]>(
      (ways, pin) =>
        ways.flatMap((way) =>
          pins
            .filter((place) => marks[0][place] === marks[1][pin] && !way.includes(place))
            .map((place) => [...way, place]),
        ),
      [[]],
    );
  for (const first of alike(inputs)) for (const last of alike(outputs)) yield [...first, ...last];
}

/** For each pin of a gate, what no order of the pins changes: in how many rows its outputs are 1. */
function marksOf({ inputs, outputs }: LibraryCell): string[] {
  const all = [...inputs.keys()];
  const ones = (logic: Logic | undefined, low?: number): number => {
    const open = all.filter((input) => input !== low);
    return logic ? rowsOf(logic, open).toString(2).replaceAll('0', '').length : 0;
  };
  return [
    ...all.map((input) =>
      outputs
        .map(({ logic }) => ones(logic, input))
        .sort()
        .join(),
    ),
    ...outputs.map(({ logic }) => String(ones(logic))),
  ];
}

/** Liberty gives pins no order. This moves each pin, inputs and then outputs, to its place. */
export function withPinsAt(cell: LibraryCell, places: readonly number[]): LibraryCell {
  if (places.every((place, pin) => place === pin)) return cell;
  const fanIn = cell.inputs.length;
  const moved = <Item>(items: readonly Item[], first: number): Item[] =>
    items.map((_, place) => items[places.indexOf(first + place) - first]);
  const renumbered = (logic?: Logic): Logic | undefined =>
    logic &&
    foldLogic<Logic>(logic, {
      variable: (index) => variable(index < fanIn ? places[index] : index),
      not,
      combine: (op, operands) => ({ op, operands }),
    });
  const rewired = <Arc extends TimingArc>(arc: Arc): Arc => ({
    ...arc,
    input: places[arc.input],
    output: places[fanIn + arc.output] - fanIn,
    when: renumbered(arc.when),
  });
  const { storage, bank } = cell;
  return {
    ...cell,
    inputs: moved(cell.inputs, 0).map((pin) => ({
      ...pin,
      checks: pin.checks?.map((check) => ({
        ...check,
        related: places[check.related],
        when: renumbered(check.when),
      })),
    })),
    outputs: moved(cell.outputs, fanIn).map((pin) => ({
      ...pin,
      logic: renumbered(pin.logic),
      threeState: renumbered(pin.threeState),
    })),
    arcs: cell.arcs.map(rewired),
    extraArcs: cell.extraArcs?.map(rewired),
    storage: storage && mapStorage(storage, renumbered),
    bank: bank && {
      bits: bank.bits.map((bit) => mapStorage(bit, renumbered)),
      functions: moved(bank.functions, fanIn).map(renumbered),
    },
  };
}
