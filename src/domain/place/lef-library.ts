import type { Library, LibraryCell } from '../netlist/library.js';
import type { Macro, Technology } from './technology.js';

/** LEF does not say which cells store a bit, so a clock pin or a telling name does. */
const STORAGE_NAME = /df[a-z]*f|df[xrsb]|lat|dl[xhlr]|ram/i;
const CLOCK_NAME = /^(ck|clk|cp)_?n?$/i;

/** The macros as library cells, with their pins and areas but no function or timing. */
export function libraryOf({ macros }: Technology): Library {
  return { name: 'lef', cells: [...macros.values()].map(cellOf) };
}

function cellOf({ name, width, height, isCore, pins }: Macro): LibraryCell {
  const named = (...uses: string[]): string[] =>
    [...pins].filter(([, { use }]) => uses.includes(use)).map(([pin]) => pin);
  const inputs = named('input', 'clock').map((pin) => ({
    name: pin,
    capacitance: [0, 0] as const,
    isClock: pins.get(pin)?.use === 'clock' || CLOCK_NAME.test(pin),
  }));
  const stores =
    !isCore || STORAGE_NAME.test(name) || (inputs.length > 1 && inputs.some((pin) => pin.isClock));
  return {
    name,
    isAbstract: true,
    area: width * height,
    inputs,
    outputs: named('output').map((pin) => ({ name: pin })),
    arcs: [],
    storage: stores ? { kind: 'flip-flop' } : undefined,
    supplyPins: named('supply'),
  };
}
