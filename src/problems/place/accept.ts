import { ORIENTATIONS } from '../../domain/place/geometry.js';
import type { PlaceInstance } from '../../domain/place/instance.js';
import type { Placement } from '../../domain/place/placement.js';
import { malformed } from '../malformed.js';

/** Takes `{ x, y, orientation }`, each an array or any typed array. Orientations may be left out. */
export function acceptPlacement({ layout }: PlaceInstance, value: unknown): Placement {
  const parts = (value ?? {}) as Record<string, unknown>;
  function numbers(
    name: string,
    isValid: (entry: number) => boolean,
    absent?: Uint8Array,
  ): Float64Array {
    const part = parts[name] ?? absent;
    if (!Array.isArray(part) && !ArrayBuffer.isView(part)) {
      throw malformed(`expected an object whose "${name}" is an array with an entry for each cell`);
    }
    const entries = part as ArrayLike<unknown>;
    if (entries.length !== layout.cellCount)
      throw malformed(`"${name}" has ${entries.length} entries for ${layout.cellCount} cells`);
    return layout.width.map((_, cell) => {
      const entry = entries[cell];
      if (typeof entry === 'number' && isValid(entry)) return entry;
      throw malformed(`the ${name} of cell ${layout.cellNames[cell]} is ${String(entry)}`);
    });
  }
  return {
    x: numbers('x', Number.isFinite),
    y: numbers('y', Number.isFinite),
    orientation: new Uint8Array(
      numbers('orientation', (entry) => entry in ORIENTATIONS, layout.given.orientation),
    ),
  };
}
