import { controlsOf, triggerOf, type Level } from '../../domain/netlist/generic-cells.js';
import { pinNames, type LibraryCell } from '../../domain/netlist/library.js';
import { foldLogic, type Logic } from '../../domain/netlist/logic.js';
import { identifier } from './identifier.js';
import { moduleText, rangeOf } from './module-text.js';

function formula(logic: Logic, variables: readonly string[]): string {
  return foldLogic<string>(logic, {
    variable: (index) => variables[index],
    not: (operand) => `~${operand}`,
    combine: (op, operands) => {
      if (operands.length === 0) return op === 'and' ? "1'b1" : "1'b0";
      return `(${operands.join({ and: ' & ', or: ' | ', xor: ' ^ ' }[op])})`;
    },
  });
}

/** A built-in gate as a statement. `nets` has the inputs, then the output. */
export function gateStatement({ generic, outputs }: LibraryCell, nets: readonly string[]): string {
  const output = nets[nets.length - 1];
  const logic = generic === 'logic' && outputs[0].logic;
  // As an `assign` this would be a wire, and the cell would be lost.
  if (logic && logic.op === 'variable') return `buf (${output}, ${nets[logic.index]});`;
  if (logic) return `assign ${output} = ${formula(logic, nets)};`;
  // A primitive needs no name, and ABC cannot read one that has a name.
  const primitive = generic === 'three-state' ? 'bufif1' : generic;
  return `${primitive ?? ''} (${[output, ...nets.slice(0, -1)].join(', ')});`;
}

/** A built-in flip-flop or latch. `nets` has its data, its clock, any controls, and then a `reg`. */
export function storageStatement(cell: LibraryCell, nets: readonly string[]): string {
  const [data, clock, ...rest] = nets;
  const output = rest[rest.length - 1];
  const trigger = triggerOf(cell);
  const { clear, preset } = controlsOf(cell);
  const controls = [clear, preset]
    .flatMap((level, value) => (level ? [{ level, value }] : []))
    .map((control, at) => ({ ...control, net: rest[at] }));
  const test = (net: string, level: Level): string => `if (${level === 'low' ? '!' : ''}${net})`;
  const edge = (net: string, isLow: boolean): string => `${isLow ? 'negedge' : 'posedge'} ${net}`;
  const overrides = controls
    .map(({ net, level, value }) => `${test(net, level)} ${output} <= 1'b${value}; else `)
    .join('');
  if (trigger === 'high' || trigger === 'low')
    return `always @* ${overrides}${test(clock, trigger)} ${output} <= ${data};`;
  const edges = [
    edge(clock, trigger === 'falling'),
    ...controls.map(({ net, level }) => edge(net, level === 'low')),
  ];
  return `always @(${edges.join(' or ')}) ${overrides}${output} <= ${data};`;
}

/** What other tools need to know of a cell that no library has: a BiCMOS gate's function, or a black box's ports. */
export function definitionOf(cell: LibraryCell): string | undefined {
  if (cell.header) {
    const ports = [...new Map(cell.header.map((port) => [port.bus?.name ?? port.name, port]))];
    const lines = ports.map(
      ([name, { direction, bus }]) => `${direction} ${rangeOf(bus)}${identifier(name)};`,
    );
    return `(* blackbox *)\n${moduleText(
      cell.name,
      ports.map(([name]) => identifier(name)),
      lines,
    )}`;
  }
  if (!cell.isBicmos) return undefined;
  const pins = pinNames(cell);
  const declarations = [
    `input ${pins.slice(0, -1).join(', ')};`,
    `output ${cell.outputs[0].name};`,
  ];
  return moduleText(cell.name, pins, [...declarations, gateStatement(cell, pins)], true);
}
