export type Direction = 'input' | 'output' | 'inout';

/** What a pin, a port or a net is for. */
export type Use = 'signal' | 'clock' | 'power' | 'ground';

/** Bits named `name[left]` to `name[right]`. The right one is the least significant. */
export interface Bus {
  readonly name: string;
  readonly left: number;
  readonly right: number;
  readonly isSigned?: boolean;
}

/** One bit at the edge of a design. */
export interface Port {
  readonly name: string;
  readonly direction: Direction;
  readonly use: Use;
  readonly net: number;
  /** Without one, brackets in the name are only text. */
  readonly bus?: Bus;
}

export const widthOf = ({ left, right }: Pick<Bus, 'left' | 'right'>): number =>
  Math.abs(left - right) + 1;

/** The numbers of a bus's bits, the rightmost first. */
export function bitNumbers(bus: Pick<Bus, 'left' | 'right'>): number[] {
  const step = bus.left >= bus.right ? 1 : -1;
  return Array.from({ length: widthOf(bus) }, (_, at) => bus.right + at * step);
}

export const bitNames = (bus: Bus): string[] => bitNumbers(bus).map((bit) => `${bus.name}[${bit}]`);

/**
 * For a format that declares no buses: the bus that each name belongs to, if names such as `a[0]`
 * and `a[1]` make a whole one. Its left bit is the highest, unless the names `areOrdered` from
 * the right and descend.
 */
export function busesAmong(names: readonly string[], areOrdered = false): (Bus | undefined)[] {
  const bitsOf = new Map<string, number[]>();
  const stems = names.map((name) => {
    const [, stem, bit] = /^(.+)\[(0|[1-9]\d{0,8})\]$/.exec(name) ?? [];
    if (!bit) return undefined;
    const bits = bitsOf.get(stem) ?? [];
    bitsOf.set(stem, bits);
    bits.push(Number(bit));
    return stem;
  });
  for (const name of names) bitsOf.delete(name);
  const buses = new Map<string | undefined, Bus>();
  for (const [name, bits] of bitsOf) {
    const descends = areOrdered && bits.every((bit, at) => bit === bits[0] - at);
    const [right] = descends ? bits : bits.sort((a, b) => a - b);
    if (descends || bits.every((bit, at) => bit === right + at))
      buses.set(name, { name, left: bits[bits.length - 1], right });
  }
  return stems.map((stem) => buses.get(stem));
}
