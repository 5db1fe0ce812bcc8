import type { DesignViews } from '../../domain/design/views.js';
import type { InputLimits } from '../../domain/limits.js';
import { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import type { Trigger } from '../../domain/netlist/generic-cells.js';
import { combine, not, variable, type Logic } from '../../domain/netlist/logic.js';
import { UNKNOWN_STATE, type Netlist } from '../../domain/netlist/netlist.js';
import { invalidAt, quote, stemOf, type Place, type TextFile } from '../text/text-file.js';
import { LineScanner } from '../text/line-scanner.js';
import { flatten } from './flatten.js';
import { checkFanIn, Module } from './module.js';

export const LATCH_TYPES = new Map<string, Trigger>([
  ['re', 'rising'],
  ['fe', 'falling'],
  ['ah', 'high'],
  ['al', 'low'],
  ['as', 'implied'],
]);

/** Timing hints and annotations, which say nothing about the logic. */
const IGNORED =
  /^\.(default_\w+|wire\w*|(in|out)put_\w+|max_input_load|area|delay|cycle|clock_event|attr|param|cname|latch_order|blackbox)$/;

interface Statement {
  readonly words: readonly string[];
  readonly place: Place;
}

/** Lines as lists of words, without comments, and joined where they end in a backslash. */
function* statementsOf(file: TextFile): Generator<Statement> {
  const scanner = new LineScanner(file, '#');
  while (scanner.nextRecord()) {
    const place = scanner.place();
    const words: string[] = [];
    while (scanner.hasField()) {
      let word = scanner.word('a word');
      if (word.endsWith('\\') && !scanner.hasField()) {
        word = word.slice(0, -1);
        scanner.nextRecord();
      }
      if (word !== '') words.push(word);
    }
    if (words.length > 0) yield { words, place };
  }
}

/** A command, and for `.names` the rows below it. */
interface Command extends Statement {
  readonly keyword: string;
  readonly rows: Statement[];
}

/** Each model with its commands, and the commands after the first model's `.exdc`. */
function modelsOf(
  file: TextFile,
  catalogue: CellCatalogue,
): { models: Map<Module, Command[]>; exdc: Command[] } {
  const models = new Map<Module, Command[]>();
  const exdc: Command[] = [];
  let commands: Command[] | undefined;
  for (const { words, place } of statementsOf(file)) {
    const keyword = words[0].toLowerCase();
    if (keyword === '.model' || commands === undefined) {
      const name = keyword === '.model' ? words.at(1) : undefined;
      models.set(new Module(name ?? stemOf(file.name), place, catalogue), (commands = []));
      if (keyword === '.model') continue;
    }
    const last = commands.at(-1);
    if (keyword === '.exdc' && models.size === 1) commands = exdc;
    else if (keyword === '.exdc' || keyword === '.end') commands = [];
    else if (keyword.startsWith('.'))
      commands.push({ keyword, words: words.slice(1), place, rows: [] });
    else if (last?.keyword === '.names') last.rows.push({ words, place });
    else throw invalidAt(place, `expected a command such as .names, found ${quote(words[0])}`);
  }
  return { models, exdc };
}

/** Reads BLIF. The first model is the top, and each `.names` becomes one cell. */
export function readBlif(
  file: TextFile,
  catalogue: CellCatalogue,
  limits: InputLimits,
): DesignViews & { dontCares?: Netlist } {
  const { models, exdc } = modelsOf(file, catalogue);
  if (models.size === 0)
    throw invalidAt({ file, offset: 0 }, 'expected .model, found only comments');
  const interfaces = new Map<string, Interface>();
  for (const [module, commands] of models) {
    if (interfaces.has(module.name))
      throw invalidAt(module.place, `model ${quote(module.name)} is defined twice`);
    for (const { keyword, words, place } of commands) {
      const direction = PORT_COMMANDS.get(keyword);
      if (!direction) continue;
      for (const name of words) module.addPort({ name, direction, net: module.net(name), place });
    }
    interfaces.set(module.name, {
      module,
      portNet: new Map(module.ports.map((port) => [port.name, port.net])),
    });
  }
  for (const [module, commands] of models) {
    for (const command of commands) addCommand(module, command, interfaces);
  }
  const [top] = models.keys();
  const views = flatten(top, limits);
  const dontCares = new Module(top.name, top.place, new CellCatalogue(catalogue.library));
  for (const command of exdc) addCommand(dontCares, command, new Map());
  if (dontCares.cells.length === 0) return views;
  addImpliedPorts(dontCares, new Set(views.netlist.outputs.names));
  return { ...views, dontCares: flatten(dontCares, limits).netlist };
}

/** An `.exdc` need not declare its ports: it reads what it does not drive, and drives some outputs. */
function addImpliedPorts(module: Module, outputs: ReadonlySet<string>): void {
  const { cells, catalogue, joins, place } = module;
  const driven = new Set([
    ...cells.flatMap(({ type, nets }) => nets.slice(catalogue.library.cells[type].inputs.length)),
    ...joins.map(([, to]) => to),
  ]);
  for (const [net, name] of module.netNames.entries()) {
    if (!driven.has(net)) module.addPort({ name, direction: 'input', net, place });
    else if (outputs.has(name)) module.addPort({ name, direction: 'output', net, place });
  }
}

const PORT_COMMANDS = new Map<string, 'input' | 'output'>([
  ['.inputs', 'input'],
  ['.clock', 'input'],
  ['.outputs', 'output'],
]);

interface Interface {
  readonly module: Module;
  readonly portNet: ReadonlyMap<string, number>;
}

function addCommand(
  module: Module,
  command: Command,
  models: ReadonlyMap<string, Interface>,
): void {
  const { keyword, words, place } = command;
  if (PORT_COMMANDS.has(keyword) || IGNORED.test(keyword)) return;
  if (keyword === '.names' && words.length > 0) {
    const type = module.catalogue.logic(coverLogic(command), words.length - 1);
    module.cells.push({ type, nets: words.map((name) => module.net(name)), place });
  } else if (keyword === '.latch' && words.length >= 2 && words.length <= 5) {
    addLatch(module, command);
  } else if ((keyword === '.gate' || keyword === '.subckt') && words.length > 0) {
    addInstance(module, command, models);
  } else if (['.conn', '.barbuf', '.short'].includes(keyword) && words.length === 2) {
    module.joins.push([module.net(words[0]), module.net(words[1])]);
  } else {
    const expected = '.names IN... OUT, .latch IN OUT [TYPE CLOCK] [INIT], .gate or .subckt';
    throw invalidAt(place, `expected ${expected}, found ${quote([keyword, ...words].join(' '))}`);
  }
}

function coverLogic({ words, rows, place }: Command): Logic {
  const fanIn = words.length - 1;
  checkFanIn(fanIn, place);
  const literals = words.map((_, input) => [not(variable(input)), variable(input)]);
  const phase = rows.at(0)?.words.at(-1)?.at(-1);
  const cubes = rows.map((row) => {
    const text = row.words.join('');
    if (text.length !== fanIn + 1 || !/^[-01]*[01]$/.test(text)) {
      const found = quote(row.words.join(' '));
      throw invalidAt(
        row.place,
        `expected ${fanIn} of "0", "1" or "-", then 0 or 1, found ${found}`,
      );
    }
    if (text[fanIn] !== phase)
      throw invalidAt(row.place, 'the rows of a .names mix outputs 0 and 1');
    const factors: Logic[] = [];
    for (let input = 0; input < fanIn; input++) {
      if (text[input] !== '-') factors.push(literals[input][Number(text[input])]);
    }
    return combine('and', factors);
  });
  return phase === '0' ? not(combine('or', cubes)) : combine('or', cubes);
}

function addLatch(module: Module, { words, place }: Command): void {
  const initial = words.length % 2 === 1 ? words[words.length - 1] : '3';
  if (!/^[0-3]$/.test(initial))
    throw invalidAt(place, `expected an initial value from 0 to 3, found ${quote(initial)}`);
  const written = words.length < 4 ? 'implied' : LATCH_TYPES.get(words[2].toLowerCase());
  if (!written) throw invalidAt(place, `expected fe, re, ah, al or as, found ${quote(words[2])}`);
  const trigger = words.at(3) === 'NIL' ? 'implied' : written;
  const pins = trigger === 'implied' ? [words[0], words[1]] : [words[0], words[3], words[1]];
  module.cells.push({
    type: module.catalogue.storage(trigger),
    nets: pins.map((name) => module.net(name)),
    initialState: Math.min(Number(initial), UNKNOWN_STATE),
    place,
  });
}

function addInstance(
  module: Module,
  { words, place }: Command,
  models: ReadonlyMap<string, Interface>,
): void {
  const [typeName, ...pairs] = words;
  const connections = pairs.map((pair) => {
    const equals = pair.indexOf('=');
    if (equals < 1 || equals === pair.length - 1)
      throw invalidAt(place, `expected PIN=NET, found ${quote(pair)}`);
    return [pair.slice(0, equals), module.net(pair.slice(equals + 1))] as const;
  });
  const type = module.catalogue.named(typeName);
  const model = models.get(typeName);
  if (type !== undefined) {
    module.addLibraryCell(type, connections, place);
  } else if (model) {
    const bindings = connections.map(([port, outer]) => {
      const inner = model.portNet.get(port);
      if (inner === undefined)
        throw invalidAt(place, `model ${quote(typeName)} has no port ${quote(port)}`);
      return [inner, outer] as const;
    });
    module.instances.push({
      name: `${typeName}_${module.instances.length}`,
      module: model.module,
      bindings,
      place,
    });
  } else if (/^_const[01]_$/.test(typeName) && connections.length === 1) {
    // ABC's names for the ties that a library lacks.
    module.cells.push({
      type: module.catalogue.constant(typeName === '_const1_'),
      nets: [connections[0][1]],
      place,
    });
  } else {
    throw module.unknownCell(typeName, place);
  }
}
