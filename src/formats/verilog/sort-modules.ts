import { FIRST_EDITION, type Reading } from '../../domain/reading.js';
import type { Leaves } from '../netlist/leaves.js';
import { invalidAt, quote, warnAt } from '../text/text-file.js';
import { isIscasFlipFlop } from './parse-modules.js';
import { benchLeftOut } from './simulation.js';
import { isSet, signalsIn, type Assignment, type ModuleSyntax } from './syntax.js';

interface SortedModules {
  /** Those that only declare the ports of a cell. */
  readonly headers: ReadonlyMap<string, ModuleSyntax>;
  readonly bodies: ReadonlyMap<string, ModuleSyntax>;
  /** Of the bodies, those that are not looked into. */
  readonly isBlackBox: (module: ModuleSyntax) => boolean;
}

/** Says what each module is to the design, and throws the obstacle of any whose body counts. */
export function sortModules(
  parsed: readonly ModuleSyntax[],
  isLibraryCell: (name: string) => boolean,
  leaves: Leaves,
  reading: Reading,
): SortedModules {
  const modules = withoutUnusedModels(parsed, isLibraryCell);
  const instantiated = new Set<string>();
  for (const { instances } of modules) for (const { type } of instances) instantiated.add(type);
  const hasDesign = modules.some(({ name, ports }) => ports.length > 0 && !isLibraryCell(name));
  const isBench = ({ name, ports, isHeaderRead }: ModuleSyntax): boolean =>
    hasDesign && !!isHeaderRead && ports.length === 0 && !instantiated.has(name);

  const headers = new Map<string, ModuleSyntax>();
  const bodies = new Map<string, ModuleSyntax>();
  for (const module of modules) {
    const { name, obstacle, place } = module;
    if (isLibraryCell(name) || (obstacle && leaves.describes(name))) headers.set(name, module);
    else if (obstacle && isBench(module)) warnAt(reading, place, benchLeftOut(name));
    else if (obstacle && !(isSet(module, 'blackbox') && hasAllPorts(module))) throw obstacle;
    else if (!isIscasFlipFlop(module)) bodies.set(name, definitionAmong(bodies.get(name), module));
  }
  const isBlackBox = (module: ModuleSyntax): boolean =>
    reading.edition > FIRST_EDITION &&
    (isSet(module, 'blackbox') || (isEmpty(module) && instantiated.has(module.name)));
  return { headers, bodies, isBlackBox };
}

/** A library's file of simulation models has many that no design needs, and that we may not be able to read. */
function withoutUnusedModels(
  modules: readonly ModuleSyntax[],
  isLibraryCell: (name: string) => boolean,
): readonly ModuleSyntax[] {
  const models = new Map(modules.filter((own) => own.isCellModel).map((own) => [own.name, own]));
  const needed = new Set(modules.filter((own) => !own.isCellModel && !isLibraryCell(own.name)));
  // The design may itself be marked as a cell.
  const parts = new Set(
    [...models.values()].flatMap(({ instances }) => instances.map(({ type }) => type)),
  );
  if (models.size === 0 || [...needed].every((own) => isEmpty(own) || parts.has(own.name)))
    return modules;
  for (const { instances } of needed) {
    for (const model of instances.flatMap(({ type }) => models.get(type) ?? [])) needed.add(model);
  }
  const names = new Set(Array.from(needed, ({ name }) => name));
  return modules.filter(({ name, isCellModel }) => !isCellModel || names.has(name));
}

/** The stub of a cell may declare its supplies. */
function isEmpty(module: ModuleSyntax): boolean {
  const { instances, assignments, registers, initialValues, declarations } = module;
  const isInnerSupply = ({ target, level }: Assignment): boolean =>
    level !== undefined &&
    signalsIn(target).every(({ name }) => declarations.get(name)?.direction !== 'output');
  return (
    instances.length + registers.length + initialValues.length === 0 &&
    assignments.every(isInnerSupply)
  );
}

const hasAllPorts = ({ isHeaderRead, ports, declarations }: ModuleSyntax): boolean =>
  !!isHeaderRead && ports.every(({ pin = '' }) => declarations.get(pin)?.direction);

/** A stub yields to a body, and netlists that were written apart may each hold a copy of a module. */
function definitionAmong(earlier: ModuleSyntax | undefined, later: ModuleSyntax): ModuleSyntax {
  if (!earlier || textOf(earlier) === textOf(later)) return later;
  if (isEmpty(earlier) !== isEmpty(later)) return isEmpty(earlier) ? later : earlier;
  throw invalidAt(later.place, `module ${quote(later.name)} is defined twice, differently`);
}

const textOf = (module: ModuleSyntax): string =>
  JSON.stringify(module, (key, value: unknown) => {
    if (key === 'place') return undefined;
    return value instanceof Map ? [...value] : value;
  });
