import { isIdentifier, type VerilogScanner } from './scanner.js';
import type { ModuleSyntax, Range } from './syntax.js';

const DIRECTION = /^(input|output|inout)$/i;

/**
 * For a module whose body does not count, such as the simulation model of a library cell: reads the
 * order of its ports and those ranges that are plain numbers, and passes all else.
 */
export function skimHeader(scanner: VerilogScanner, module: ModuleSyntax): void {
  scanner.parameters();
  if (scanner.accept('(')) {
    for (const pin of skimNames(scanner, module, ')')) module.ports.push({ pin });
  }
  scanner.skipPast(';');
}

/** Stops at `endmodule`. */
export function skimBody(scanner: VerilogScanner, module: ModuleSyntax): void {
  while (scanner.token.toLowerCase() !== 'endmodule') {
    if (scanner.token === '' || scanner.token === 'module')
      throw scanner.error('expected "endmodule" before this');
    if (DIRECTION.test(scanner.token)) skimNames(scanner, module, ';', ')');
    else scanner.take();
  }
}

/** The last name before each comma. */
function skimNames(scanner: VerilogScanner, module: ModuleSyntax, ...ends: string[]): string[] {
  const names: string[] = [];
  let range: Range | undefined;
  let name: string | undefined;
  for (;;) {
    const { token } = scanner;
    const place = scanner.place();
    if (token === ',' || token === '' || ends.includes(token)) {
      if (name !== undefined) {
        names.push(name);
        if (range) module.declarations.set(name, { range, place });
      }
      name = undefined;
      if (!scanner.accept(',')) return names;
    } else if (scanner.accept('[')) {
      const [, left, right] = /^(\d{1,9}) ?: ?(\d{1,9})$/.exec(scanner.textUntil(']')) ?? [];
      range = left ? { left: Number(left), right: Number(right) } : undefined;
    } else if (token === '=' || token === '(') {
      scanner.textUntil(',', ...ends);
    } else if (isIdentifier(token)) {
      if (DIRECTION.test(token)) range = undefined;
      name = scanner.identifier('a port');
    } else scanner.take();
  }
}
