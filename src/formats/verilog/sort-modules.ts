import { FIRST_EDITION, type Reading } from '../../domain/reading.js';
import type { Leaves } from '../netlist/leaves.js';
import { invalidAt, quote, warnAt } from '../text/text-file.js';
import { isIscasFlipFlop } from './parse-modules.js';
import { benchLeftOut } from './simulation.js';
import { isSet, type ModuleSyntax } from './syntax.js';

interface SortedModules {
  /** Those that only declare the ports of a cell. */
  readonly headers: ReadonlyMap<string, ModuleSyntax>;
  readonly bodies: ReadonlyMap<string, ModuleSyntax>;
  /** Of the bodies, those that are not looked into. */
  readonly isBlackBox: (module: ModuleSyntax) => boolean;
}

/** Says what each module is to the design, and throws the obstacle of any whose body counts. */
export function sortModules(
  modules: readonly ModuleSyntax[],
  isLibraryCell: (name: string) => boolean,
  leaves: Leaves,
  reading: Reading,
): SortedModules {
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

const isEmpty = ({ instances, assignments, registers, initialValues }: ModuleSyntax): boolean =>
  [instances, assignments, registers, initialValues].every(({ length }) => length === 0);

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
