import { triggerOf, type Trigger } from '../../domain/netlist/generic-cells.js';
import { pinNames, type LibraryCell } from '../../domain/netlist/library.js';
import { foldLogic, type Logic } from '../../domain/netlist/logic.js';
import { outputNets, typeOf, UNKNOWN_STATE, type Netlist } from '../../domain/netlist/netlist.js';
import { nameNets, NameSpace } from '../netlist/name-space.js';

/** The reserved words of IEEE 1364-2005, and `logic`. */
const RESERVED = new Set(
  `always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign
  default defparam design disable edge else end endcase endconfig endfunction endgenerate endmodule
  endprimitive endspecify endtable endtask event for force forever fork function generate genvar
  highz0 highz1 if ifnone incdir include initial inout input instance integer join large liblist
  library localparam logic macromodule medium module nand negedge nmos nor noshowcancelled not notif0
  notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup pulsestyle_ondetect
  pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1
  scalared showcancelled signed small specify specparam strong0 strong1 supply0 supply1 table task
  time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire vectored wait wand
  weak0 weak1 while wire wor xnor xor`.split(/\s+/),
);

const identifier = (name: string): string =>
  /^[a-z_][\w$]*$/i.test(name) && !RESERVED.has(name.toLowerCase()) ? name : `\\${name} `;

const EVENTS: Record<Trigger, (clock: string) => string> = {
  implied: (clock) => `@(posedge ${clock})`,
  rising: (clock) => `@(posedge ${clock})`,
  falling: (clock) => `@(negedge ${clock})`,
  high: (clock) => `@* if (${clock})`,
  low: (clock) => `@* if (!${clock})`,
};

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
function gateStatement({ generic, outputs }: LibraryCell, nets: readonly string[]): string {
  const output = nets[nets.length - 1];
  const logic = generic === 'logic' && outputs[0].logic;
  // As an `assign` this would be a wire, and the cell would be lost.
  if (logic && logic.op === 'variable') return `buf (${output}, ${nets[logic.index]});`;
  if (logic) return `assign ${output} = ${formula(logic, nets)};`;
  // A primitive needs no name, and ABC cannot read one that has a name.
  return `${generic ?? ''} (${[output, ...nets.slice(0, -1)].join(', ')});`;
}

/** Gives other tools the function of a BiCMOS cell. */
function definition(type: LibraryCell): string {
  const pins = pinNames(type);
  const lines = [
    `module ${type.name} (${pins.join(', ')});`,
    `input ${pins.slice(0, -1).join(', ')};`,
    `output ${type.outputs[0].name};`,
    gateStatement(type, pins),
  ];
  return `\n${lines.join('\n  ')}\nendmodule\n`;
}

interface Port {
  readonly name: string;
  /** Empty for a single wire. */
  readonly range: string;
  readonly bits: readonly string[];
}

/** Restores buses from names such as `a[0]`, `a[1]`. A bus of which a bit is a `reg` stays apart. */
function groupPorts(
  names: readonly string[],
  space: NameSpace,
  stored: ReadonlySet<string>,
): Port[] {
  const groups = new Map<string, string[]>();
  for (const name of names) {
    const stem = /^\w+\[(?=(0|[1-9]\d{0,8})\]$)/.exec(name)?.[0] ?? `${name} `;
    const bits = groups.get(stem) ?? [];
    bits.push(name);
    groups.set(stem, bits);
  }
  return [...groups].flatMap(([stem, bits]) => {
    const name = stem.slice(0, -1);
    const numbers = bits.map((bit) => Number(bit.slice(stem.length, -1)));
    const isRun = numbers.every(
      (number, at) => at === 0 || Math.abs(number - numbers[at - 1]) === 1,
    );
    const isBus =
      stem.endsWith('[') &&
      isRun &&
      identifier(name) === name &&
      !bits.some((bit) => stored.has(bit));
    return isBus && space.claim(name) === name
      ? [{ name, range: `[${numbers[numbers.length - 1]}:${numbers[0]}] `, bits }]
      : bits.map((bit) => ({ name: bit, range: '', bits: [bit] }));
  });
}

/**
 * Writes one flat module. Built-in cells become primitives, `assign` and `always`, except that each
 * BiCMOS cell gets a small module. Flip-flops with an implied clock add the input `clock`.
 */
export function writeVerilog(netlist: Netlist): string {
  const space = new NameSpace(/\s/g);
  const names = nameNets(netlist, space, false);
  const stored = new Set<string>();
  for (const cell of netlist.order) {
    if (typeOf(netlist, cell).generic === 'storage')
      stored.add(names.nets[outputNets(netlist, cell)[0]]);
  }
  const ports = [
    ...groupPorts(names.inputs, space, stored).map((port) => ({ ...port, direction: 'input' })),
    ...groupPorts(names.outputs, space, stored).map((port) => ({ ...port, direction: 'output' })),
  ];
  const busBits = new Set(ports.flatMap(({ range, bits }) => (range ? bits : [])));
  const signal = (name: string): string => (busBits.has(name) ? name : identifier(name));
  const netNames = names.nets.map(signal);
  let impliedClock: string | undefined;

  const body: string[] = [];
  for (let cell = 0; cell < netlist.cellCount; cell++) {
    const type = typeOf(netlist, cell);
    const pins = netlist.pinNet.subarray(netlist.cellStart[cell], netlist.cellStart[cell + 1]);
    const nets = Array.from(pins, (net) => netNames[net]);
    const output = nets[nets.length - 1];
    if (!type.generic || type.isBicmos) {
      const instance = identifier(space.claim(netlist.cellNames[cell]));
      const connections = pinNames(type).map((pin, at) => `.${identifier(pin)}(${nets[at]})`);
      body.push(`${identifier(type.name)} ${instance} (${connections.join(', ')});`);
    } else if (type.storage) {
      const clock = type.storage.clock ? nets[1] : (impliedClock ??= space.claim('clock'));
      const state = netlist.initialState[cell];
      body.push(`always ${EVENTS[triggerOf(type)](clock)} ${output} <= ${nets[0]};`);
      if (state !== UNKNOWN_STATE) body.push(`initial ${output} = 1'b${state};`);
    } else {
      body.push(gateStatement(type, nets));
    }
  }
  for (const [port, name] of names.outputs.map(signal).entries()) {
    const net = netNames[netlist.outputs.nets[port]];
    if (net !== name) body.push(`assign ${name} = ${net};`);
  }

  if (impliedClock !== undefined)
    ports.push({ name: impliedClock, range: '', bits: [], direction: 'input' });
  const portBits = new Set(ports.flatMap(({ bits }) => bits));
  const lines = [
    ...ports.map(({ direction, range, name }) => `${direction} ${range}${identifier(name)};`),
    ...[...stored].map((name) => `reg ${identifier(name)};`),
    ...names.nets
      .filter((name) => !portBits.has(name) && !stored.has(name))
      .map((name) => `wire ${identifier(name)};`),
    ...body,
  ];
  const portList = ports.map(({ name }) => identifier(name)).join(',\n  ');
  const header = `module ${identifier(netlist.name.replace(/\s/g, '_'))} (\n  ${portList}\n);`;
  const types = [...new Set(netlist.cellType)].map((type) => netlist.library.cells[type]);
  const definitions = types.filter(({ isBicmos }) => isBicmos).map(definition);
  return `${header}\n  ${lines.join('\n  ')}\nendmodule\n${definitions.join('')}`;
}
