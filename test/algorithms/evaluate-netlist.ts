import { inputNets, outputNets, typeOf } from '../../src/domain/netlist/netlist.js';

function evaluate(logic, values: boolean[]): boolean {
  if (logic.op === 'variable') return values[logic.index];
  if (logic.op === 'not') return !evaluate(logic.operand, values);
  const ones = logic.operands.filter((operand) => evaluate(operand, values)).length;
  return { and: ones === logic.operands.length, or: ones > 0, xor: ones % 2 === 1 }[logic.op];
}

const pack = (bits: boolean[]) => bits.reduce((word, bit, at) => word + (bit ? 2 ** at : 0), 0);

/** One cycle, the slow and plain way. Inputs, outputs and state are packed, first in bit 0. */
export function evaluateNetlist(netlist, inputs: number, state = 0) {
  const nets: boolean[] = Array(netlist.netCount).fill(false);
  netlist.inputs.nets.forEach((net, at) => (nets[net] = ((inputs >> at) & 1) === 1));
  const storage = [...netlist.cellType.keys()].filter((cell) => typeOf(netlist, cell).storage);
  const valuesAt = (cell: number) => [
    ...Array.from(inputNets(netlist, cell), (net: number) => nets[net]),
    ((state >> storage.indexOf(cell)) & 1) === 1,
  ];
  for (const cell of netlist.order) {
    outputNets(netlist, cell).forEach((net, at) => {
      nets[net] = evaluate(typeOf(netlist, cell).outputs[at].logic, valuesAt(cell));
    });
  }
  return {
    nets,
    outputs: pack(Array.from(netlist.outputs.nets, (net: number) => nets[net])),
    next: pack(storage.map((cell) => evaluate(typeOf(netlist, cell).storage.next, valuesAt(cell)))),
  };
}
