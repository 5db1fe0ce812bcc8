import type { InstanceDetails } from '../../domain/design/design.js';
import { identifier } from '../verilog/identifier.js';

/** What Yosys notes of its own work. */
const BOOKKEEPING =
  /^(src|hdlname|unused_bits|force_downto|force_upto|module_not_derived|cells_not_processed)$/;

/** Whether an attribute is worth passing on, and can be written as one. */
export function isKeptAttribute(name: string): boolean {
  return /^[a-z_][\w$]*$/i.test(name) && !BOOKKEEPING.test(name);
}

type Annotation = readonly [name: string, value: string | number];

/** Yosys writes a number as its bits, and adds a blank to a text that looks like one. */
function verilogValue(value: string | number): string {
  if (typeof value === 'number') return String(value);
  if (/^[01xz]+$/.test(value)) return `${value.length}'b${value}`;
  const octal = (character: string): string =>
    `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${value.replace(/^([01xz]* *) $/, '$1').replace(/["\\]|[^ -\uffff]|\*(?=\))/g, octal)}"`;
}

/** The parameters and attributes of an instance in BLIF or JSON, as Verilog would have them. */
export function detailsOf(
  parameters: readonly Annotation[],
  attributes: readonly Annotation[],
): InstanceDetails | undefined {
  const kept = attributes.filter(([name]) => isKeptAttribute(name));
  if (parameters.length + kept.length === 0) return undefined;
  const texts = parameters.map(([name, value]) => `.${identifier(name)}(${verilogValue(value)})`);
  return {
    parameters: texts.join(', ') || undefined,
    attributes:
      kept.length > 0
        ? new Map(kept.map(([name, value]) => [name, verilogValue(value)]))
        : undefined,
  };
}
