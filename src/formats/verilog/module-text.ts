import type { Attributes } from '../../domain/design/design.js';
import type { Bus } from '../../domain/design/ports.js';
import { identifier } from './identifier.js';

/** What stands between a declaration's keyword and its name. */
export function rangeOf(bus: Bus | undefined): string {
  return bus ? `${bus.isSigned ? 'signed ' : ''}[${bus.left}:${bus.right}] ` : '';
}

/** What stands before a declaration or an instance. */
export function attributeText(attributes: Attributes | undefined): string {
  const items = [...(attributes ?? [])]
    .filter(([name]) => name !== 'init')
    .map(([name, value]) => (value === '' ? name : `${name} = ${value}`));
  return items.length > 0 ? `(* ${items.join(', ')} *) ` : '';
}

export function moduleText(
  name: string,
  ports: readonly string[],
  lines: readonly string[],
  isCompact = false,
): string {
  const list = isCompact ? ports.join(', ') : `\n  ${ports.join(',\n  ')}\n`;
  return `module ${identifier(name)} (${list});\n  ${lines.join('\n  ')}\nendmodule\n`;
}
