import { NetkilnError } from '../../domain/errors.js';
import { foldLogic, type Logic } from '../../domain/netlist/logic.js';
import { inputNets, outputNets, typeOf, type Netlist } from '../../domain/netlist/netlist.js';
import { nameNets, NameSpace } from './name-space.js';

/** Writes `.bench`, which has one implied clock. A cell that is no plain gate becomes several. */
export function writeBench(netlist: Netlist): string {
  const space = new NameSpace(/[\s(),=#]/g);
  const names = nameNets(netlist, space, true);
  const lines = [
    ...names.inputs.map((name) => `INPUT(${name})`),
    ...names.outputs.map((name) => `OUTPUT(${name})`),
  ];
  const define = (name: string, gate: string, operands: readonly string[]): string => {
    lines.push(`${name} = ${gate}${operands.length > 0 ? `(${operands.join(', ')})` : ''}`);
    return name;
  };
  const signalFor = (logic: Logic, variables: readonly string[], stem: string): string =>
    foldLogic<string>(logic, {
      variable: (index) => variables[index],
      not: (operand) => define(space.claim(stem), 'NOT', [operand]),
      combine: (op, operands) => {
        const constant = op === 'and' ? 'vdd' : 'gnd';
        return define(
          space.claim(stem),
          operands.length > 0 ? op.toUpperCase() : constant,
          operands,
        );
      },
    });

  for (let cell = 0; cell < netlist.cellCount; cell++) {
    const { name, generic, storage, outputs: pins } = typeOf(netlist, cell);
    const known = (logic: Logic | undefined): Logic => {
      if (logic && storage?.kind !== 'latch') return logic;
      throw new NetkilnError('UNSUPPORTED', `the .bench format cannot express cell ${name}`);
    };
    const variables = Array.from(inputNets(netlist, cell), (net) => names.nets[net]);
    const outputs = Array.from(outputNets(netlist, cell), (net) => names.nets[net]);
    if (storage) {
      const state = generic ? outputs[0] : space.claim(netlist.cellNames[cell]);
      variables.push(state);
      define(state, 'DFF', [signalFor(known(storage.next), variables, state)]);
      if (generic) continue;
    }
    for (const [at, output] of outputs.entries()) {
      if (generic && generic !== 'logic')
        define(output, generic === 'buf' ? 'BUFF' : generic.toUpperCase(), variables);
      else define(output, 'BUFF', [signalFor(known(pins[at].logic), variables, output)]);
    }
  }
  for (const [port, name] of names.outputs.entries()) {
    const net = names.nets[netlist.outputs.nets[port]];
    if (net !== name) define(name, 'BUFF', [net]);
  }
  return `${lines.join('\n')}\n`;
}
