/** Each kernel runs in this many chunks, whatever the threads, so that sums always round alike. */
export const CHUNKS = 16;
/** Threads beyond this would only add maps to sum. */
export const MAX_THREADS = 8;

/** The entries of `settings`, and of each chunk's row of `sums`, as in `assembly/access.ts`. */
export const SETTINGS = [
  'binHeight',
  'smoothing',
  'penalty',
  'step',
  'momentum',
  'stiffness',
] as const;
export const SUMS = [
  'wireLength',
  'overflow',
  'travel',
  'gradientChange',
  'wireForce',
  'fieldForce',
] as const;
export const SUM_COUNT = 8;

const PAGE_BYTES = 65_536;
const CACHE_LINE = 64;

/** Objects are cells, then fillers. One more, which stays at the origin, carries the fixed pins. */
export interface Sizes {
  readonly threads: number;
  readonly objectCount: number;
  readonly cellCount: number;
  /** Set if the objects have margins. */
  readonly isBounded?: boolean;
  readonly netCount: number;
  readonly pinCount: number;
  readonly largestNet: number;
  /** Of the grid of bins: powers of two, 4 or more. A bin's width is the unit of length. */
  readonly columns: number;
  readonly rows: number;
}

/** Entries from one row of a map to the next. The excess lets a vector overhang the last bin. */
export function strideOf({ columns }: Pick<Sizes, 'columns'>): number {
  return columns + 4;
}

const INTEGER_ARRAYS = ['slotStart', 'netStart', 'pinObject', 'pinSlot', 'deposits'] as const;

type ArrayName =
  | (typeof INTEGER_ARRAYS)[number]
  | 'settings'
  | 'sums'
  | 'scratch'
  | 'position'
  | 'major'
  | 'gradient'
  | 'halfSize'
  | 'margins'
  | 'charge'
  | 'pull'
  | 'netWeight'
  | 'pinOffset'
  | 'slotGradient'
  | 'fixedDensity'
  | 'spectrum'
  | 'fieldX'
  | 'fieldY'
  | 'secants';

export type KernelArrays = {
  readonly [Name in ArrayName]: Name extends (typeof INTEGER_ARRAYS)[number]
    ? Int32Array
    : Float32Array;
};

function lengthsOf(sizes: Sizes): Record<ArrayName, number> {
  const { threads, netCount, pinCount, columns, rows } = sizes;
  const objects = sizes.objectCount + 1;
  const map = rows * strideOf(sizes);
  return {
    settings: SETTINGS.length,
    sums: CHUNKS * SUM_COUNT,
    scratch: threads * 16 * Math.max(columns, rows, sizes.largestNet),
    // The x and y of each centre: where the gradient is taken, and the solution that trails it.
    position: 2 * objects,
    major: 2 * objects,
    gradient: 2 * objects,
    halfSize: 2 * objects,
    // How far an object keeps from the left, the bottom, the right and the top of the grid.
    margins: sizes.isBounded ? 4 * objects : 0,
    // An object's area in bins, and the weight of its nets.
    charge: objects,
    pull: objects,
    netStart: netCount + 1,
    netWeight: netCount,
    pinObject: pinCount,
    pinOffset: 2 * pinCount,
    // Slots are the pins again, in the order of their objects.
    pinSlot: pinCount,
    slotStart: objects + 1,
    slotGradient: 2 * pinCount,
    // For each thread, a map of the cells' charge and one of the fillers'.
    deposits: 2 * threads * map,
    fixedDensity: map,
    spectrum: columns * (rows + 4),
    fieldX: map,
    fieldY: map,
    // At h + i, for each power of two h: 1 / (2 cos(pi (i + 1/2) / 2h)).
    secants: Math.max(columns, rows),
  };
}

export interface KernelMemory {
  readonly memory: WebAssembly.Memory;
  /** The value of each variable of `assembly/memory.ts`. */
  readonly globals: Readonly<Record<string, number>>;
  readonly arrays: KernelArrays;
}

/** Lays the arrays out in a new shared memory. */
export function allocate(sizes: Sizes): KernelMemory {
  const lengths = lengthsOf(sizes);
  const addresses: Record<string, number> = {};
  let end = CACHE_LINE;
  for (const [name, length] of Object.entries(lengths)) {
    addresses[name] = end;
    end += Math.ceil((4 * length) / CACHE_LINE) * CACHE_LINE;
  }
  const pages = Math.ceil(end / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  const views = Object.entries(lengths).map(([name, length]) => {
    const View = INTEGER_ARRAYS.some((known) => known === name) ? Int32Array : Float32Array;
    return [name, new View(memory.buffer, addresses[name], length)];
  });
  const arrays = Object.fromEntries(views) as KernelArrays;
  for (let half = 1; half < lengths.secants; half *= 2) {
    for (let i = 0; i < half; i++) {
      arrays.secants[half + i] = 0.5 / Math.cos((Math.PI * (i + 0.5)) / (2 * half));
    }
  }
  const { threads, objectCount, cellCount, netCount, columns, rows } = sizes;
  const counts = { chunks: CHUNKS, threads, objectCount, cellCount, netCount, columns, rows };
  const steps = { stride: strideOf(sizes), scratchBytes: (4 * lengths.scratch) / threads };
  return {
    memory,
    arrays,
    globals: { ...counts, boundedCount: sizes.isBounded ? objectCount : 0, ...steps, ...addresses },
  };
}
