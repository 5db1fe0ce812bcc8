import type { DesignViews } from '../../domain/design/views.js';
import { limitExceeded } from '../../domain/limits.js';
import { NameIndex } from '../../domain/name-index.js';
import type { CellCatalogue } from '../../domain/netlist/cell-catalogue.js';
import { BICMOS_SUFFIX } from '../../domain/netlist/generic-cells.js';
import { FIRST_EDITION, type Reading } from '../../domain/reading.js';
import { flatten, topOf } from '../netlist/flatten.js';
import { Leaves } from '../netlist/leaves.js';
import { Module } from '../netlist/module.js';
import { invalidAt, locate, quote, warnAt, type TextFile } from '../text/text-file.js';
import { addAssignments } from './add-assignments.js';
import { addInstance } from './add-instance.js';
import { GateMaker } from './gate-maker.js';
import { ModulePorts } from './module-ports.js';
import { parseModules } from './parse-modules.js';
import { preprocess } from './preprocess.js';
import { SignalScope, type Spend } from './signal-scope.js';
import { sortModules } from './sort-modules.js';
import { isSet, type ModuleSyntax } from './syntax.js';

/** Buses let a short text stand for many bits. It may stand for this many more than it has bytes. */
const BITS_BEYOND_LENGTH = 1_000_000;

/**
 * Reads structural Verilog, and throws `NeedsSynthesis` for any other. The top module is the one
 * that no other instantiates.
 */
export function readVerilog(
  files: readonly TextFile[],
  catalogue: CellCatalogue,
  reading: Reading,
): DesignViews {
  return flatten(readTop(files, catalogue, reading));
}

/** The syntax takes most of the memory, and is let go when this returns. */
function readTop(files: readonly TextFile[], catalogue: CellCatalogue, reading: Reading): Module {
  const texts = reading.edition === FIRST_EDITION ? files : preprocess(files, reading);
  const isLibraryCell = (name: string): boolean => catalogue.named(name) !== undefined;
  const parsed = texts.flatMap((file) => parseModules(file, isLibraryCell, reading));
  if (parsed.length === 0)
    throw invalidAt({ file: files[0], offset: 0 }, 'the files have no module');

  const leaves = new Leaves(catalogue, reading);
  const { headers, bodies, isBlackBox } = sortModules(parsed, isLibraryCell, leaves, reading);
  const spend = budgetFor(texts, reading);
  const all = Array.from(bodies.values(), (syntax) => {
    const module = new Module(syntax.name, syntax.place, catalogue, reading);
    const maker = new GateMaker(new SignalScope(module, syntax, spend));
    return { syntax, module, maker, ports: new ModulePorts(maker) };
  });
  const definitions = new Map<string, (typeof all)[number]>();
  for (const definition of all) {
    const { syntax, module } = definition;
    if (!isBlackBox(syntax)) definitions.set(syntax.name, definition);
    else leaves.declareBlackBox(module);
  }
  if (definitions.size === 0)
    throw invalidAt(
      parsed[0].place,
      'every module is a library cell or a black box; there is no design',
    );

  for (const { syntax, module, maker } of definitions.values()) {
    addAssignments(maker);
    for (const instance of syntax.instances)
      addInstance(maker, instance, { leaves, definitions, headers });
    checkInstanceNames(syntax, reading);
    markBicmos(module);
  }
  const marked = [...definitions.values()].find(({ syntax }) => isSet(syntax, 'top'));
  return topOf(
    Array.from(definitions.values(), ({ module }) => module),
    marked?.module,
  );
}

function budgetFor(files: readonly TextFile[], { limits }: Reading): Spend {
  const allowance = files.reduce((sum, file) => sum + file.text.length, BITS_BEYOND_LENGTH);
  let spent = 0;
  return (bits, place) => {
    spent += bits;
    if (spent > limits.pins) throw limitExceeded(limits, 'pins', locate(place));
    if (spent > allowance)
      throw invalidAt(place, `the buses expand to more than ${allowance} bits`);
  };
}

function checkInstanceNames({ instances }: ModuleSyntax, reading: Reading): void {
  const names: string[] = [];
  const index = new NameIndex(names);
  for (const { name, place } of instances) {
    if (name === undefined || names.length === index.placeOf(name)) continue;
    const reason = `two instances are called ${quote(name)}; one is written under another name`;
    warnAt(reading, place, reason, 'instance name');
  }
}

/** A module that is named as a BiCMOS cell has the bipolar stage on its last gate. */
function markBicmos({ name, cells, catalogue }: Module): void {
  const last = cells.length - 1;
  if (name.endsWith(BICMOS_SUFFIX) && last >= 0)
    cells.setType(last, catalogue.bicmos(cells.at(last).type));
}
