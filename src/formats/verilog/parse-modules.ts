import { NetkilnError } from '../../domain/errors.js';
import type { Reading } from '../../domain/reading.js';
import { ModuleParser } from './module-parser.js';
import type { VerilogText } from './preprocess.js';
import { VerilogScanner } from './scanner.js';
import { skimBody, skimHeader } from './skim-module.js';
import type { ModuleSyntax } from './syntax.js';

/** The ports of the flip-flop that ISCAS-89 files call `dff`, whatever body they give it. */
export const DFF_PORTS = ['CK', 'Q', 'D'];

export function isIscasFlipFlop({ name, ports }: ModuleSyntax): boolean {
  return name.toLowerCase() === 'dff' && ports.map(({ pin }) => pin).join() === DFF_PORTS.join();
}

/** The modules of a file. Of a library cell's, only the ports are read. */
export function parseModules(
  file: VerilogText,
  isLibraryCell: (name: string) => boolean,
  reading: Reading,
): ModuleSyntax[] {
  const scanner = new VerilogScanner(file, reading.edition);
  const modules: ModuleSyntax[] = [];
  while (scanner.token !== '') {
    if (scanner.accept(';')) continue;
    // Simulation models are built of primitives. To use one elsewhere is to use an unknown cell.
    if (scanner.accept('primitive')) scanner.skipPast('endprimitive');
    else modules.push(parseModule(scanner, isLibraryCell, reading));
  }
  for (const module of modules) module.isCellModel = file.definesCellAt?.(module.place.offset);
  return modules;
}

function parseModule(
  scanner: VerilogScanner,
  isLibraryCell: (name: string) => boolean,
  reading: Reading,
): ModuleSyntax {
  const attributes = scanner.attributes();
  if (!scanner.acceptKeyword('module') && !scanner.accept('macromodule'))
    throw scanner.unexpected('"module"');
  const module: ModuleSyntax = {
    attributes,
    place: scanner.place(),
    name: scanner.identifier('a module name'),
    ports: [],
    declarations: new Map(),
    plainWires: [],
    parameterNames: new Set(),
    overrides: new Map(),
    assignments: [],
    registers: [],
    initialValues: [],
    instances: [],
  };
  if (isLibraryCell(module.name)) skimHeader(scanner, module);
  else {
    const parser = new ModuleParser(scanner, module, reading);
    try {
      parser.parseHeader();
      module.isHeaderRead = true;
      if (!isIscasFlipFlop(module)) parser.parseBody();
    } catch (thrown) {
      if (!(thrown instanceof NetkilnError)) throw thrown;
      module.obstacle = thrown;
    }
  }
  try {
    skimBody(scanner, module);
  } catch (thrown) {
    throw module.obstacle ?? thrown;
  }
  scanner.take();
  if (scanner.accept(':')) scanner.identifier("the module's name");
  return module;
}
