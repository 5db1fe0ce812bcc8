import {
  FALL,
  RISE,
  type LibraryCell,
  type Table,
  type TimingArc,
} from '../../domain/netlist/library.js';
import type { Logic } from '../../domain/netlist/logic.js';
import { throughArcsOf } from '../../domain/netlist/net-order.js';
import { constantOf, senseOf, type Sense } from '../../domain/netlist/responses.js';
import { PLAIN_SETTING, type Setting } from './settings.js';

/** One edge of one timing arc. */
export interface Transition {
  /** The input's place among its cell's pins, or `CLOCK`. */
  readonly input: number;
  readonly inputEdge: number;
  readonly outputEdge: number;
  readonly delay: Table;
  readonly slew: Table | undefined;
}

/** The ideal clock, which comes at time 0 with no slew. */
export const CLOCK = -1;

/** Whether the condition of an arc or a check can be true in a setting. */
export const mayHold = (when: Logic | undefined, { constants }: Setting): boolean =>
  !when || constants.length === 0 || constantOf(when, constants) !== false;

/** How a change can still pass from a pin to an output in a setting; nothing if it cannot. */
export function passage(
  { inputs, outputs }: LibraryCell,
  input: number,
  output: number,
  { constants, broken }: Setting,
): Sense | undefined {
  if (broken.some(([from, to]) => from === input && to === inputs.length + output))
    return undefined;
  const { logic, threeState } = outputs[output];
  if (constants.length === 0 || !logic || constants[input] !== undefined) return 'either';
  if (threeState && constantOf(threeState, constants)) return undefined;
  if (!threeState && constantOf(logic, constants) !== undefined) return undefined;
  const isData = input < inputs.length && senseOf(logic, input);
  const isEnable = threeState && senseOf(threeState, input);
  return isData && !isEnable ? senseOf(logic, input, constants) : 'either';
}

function causes(sense: TimingArc['sense'], outputEdge: number): number[] {
  if (sense === 'positive') return [outputEdge];
  return sense === 'negative' ? [1 - outputEdge] : [RISE, FALL];
}

/** For each pin of a cell type, the transitions that end there. */
export function transitionsOf(type: LibraryCell, setting = PLAIN_SETTING): Transition[][] {
  const { inputs, outputs, arcs } = type;
  const byPin = [...inputs, ...outputs].map((): Transition[] => []);
  for (const arc of [...arcs, ...throughArcsOf(type)]) {
    const { input, output, sense, delay, slew } = arc;
    const left = sense === 'clocked' ? 'either' : passage(type, input, output, setting);
    if (!left || !mayHold(arc.when, setting)) continue;
    for (const outputEdge of [RISE, FALL]) {
      const table = delay[outputEdge];
      if (!table) continue;
      const add = (from: number, inputEdge: number): void => {
        const transition = {
          input: from,
          inputEdge,
          outputEdge,
          delay: table,
          slew: slew[outputEdge],
        };
        byPin[inputs.length + output].push(transition);
      };
      if (sense === 'clocked') add(CLOCK, RISE);
      else {
        for (const edge of causes(sense, outputEdge))
          if (edge === (arc.inputEdge ?? edge) && causes(left, outputEdge).includes(edge))
            add(input, edge);
      }
    }
  }
  return byPin;
}
