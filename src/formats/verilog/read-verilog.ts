import type { DesignViews } from '../../domain/design/views.js';
import { limitExceeded, type InputLimits } from '../../domain/limits.js';
import type { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import { BICMOS_SUFFIX } from '../../domain/netlist/generic-cells.js';
import { GATE_KINDS, type GateKind } from '../../domain/netlist/library.js';
import { flatten } from '../netlist/flatten.js';
import { Module } from '../netlist/module.js';
import { invalidAt, locate, quote, type Place, type TextFile } from '../text/text-file.js';
import { parseModules } from './parse-modules.js';
import { SignalScope } from './signal-scope.js';
import type { Expression, InstanceSyntax, ModuleSyntax } from './syntax.js';

/** The ports of the flip-flop that ISCAS-89 files call `dff`, whatever body they give it. */
const DFF_PORTS = ['CK', 'Q', 'D'];
/** Buses let a short text stand for many bits. It may stand for this many more than it has bytes. */
const BITS_BEYOND_LENGTH = 1_000_000;

interface Definition {
  readonly syntax: ModuleSyntax;
  readonly scope: SignalScope;
}

/** Reads structural Verilog. The top module is the one that no other instantiates. */
export function readVerilog(
  files: readonly TextFile[],
  catalogue: CellCatalogue,
  limits: InputLimits,
): DesignViews {
  const isLeaf = ({ name, portNames }: ModuleSyntax): boolean =>
    catalogue.named(name) !== undefined ||
    (name.toLowerCase() === 'dff' && portNames.join() === DFF_PORTS.join());
  const parsed = files.flatMap((file) => parseModules(file, isLeaf));

  const allowance = files.reduce((sum, file) => sum + file.text.length, BITS_BEYOND_LENGTH);
  let spent = 0;
  const spend = (bits: number, place: Place): void => {
    spent += bits;
    if (spent > limits.pins) throw limitExceeded(limits, 'pins', locate(place));
    if (spent > allowance)
      throw invalidAt(place, `the buses expand to more than ${allowance} bits`);
  };
  const definitions = new Map<string, Definition>();
  for (const syntax of parsed.filter((module) => !isLeaf(module))) {
    if (definitions.has(syntax.name))
      throw invalidAt(syntax.place, `module ${quote(syntax.name)} is defined twice`);
    const module = new Module(syntax.name, syntax.place, catalogue);
    definitions.set(syntax.name, {
      syntax,
      scope: new SignalScope(module, syntax.declarations, spend),
    });
  }
  if (definitions.size === 0)
    throw invalidAt(parsed[0].place, 'every module is a library cell; there is no design');

  for (const definition of definitions.values()) addPorts(definition);
  for (const definition of definitions.values()) {
    addAssignments(definition);
    for (const instance of definition.syntax.instances)
      addInstance(definition.scope, instance, definitions);
    markBicmos(definition.scope.module);
  }
  return flatten(topOf([...definitions.values()].map(({ scope }) => scope.module)), limits);
}

/** A module that is named as a BiCMOS cell has the bipolar stage on its last gate. */
function markBicmos({ name, cells, catalogue }: Module): void {
  const last = name.endsWith(BICMOS_SUFFIX) ? cells.pop() : undefined;
  if (last) cells.push({ ...last, type: catalogue.bicmos(last.type) });
}

function topOf(modules: readonly Module[]): Module {
  const used = new Set(modules.flatMap(({ instances }) => instances.map(({ module }) => module)));
  const roots = modules.filter((module) => !used.has(module));
  // An unused stub is no rival, and with no root at all flattening names the recursion.
  const filled = roots.filter(
    ({ cells, instances, joins }) => cells.length + instances.length + joins.length > 0,
  );
  if (filled.length <= 1) return filled.at(0) ?? roots.at(0) ?? modules[0];
  const names = `${quote(filled[0].name)} and ${quote(filled[1].name)}`;
  throw invalidAt(filled[1].place, `both ${names} could be the top module; keep one`);
}

function addPorts({ syntax, scope }: Definition): void {
  const { module } = scope;
  for (const portName of syntax.portNames) {
    const declaration = syntax.declarations.get(portName);
    if (!declaration?.direction) {
      throw invalidAt(syntax.place, `port ${quote(portName)} is declared neither input nor output`);
    }
    const { direction, place } = declaration;
    const nets = scope.bits({ kind: 'signal', name: portName, place });
    for (const net of nets) module.addPort({ name: module.netNames[net], direction, net, place });
  }
}

function addAssignments({ syntax, scope }: Definition): void {
  const { module } = scope;
  for (const { target, value } of syntax.assignments) {
    const nets = scope.target(target);
    scope.bits(value, nets.length).forEach((net, bit) => module.joins.push([nets[bit], net]));
  }
  const initialState = new Map<number, number>();
  for (const { target, value } of syntax.initialValues) {
    if (value.kind !== 'constant')
      throw invalidAt(value.place, 'an initial value must be a constant');
    scope
      .target(target)
      .forEach((net, bit) => initialState.set(net, Number(value.digits.at(-1 - bit) ?? 0)));
  }
  for (const { target, value, trigger, clock } of syntax.registers) {
    const type = module.catalogue.storage(trigger);
    const stored = scope.target(target);
    const [clockNet] = scope.bits(clock, 1);
    for (const [bit, data] of scope.bits(value, stored.length).entries()) {
      const nets = [data, clockNet, stored[bit]];
      module.cells.push({
        type,
        nets,
        initialState: initialState.get(stored[bit]),
        place: target.place,
      });
    }
  }
}

function addInstance(
  scope: SignalScope,
  instance: InstanceSyntax,
  definitions: ReadonlyMap<string, Definition>,
): void {
  const { module } = scope;
  const { type: typeName, name, place } = instance;
  const cellType = module.catalogue.named(typeName);
  const definition = definitions.get(typeName);
  const primitive = GATE_KINDS.find((kind) => kind === typeName.toLowerCase());
  const addCell = (type: number, positions: readonly string[]): void => {
    const connections = byPin(instance, positions).map(
      ([pin, value]) => [pin, oneBit(scope, value)] as const,
    );
    module.addLibraryCell(type, connections, place, name);
  };
  if (cellType !== undefined) {
    // Liberty gives pins no order; outputs come first, as in a primitive.
    const { inputs, outputs } = module.catalogue.library.cells[cellType];
    addCell(
      cellType,
      [...outputs, ...inputs].map((pin) => pin.name),
    );
  } else if (definition) {
    addSubmodule(scope, instance, definition);
  } else if (primitive) {
    addPrimitive(scope, instance, primitive);
  } else if (typeName.toLowerCase() === 'dff') {
    const isClocked = instance.connections.length > 2;
    addCell(
      module.catalogue.storage(isClocked ? 'rising' : 'implied'),
      DFF_PORTS.slice(isClocked ? 0 : 1),
    );
  } else {
    throw module.unknownCell(typeName, place);
  }
}

/** The connections that are not left open, each with the name of its pin. */
function byPin(
  { type, connections, place }: InstanceSyntax,
  positions: readonly string[],
): [string, Expression][] {
  return connections.flatMap(({ pin, value }, at): [string, Expression][] => {
    const name = pin ?? positions.at(at);
    if (name !== undefined) return value ? [[name, value]] : [];
    throw invalidAt(
      place,
      `${quote(type)} has ${positions.length} ports, not ${connections.length}`,
    );
  });
}

function oneBit(scope: SignalScope, value: Expression): number {
  const nets = scope.bits(value, value.kind === 'constant' ? 1 : undefined);
  if (nets.length > 1) throw invalidAt(value.place, `a pin takes one bit, not ${nets.length}`);
  return nets[0];
}

function addPrimitive(
  scope: SignalScope,
  { name, connections, place }: InstanceSyntax,
  kind: GateKind,
): void {
  const nets = connections.map(({ pin, value }) => {
    if (value && pin === undefined) return oneBit(scope, value);
    throw invalidAt(place, 'a primitive is connected by position, with no terminal left open');
  });
  // `buf` and `not` have any number of outputs; the others have one.
  const outputs = kind === 'buf' || kind === 'not' ? Math.max(nets.length - 1, 1) : 1;
  const inputs = nets.slice(outputs);
  for (let at = 0; at < outputs; at++)
    scope.module.addGate(kind, inputs, nets[at], place, at === 0 ? name : undefined);
}

function addSubmodule(scope: SignalScope, instance: InstanceSyntax, inner: Definition): void {
  const { type, place } = instance;
  const bindings = byPin(instance, inner.syntax.portNames).flatMap(([port, value]) => {
    const direction = inner.syntax.declarations.get(port)?.direction;
    if (!direction)
      throw invalidAt(value.place, `module ${quote(type)} has no port ${quote(port)}`);
    const innerNets = inner.scope.signal(port, place);
    const outerNets =
      direction === 'input' ? scope.bits(value, innerNets.length) : scope.bits(value);
    return outerNets.slice(0, innerNets.length).map((net, bit) => [innerNets[bit], net] as const);
  });
  const { instances } = scope.module;
  instances.push({
    name: instance.name ?? `${type}_${instances.length}`,
    module: inner.scope.module,
    bindings,
    place,
  });
}
