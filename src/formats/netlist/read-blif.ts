import type { InstanceDetails } from '../../domain/design/design.js';
import type { DesignViews } from '../../domain/design/views.js';
import { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import type { Trigger } from '../../domain/netlist/generic-cells.js';
import { not } from '../../domain/netlist/logic.js';
import type { Netlist } from '../../domain/netlist/netlist.js';
import { FIRST_EDITION, type Reading } from '../../domain/reading.js';
import { invalidAt, quote, warnAt, type TextFile } from '../text/text-file.js';
import { detailsOf } from './annotations.js';
import { addImpliedConstants, drivenNets, withInouts } from './blif-conventions.js';
import { modelsOf, type Command, type Model } from './blif-commands.js';
import { sumOfProducts } from './cover.js';
import { flatten } from './flatten.js';
import { isWordCell, Leaves } from './leaves.js';
import { checkFanIn, Module } from './module.js';
import { addRegister } from './registers.js';

export const LATCH_TYPES = new Map<string, Trigger>([
  ['re', 'rising'],
  ['fe', 'falling'],
  ['ah', 'high'],
  ['al', 'low'],
  ['as', 'implied'],
]);

const PORT_COMMANDS = new Map<string, 'input' | 'output'>([
  ['.inputs', 'input'],
  ['.clock', 'input'],
  ['.outputs', 'output'],
]);
const TIMING_HINT =
  /^\.(default_\w+|wire\w*|(in|out)put_\w+|max_input_load|area|delay|cycle|clock_event)$/;
const OF_NO_CONSEQUENCE = /^\.(latch_order|blackbox|attr|param|cname)$/;

/** What a `.subckt` may name, and the type of each `.names` so far. */
interface Types {
  readonly leaves: Leaves;
  readonly covers: Map<string, number>;
  readonly models: ReadonlyMap<string, { module: Module; portNet: ReadonlyMap<string, number> }>;
}

/** Reads BLIF. The first model is the top, and each `.names` becomes one cell. */
export function readBlif(
  file: TextFile,
  catalogue: CellCatalogue,
  reading: Reading,
): DesignViews & { dontCares?: Netlist } {
  const [leaves, models] = [new Leaves(catalogue, reading), modelsOf(file, reading)];
  const bodies = new Map<string, { module: Module; portNet: Map<string, number>; model: Model }>();
  const names = new Set<string>();
  const isMarked = ({ commands }: Model): boolean =>
    commands.some(({ keyword }) => keyword === '.blackbox');
  const first =
    (reading.edition > FIRST_EDITION && models.find((own) => !isMarked(own))) || models[0];
  for (const model of models) {
    const { name, place, dontCares } = model;
    if (names.size === names.add(name).size)
      throw invalidAt(place, `model ${quote(name)} is defined twice`);
    const isTop = model === first;
    if (!isTop && dontCares.length > 0)
      warnAt(
        reading,
        dontCares[0].place,
        "only the top model's .exdc counts, and this one is left out",
      );
    const module = withPorts(new Module(name, place, catalogue, reading), model.commands);
    const isBlackBox =
      !isTop && reading.edition > FIRST_EDITION && model.commands.every(isDeclaration);
    if (!isBlackBox)
      bodies.set(name, {
        module,
        model,
        portNet: new Map(module.ports.map((port) => [port.name, port.net])),
      });
    else if (catalogue.named(name) === undefined)
      leaves.declareBlackBox(withInouts(module, () => true));
  }
  const types = { leaves, models: bodies, covers: new Map() };
  for (const { module, model } of bodies.values()) {
    for (const command of model.commands) addCommand(module, command, types);
    if (reading.edition > FIRST_EDITION) addImpliedConstants(module);
  }
  const [top, ...others] = Array.from(bodies.values(), ({ module }) => module);
  let driven: Set<number> | undefined;
  if (reading.edition > FIRST_EDITION)
    withInouts(top, (net) => (driven ??= drivenNets(top)).has(net));
  const used = new Set(
    [top, ...others].flatMap(({ instances }) => instances.map(({ module }) => module)),
  );
  for (const { name, place } of others.filter((own) => !used.has(own) && !leaves.known(own.name))) {
    const reason = `the first model, ${quote(top.name)}, is the top, so ${quote(name)} is left out`;
    warnAt(reading, place, reason, 'unused model');
  }
  const views = flatten(top);
  return { ...views, dontCares: dontCaresOf(first, top, views.netlist) };
}

const isDeclaration = ({ keyword }: Command): boolean =>
  PORT_COMMANDS.has(keyword) || OF_NO_CONSEQUENCE.test(keyword) || TIMING_HINT.test(keyword);

function withPorts(module: Module, commands: readonly Command[]): Module {
  for (const { keyword, words } of commands) {
    const direction = PORT_COMMANDS.get(keyword);
    if (direction)
      for (const name of words) module.addPort({ name, direction, net: module.net(name) });
  }
  module.inferBuses();
  return module;
}

/** An `.exdc` need not declare its ports: it reads what it does not drive, and drives some outputs. */
function dontCaresOf(
  { dontCares }: Model,
  { name, place, reading }: Module,
  top: Netlist,
): Netlist | undefined {
  if (dontCares.length === 0) return undefined;
  const catalogue = new CellCatalogue(top.library);
  const module = new Module(name, place, catalogue, reading);
  const types = { leaves: new Leaves(catalogue, reading), models: new Map(), covers: new Map() };
  for (const command of dontCares) addCommand(module, command, types);
  if (module.cells.length === 0) return undefined;
  const driven = drivenNets(module);
  const outputs = new Set(top.outputs.names);
  for (const [net, own] of module.netNames.entries()) {
    if (!driven.has(net)) module.addPort({ name: own, direction: 'input', net });
    else if (outputs.has(own)) module.addPort({ name: own, direction: 'output', net });
  }
  return flatten(module).netlist;
}

function addCommand(module: Module, command: Command, types: Types): void {
  const { keyword, words, place } = command;
  if (keyword === '.names' && words.length > 0) addNames(module, command, types);
  else if (TIMING_HINT.test(keyword))
    warnAt(module.reading, place, `the timing hint ${keyword} is not used`, 'timing hint');
  else if (PORT_COMMANDS.has(keyword) || OF_NO_CONSEQUENCE.test(keyword)) return;
  else if (keyword === '.latch' && words.length >= 2 && words.length <= 5) {
    addLatch(module, command);
  } else if ((keyword === '.gate' || keyword === '.subckt') && words.length > 0) {
    addInstance(module, command, types);
  } else if (['.conn', '.barbuf', '.short'].includes(keyword) && words.length === 2) {
    module.joins.push([module.net(words[0]), module.net(words[1])]);
  } else {
    const expected = '.names IN... OUT, .latch IN OUT [TYPE CLOCK] [INIT], .gate or .subckt';
    throw invalidAt(place, `expected ${expected}, found ${quote([keyword, ...words].join(' '))}`);
  }
}

function nameOf({ reading }: Module, { annotations }: Command): string | undefined {
  if (reading.edition === FIRST_EDITION) return undefined;
  return annotations?.find(({ keyword }) => keyword === '.cname')?.words.at(0);
}

function annotatedDetails({ annotations }: Command): InstanceDetails | undefined {
  const pairs = (wanted: string): [string, string][] =>
    (annotations ?? [])
      .filter(({ keyword, words }) => keyword === wanted && words.length > 0)
      .map(({ words: [name, ...value] }) => [name, value.join(' ').replace(/^"|"$/g, '')]);
  return annotations && detailsOf(pairs('.param'), pairs('.attr'));
}

function addNames(module: Module, command: Command, { covers }: Types): void {
  const { words, cubes, phase, place } = command;
  const fanIn = words.length - 1;
  checkFanIn(fanIn, place);
  const key = `${fanIn} ${phase ?? ''} ${cubes}`;
  let type = covers.get(key);
  if (type === undefined) {
    const sum = sumOfProducts(cubes.split('\n').slice(0, -1));
    covers.set(key, (type = module.catalogue.logic(phase === '0' ? not(sum) : sum, fanIn)));
  }
  module.cells.push({
    name: nameOf(module, command),
    type,
    nets: words.map((name) => module.net(name)),
    place,
  });
}

function addLatch(module: Module, command: Command): void {
  const { words, place } = command;
  const initial = words.length % 2 === 1 ? words[words.length - 1] : '3';
  if (!/^[0-3]$/.test(initial))
    throw invalidAt(place, `expected an initial value from 0 to 3, found ${quote(initial)}`);
  const written = words.length < 4 ? 'implied' : LATCH_TYPES.get(words[2].toLowerCase());
  if (!written) throw invalidAt(place, `expected fe, re, ah, al or as, found ${quote(words[2])}`);
  if (words.length >= 4 && written === 'implied')
    warnAt(
      module.reading,
      place,
      'an asynchronous latch is read as a flip-flop of the implied clock',
    );
  const trigger = words.at(3) === 'NIL' ? 'implied' : written;
  const data = module.net(words[0]);
  const clock = trigger === 'implied' ? undefined : module.net(words[3]);
  const output = module.net(words[1]);
  addRegister(module, { name: nameOf(module, command), trigger, clock, data, output, place });
  if (initial < '2') module.initialStates.set(output, initial === '1' ? 1 : 0);
}

function addInstance(module: Module, command: Command, { leaves, models }: Types): void {
  const {
    words: [type, ...pairs],
    place,
  } = command;
  const pins = pairs.map((pair) => {
    const equals = pair.indexOf('=');
    if (equals < 1 || equals === pair.length - 1)
      throw invalidAt(place, `expected PIN=NET, found ${quote(pair)}`);
    return [pair.slice(0, equals), module.net(pair.slice(equals + 1))] as const;
  });
  const name = nameOf(module, command);
  const known = leaves.known(type);
  const model = known ? undefined : models.get(type);
  if (model) {
    const bindings = pins.map(([port, outer]) => {
      const inner = model.portNet.get(port);
      if (inner === undefined)
        throw invalidAt(place, `model ${quote(type)} has no port ${quote(port)}`);
      return [inner, outer] as const;
    });
    module.instances.push({
      name: name ?? `${type}_${module.instances.length}`,
      module: model.module,
      bindings,
      place,
    });
  } else if (!known && /^_const[01]_$/.test(type) && pins.length === 1) {
    // ABC's names for the ties that a library lacks.
    module.cells.push({
      type: module.catalogue.constant(type === '_const1_'),
      nets: [pins[0][1]],
      place,
    });
  } else {
    // Yosys cannot take these back, since BLIF need not tell their widths and signs.
    if (!known && isWordCell(type))
      throw invalidAt(
        place,
        `have Yosys map ${quote(type)} to gates first, with "synth" or "techmap"`,
      );
    const details = annotatedDetails(command);
    const names = pins.map(([pin]) => pin);
    const leaf = known ?? leaves.infer(type, names, place, details?.parameters);
    leaf.add(module, { name, pins, details, place });
  }
}
