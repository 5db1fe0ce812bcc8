import { NONE, type InstanceDetails } from '../../domain/design/design.js';
import { bitNumbers, widthOf } from '../../domain/design/ports.js';
import { GATE_KINDS } from '../../domain/netlist/library.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import { catalogueLeaf, type Leaf } from '../netlist/leaf.js';
import type { Leaves } from '../netlist/leaves.js';
import type { Module } from '../netlist/module.js';
import { invalidAt, quote, warnAt } from '../text/text-file.js';
import type { GateMaker } from './gate-maker.js';
import { DFF_PORTS } from './parse-modules.js';
import type { ModulePorts } from './module-ports.js';
import type { Expression, InstanceSyntax, ModuleSyntax } from './syntax.js';

const THREE_STATE = /^(buf|not)if([01])$/;
const SWITCH = /^(r?([cnp]mos|tran(if[01])?)|pull(up|down))$/;

/** What the name of an instance's type may stand for. */
export interface Types {
  readonly leaves: Leaves;
  readonly definitions: ReadonlyMap<string, { module: Module; ports: ModulePorts }>;
  /** The modules that only declare a leaf's ports. */
  readonly headers: ReadonlyMap<string, ModuleSyntax>;
}

/** The nets that a connection gives a port of this width. `NONE` stands for a floating bit. */
type Connect = (value: Expression, width: number, isInput: boolean) => readonly number[];

/** Adds an instance, or each of an array. Those take a wide signal in turn, the rightmost first. */
export function addInstance(maker: GateMaker, instance: InstanceSyntax, types: Types): void {
  const { name, range, place } = instance;
  if (!range) {
    addOne(maker, instance, types, (value, width, isInput) => fitted(maker, value, width, isInput));
    return;
  }
  const count = widthOf(range);
  maker.scope.spend(count * (1 + instance.connections.length), place);
  const made = new Map<Expression, readonly number[]>();
  for (const [at, index] of bitNumbers(range).entries()) {
    const member = { ...instance, name: `${name ?? instance.type}[${index}]` };
    addOne(maker, member, types, (value, width) => {
      const isUnsized = value.kind === 'constant' && value.isUnsized;
      const nets = made.get(value) ?? maker.drive(value, isUnsized ? width : undefined);
      made.set(value, nets);
      maker.scope.spend(width, place);
      if (nets.length === width) return nets;
      if (nets.length === width * count) return nets.slice(at * width, (at + 1) * width);
      const fitting = `${width} or ${width * count}`;
      throw invalidAt(
        value.place,
        `this array of instances takes ${fitting} bits here, not ${nets.length}`,
      );
    });
  }
}

/** An input is cut or extended to the port. An output keeps its own width. */
function fitted(
  maker: GateMaker,
  value: Expression,
  width: number,
  isInput: boolean,
): readonly number[] {
  if (value.kind === 'constant') return maker.drive(value, width);
  const own = maker.scope.widthOf(value);
  if (own !== width) {
    const reason = `a signal of ${own} bits is connected to a port of ${width}`;
    warnAt(maker.module.reading, value.place, reason, 'port width');
  }
  return maker.drive(value, isInput ? width : own);
}

function addOne(maker: GateMaker, instance: InstanceSyntax, types: Types, connect: Connect): void {
  const { module } = maker;
  const { type, connections, place } = instance;
  const { leaves, definitions, headers } = types;
  const word = type.toLowerCase();
  const isPrimitive = (GATE_KINDS as readonly string[]).includes(word) || THREE_STATE.test(type);
  const known = leaves.known(type);
  const definition = isPrimitive && type === module.name ? undefined : definitions.get(type);
  if (known) addLeaf(maker, instance, known, headers.get(type), connect);
  else if (definition) addSubmodule(maker, instance, definition, connect);
  else if (isPrimitive) addPrimitive(maker, instance, connect);
  else if (word === 'dff') {
    const isClocked = connections.length > 2;
    const leaf = catalogueLeaf(
      module.catalogue,
      module.catalogue.storage(isClocked ? 'rising' : 'implied'),
    );
    addLeaf(
      maker,
      instance,
      { ...leaf, order: DFF_PORTS.slice(isClocked ? 0 : 1) },
      undefined,
      connect,
    );
  } else if (type === 'tran' && connections.length === 2) {
    // Design Compiler joins two inout ports so.
    const [a, b] = terminalsOf(maker, instance, connect);
    module.joins.push([a, b]);
  } else if (SWITCH.test(type)) {
    throw invalidAt(place, `no cell stands for the switch ${quote(type)}; use a library cell`);
  } else {
    const pins = connections.map(({ pin }) => pin);
    const leaf = leaves.infer(type, pins, place, detailsOf(maker, instance)?.parameters);
    addLeaf(maker, instance, leaf, headers.get(type), connect);
  }
}

/** Calls `visit` for each connection that is not left open, with the port that it is for. */
function byPort<Port>(
  { type, connections, place }: InstanceSyntax,
  inOrder: readonly Port[],
  named: (pin: string, value: Expression) => Port,
  visit: (port: Port, value: Expression) => void,
): void {
  for (let at = 0; at < connections.length; at++) {
    const { pin, value } = connections[at];
    if (pin === undefined && at >= inOrder.length)
      throw invalidAt(
        place,
        `${quote(type)} has ${inOrder.length} ports, not ${connections.length}`,
      );
    if (value) visit(pin === undefined ? inOrder[at] : named(pin, value), value);
  }
}

