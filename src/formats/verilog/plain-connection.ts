import type { Place, TextFile } from '../text/text-file.js';
import type { Connection, Range, Signal } from './syntax.js';

/** `.PIN(wire)` or `.PIN(bus[3])`, with no comment in it. Sticky. */
export const PLAIN_CONNECTION =
  /(\.([a-z_]\w*) ?\( ?)(?:([a-z_][\w$]*)|\\(\S+) ) ?(?:\[(\d{1,9})\] ?)?\)/iy;

/** Most of a netlist is such connections, so one object is the connection, its signal and their place. */
export class PlainConnection implements Connection, Signal, Place {
  readonly kind = 'signal';

  constructor(
    readonly pin: string,
    readonly name: string,
    readonly range: Range | undefined,
    readonly file: TextFile,
    readonly offset: number,
  ) {}

  get value(): Signal {
    return this;
  }

  get place(): Place {
    return this;
  }
}
