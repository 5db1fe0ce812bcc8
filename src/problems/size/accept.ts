import type { LibraryCell } from '../../domain/netlist/library.js';
import type { SizeInstance, Sizing } from '../../domain/size/instance.js';
import { malformed } from '../malformed.js';

const shapeOf = ({ inputs, outputs, storage }: LibraryCell): string =>
  [inputs.length, outputs.length, storage?.kind].join();

/** Takes a type for each cell, in an array or any typed array. Its pins must fit the cell's nets. */
export function acceptSizing({ netlist }: SizeInstance, value: unknown): Sizing {
  const types = (
    Array.isArray(value) || ArrayBuffer.isView(value) ? value : {}
  ) as ArrayLike<unknown>;
  if (types.length !== netlist.cellCount)
    throw malformed(`expected an array with the type of each of ${netlist.cellCount} cells`);
  const shapes: readonly (string | undefined)[] = netlist.library.cells.map(shapeOf);
  return netlist.cellType.map((given, cell) => {
    const type = types[cell];
    if (typeof type === 'number' && shapes[type] === shapes[given]) return type;
    throw malformed(
      `cell ${netlist.cellNames[cell]} has type ${String(type)}, which lacks its pins`,
    );
  });
}
