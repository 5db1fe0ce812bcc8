import type { Module, ModulePort } from './module.js';

const YOSYS_CONSTANTS = new Map(Object.entries({ $false: '0', $true: '1', $undef: 'x' }));

/** Yosys lists an `inout` among both inputs and outputs. One that is not driven within only passes through. */
export function withInouts(module: Module, isDriven: (net: number) => boolean): Module {
  const { ports } = module;
  const wholeOf = ({ name, bus }: ModulePort): string => bus?.name ?? name;
  const inputs = new Set(ports.flatMap(({ direction, net }) => (direction === 'input' ? net : [])));
  const isEcho = ({ direction, net }: ModulePort): boolean =>
    direction === 'output' && inputs.has(net);
  const inouts = new Set(ports.filter((port) => isEcho(port) && isDriven(port.net)).map(wholeOf));
  for (const port of inouts.size > 0 ? ports.splice(0) : []) {
    if (!inouts.has(wholeOf(port))) ports.push(port);
    else if (!isEcho(port)) ports.push({ ...port, direction: 'inout' });
  }
  return module;
}

export function drivenNets({ cells, joins, catalogue }: Module): Set<number> {
  return new Set([
    ...Array.from({ length: cells.length }, (_, at) => cells.at(at)).flatMap(({ type, nets }) =>
      nets.slice(catalogue.library.cells[type].inputs.length),
    ),
    ...joins.map(([, to]) => to),
  ]);
}

/** Yosys' `-impltf` leaves out the definitions of its constants. */
export function addImpliedConstants(module: Module): void {
  const { netNames, ports, cells, place } = module;
  // Where Yosys does define them, they come first.
  const isDefined =
    cells.length > 0 && netNames[cells.at(0).nets[0]] === '$false' && cells.at(0).nets.length === 1;
  const constants = [...YOSYS_CONSTANTS].filter(([name]) => netNames.includes(name));
  if (isDefined || constants.length === 0) return;
  const driven = drivenNets(module);
  for (const [name, digit] of constants) {
    const net = module.net(name);
    if (!driven.has(net) && !ports.some((port) => port.net === net))
      module.joins.push([net, module.digit(digit, place)]);
  }
}
