import { lookUp } from '../../algorithms/timing/look-up.js';
import { functionKey } from '../../domain/netlist/cell-catalogue.js';
import { gateLogic } from '../../domain/netlist/generic-cells.js';
import { pinCapacitance, type LibraryCell } from '../../domain/netlist/library.js';
import { foldLogic, truthTable, variablesOf, type Logic } from '../../domain/netlist/logic.js';
import { instanceOf, rule, smallestBy } from './cell-map.js';

/** ABC matches no wider gate. */
const MAX_INPUTS = 6;
/** ABC gives each pin one delay, which is taken at this fan-out. */
const USUAL_FAN_OUT = 3;
/** The area and the delay of a built-in gate that stands in where a library has too few. */
const LAST_RESORT = 1e5;

/** The library's gates and ties as Yosys is given them, under names of ours. */
export interface Gates {
  /** For ABC. */
  readonly genlib: string;
  /** For `techmap`, from our names to the library's. */
  readonly rules: string;
  /** For `hilomap`; empty if the library has no ties. */
  readonly tieFlags: string;
}

interface Gate {
  readonly area: number;
  readonly logic: Logic;
  /** In ps, for each input. */
  readonly delays: readonly number[];
  readonly body: string;
}

const pin = (input: number): string => `i${input}`;

function formulaOf(logic: Logic): string {
  return foldLogic<string>(logic, {
    variable: pin,
    not: (operand) => `!(${operand})`,
    combine(op, operands) {
      if (operands.length === 0) return op === 'and' ? 'CONST1' : 'CONST0';
      if (op !== 'xor') return `(${operands.join(op === 'and' ? '*' : '+')})`;
      return operands.reduce((a, b) => `(${a}*!(${b})+!(${a})*${b})`);
    },
  });
}

export function gatesOf(cells: readonly LibraryCell[]): Gates {
  const matches = cells.flatMap((cell) => {
    const { inputs, outputs, storage } = cell;
    const logic = outputs.length === 1 && !storage ? outputs[0].logic : undefined;
    const isGate = logic && inputs.length > 0 && inputs.length <= MAX_INPUTS;
    if (!isGate || new Set(variablesOf(logic)).size < inputs.length) return [];
    return { cell, logic, key: functionKey(logic, inputs.length) };
  });
  const loads = matches.map(({ cell }) => pinCapacitance(cell.inputs[0])).sort((a, b) => a - b);
  const load = USUAL_FAN_OUT * (loads.at(loads.length >> 2) ?? 0);
  const delaysOf = ({ inputs, arcs }: LibraryCell): number[] =>
    inputs.map((_, input) => {
      const tables = arcs.flatMap((arc) => (arc.input === input ? arc.delay : []));
      return Math.max(1, ...tables.map((table) => (table ? 1000 * lookUp(table, 0, load) : 0)));
    });

  const chosen = smallestBy(matches, (cell) => Math.max(...delaysOf(cell)));
  const gates = chosen.map(({ cell, logic }): Gate => {
    const inputs = cell.inputs.map(({ name }, input) => [name, pin(input)] as const);
    const body = instanceOf(cell.name, [...inputs, [cell.outputs[0].name, 'Y']]);
    return { area: cell.area, logic, delays: delaysOf(cell), body };
  });
  const all = [...standIns(chosen, gates), ...gates];
  const ties = tiesOf(cells);
  return {
    genlib: all.map(genlibEntry).join(''),
    rules:
      all
        .map(({ delays, body }, at) =>
          rule(
            nameOf(at),
            delays.map((_, input) => pin(input)),
            'Y',
            body,
          ),
        )
        .join('') + ties.map(({ key, body }) => rule(`netkiln_${key}`, [], 'Y', body)).join(''),
    tieFlags: ties.map(({ key }) => `-${key}cell netkiln_${key} Y`).join(' '),
  };
}

const nameOf = (gate: number): string => `netkiln_gate${gate}`;

function genlibEntry({ area, logic, delays }: Gate, gate: number): string {
  const pins = delays.map(
    (delay, input) => `  PIN ${pin(input)} UNKNOWN 1 999 ${delay} 0 ${delay} 0\n`,
  );
  return `GATE ${nameOf(gate)} ${area} Y=${formulaOf(logic)};\n${pins.join('')}`;
}

/** What ABC cannot do without: constants, a buffer, an inverter, and an AND or OR of some polarity. */
function standIns(chosen: readonly { readonly key: string }[], gates: readonly Gate[]): Gate[] {
  const find = (kind: Parameters<typeof gateLogic>[0], fanIn: number): Gate | undefined => {
    const wanted = functionKey(gateLogic(kind, fanIn), fanIn);
    return gates[chosen.findIndex(({ key }) => key === wanted)];
  };
  const standIn = (logic: Logic, fanIn: number, body: string, cost = LAST_RESORT): Gate => ({
    area: cost,
    logic,
    delays: new Array<number>(fanIn).fill(cost),
    body,
  });
  const inverting = find('nand', 2) ?? find('nor', 2);
  const inverter = inverting
    ? {
        ...inverting,
        logic: gateLogic('not', 1),
        delays: [inverting.delays[0]],
        body: `wire i1 = i0; ${inverting.body}`,
      }
    : standIn(
        gateLogic('not', 1),
        1,
        instanceOf('$_NOT_', [
          ['A', 'i0'],
          ['Y', 'Y'],
        ]),
      );
  const nand = standIn(
    gateLogic('nand', 2),
    2,
    instanceOf('$_NAND_', [
      ['A', 'i0'],
      ['B', 'i1'],
      ['Y', 'Y'],
    ]),
  );
  return [
    standIn({ op: 'or', operands: [] }, 0, "assign Y = 1'b0;", 0),
    standIn({ op: 'and', operands: [] }, 0, "assign Y = 1'b1;", 0),
    ...(find('buf', 1) ? [] : [standIn(gateLogic('buf', 1), 1, 'assign Y = i0;', 1)]),
    ...(find('not', 1) ? [] : [inverter]),
    ...((inverting ?? find('and', 2) ?? find('or', 2)) ? [] : [nand]),
  ];
}

function tiesOf(cells: readonly LibraryCell[]): { key: string; body: string }[] {
  const sources = cells.filter(({ inputs, storage }) => inputs.length === 0 && !storage);
  return smallestBy(
    sources.flatMap((cell) =>
      cell.outputs.flatMap(({ name, logic }) => {
        if (!logic) return [];
        return {
          cell,
          key: truthTable(logic) ? 'hi' : 'lo',
          body: instanceOf(cell.name, [[name, 'Y']]),
        };
      }),
    ),
  );
}