function oneBit(
  maker: GateMaker,
  value: Expression,
  instance: InstanceSyntax,
  connect: Connect,
): number {
  const nets = value.kind === 'signal' ? maker.scope.select(value) : undefined;
  if (nets?.length === 1) return nets[0];
  const width = value.kind === 'constant' || instance.range ? 1 : maker.scope.widthOf(value);
  if (width > 1) throw invalidAt(value.place, `a pin takes one bit, not ${width}`);
  return connect(value, 1, true)[0];
}

function addLeaf(
  maker: GateMaker,
  instance: InstanceSyntax,
  leaf: Leaf,
  header: ModuleSyntax | undefined,
  connect: Connect,
): void {
  const { module } = maker;
  const { type, name, place } = instance;
  let order = leaf.order ?? [];
  if (!leaf.order && instance.connections.some(({ pin }) => pin === undefined)) {
    const stated = module.reading.edition > FIRST_EDITION ? header?.ports : undefined;
    order = stated?.map(({ pin = '' }) => pin) ?? leaf.usualOrder();
    if (!stated) {
      const reason = `${quote(type)} is connected by position, and its ports are taken to be ${order.join(', ')}`;
      warnAt(module.reading, place, reason, 'by position');
    }
  }
  const pins: [string, number][] = [];
  byPort(
    instance,
    order,
    (pin) => pin,
    (port, value) => {
      const bits = leaf.bitsOf(port, header?.declarations.get(port)?.range);
      if (!bits) pins.push([port, oneBit(maker, value, instance, connect)]);
      else {
        const nets = connect(value, bits.length, leaf.isInput(bits[0]));
        bits.forEach((bit, at) => pins.push([bit, nets.at(at) ?? NONE]));
      }
    },
  );
  leaf.add(module, { name, pins, details: detailsOf(maker, instance), place });
}

function detailsOf({ scope }: GateMaker, instance: InstanceSyntax): InstanceDetails | undefined {
  const { name = '', parameters, attributes } = instance;
  const overrides = scope.syntax.overrides.size > 0 ? scope.syntax.overrides.get(name) : undefined;
  if (!parameters && !attributes && !overrides) return undefined;
  const all = [parameters ?? '', ...(overrides ?? [])].filter((text) => text !== '');
  return { parameters: all.join(', ') || undefined, attributes };
}

function terminalsOf(maker: GateMaker, instance: InstanceSyntax, connect: Connect): number[] {
  return instance.connections.map(({ pin, value }) => {
    if (!value || pin !== undefined)
      throw invalidAt(
        instance.place,
        'a primitive is connected by position, with no terminal left open',
      );
    const net = oneBit(maker, value, instance, connect);
    return net === NONE ? maker.module.digit('z', value.place) : net;
  });
}

function addPrimitive(maker: GateMaker, instance: InstanceSyntax, connect: Connect): void {
  const { module } = maker;
  const { type, name, place } = instance;
  const nets = terminalsOf(maker, instance, connect);
  const kind = GATE_KINDS.find((own) => own === type.toLowerCase());
  if (!kind) {
    if (nets.length !== 3) throw invalidAt(place, `${type} takes 3 terminals, not ${nets.length}`);
    const signed = (net: number, inverts: boolean): number =>
      inverts ? module.gate('not', [net], place) : net;
    const [value, enable] = [
      signed(nets[1], type.startsWith('not')),
      signed(nets[2], type.endsWith('0')),
    ];
    module.addThreeState(value, enable, nets[0], place, name);
    return;
  }
  // `buf` and `not` have any number of outputs; the others have one.
  const outputs = kind === 'buf' || kind === 'not' ? Math.max(nets.length - 1, 1) : 1;
  const inputs = nets.slice(outputs);
  for (let at = 0; at < outputs; at++)
    module.addGate(kind, inputs, nets[at], place, at === 0 ? name : undefined);
}

function addSubmodule(
  { module }: GateMaker,
  instance: InstanceSyntax,
  inner: { module: Module; ports: ModulePorts },
  connect: Connect,
): void {
  const { type, place } = instance;
  const bindings: [number, number][] = [];
  const seen = new Set<object>();
  const named = (pin: string, value: Expression): ModulePorts['inOrder'][number] => {
    const port = inner.ports.named(pin);
    if (port) return port;
    throw invalidAt(value.place, `module ${quote(type)} has no port ${quote(pin)}`);
  };
  byPort(instance, inner.ports.inOrder, named, (port, value) => {
    const { nets, direction, isSigned } = port;
    if (seen.has(port))
      warnAt(module.reading, value.place, 'a port is connected twice, which joins the two signals');
    seen.add(port);
    if (nets.length === 0) return;
    for (const [bit, outer] of connect(value, nets.length, direction === 'input').entries()) {
      if (outer === NONE) continue;
      if (bit < nets.length) bindings.push([nets[bit], outer]);
      else if (direction !== 'output' || module.reading.edition === FIRST_EDITION) break;
      else if (isSigned) bindings.push([nets[nets.length - 1], outer]);
      else module.joins.push([outer, module.constant(false, place)]);
    }
  });
  const name = instance.name ?? `${type}_${module.instances.length}`;
  module.instances.push({ name, module: inner.module, bindings, place });
}
