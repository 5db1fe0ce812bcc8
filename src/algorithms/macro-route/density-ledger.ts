import type { MacroRouteInstance } from '../../domain/macro-route/instance.js';
import type { Alternatives } from './alternatives.js';

/**
 * Exact channel densities for one choice of routes after another. Only the nets whose choice has
 * changed are taken out and put in, and only the channels that they touch are looked at again.
 */
export class DensityLedger {
  /** Density peaks where some span ends, so each channel counts wires at those places only. */
  private readonly placeStart: Int32Array;
  private readonly wires: Int32Array;
  /** By net and route, triples of a channel and its first and last place. */
  private readonly covers: Int32Array[][];
  /** The route of each net that is counted now, or -1. */
  private readonly counted: Int32Array;
  private readonly densities: Int32Array;
  private readonly isStale: Uint8Array;

  constructor({ channels }: MacroRouteInstance, alternatives: Alternatives) {
    const ends = channels.map(() => new Set<number>());
    for (const { channel, from, to } of alternatives.flat(2)) ends[channel].add(from).add(to);
    this.placeStart = new Int32Array(channels.length + 1);
    const placeOf = ends.map((places, channel) => {
      const first = this.placeStart[channel];
      this.placeStart[channel + 1] = first + places.size;
      return new Map([...places].sort((a, b) => a - b).map((at, rank) => [at, first + rank]));
    });
    this.covers = alternatives.map((routes) =>
      routes.map((spans) =>
        Int32Array.from(
          spans.flatMap(({ channel, from, to }) =>
            to > from
              ? [channel, placeOf[channel].get(from) ?? 0, placeOf[channel].get(to) ?? 0]
              : [],
          ),
        ),
      ),
    );
    this.wires = new Int32Array(this.placeStart[channels.length]);
    this.counted = new Int32Array(alternatives.length).fill(-1);
    this.densities = new Int32Array(channels.length);
    this.isStale = new Uint8Array(channels.length);
  }

  /** In an array that the next call overwrites. */
  densitiesFor(choice: Int32Array): Int32Array {
    const { counted, covers, densities, isStale, placeStart, wires } = this;
    for (let net = 0; net < choice.length; net++) {
      if (choice[net] === counted[net]) continue;
      if (counted[net] >= 0) this.add(covers[net][counted[net]], -1);
      this.add(covers[net][choice[net]], 1);
      counted[net] = choice[net];
    }
    for (let channel = isStale.indexOf(1); channel >= 0; channel = isStale.indexOf(1, channel)) {
      let density = 0;
      for (let place = placeStart[channel]; place < placeStart[channel + 1]; place++)
        density = Math.max(density, wires[place]);
      densities[channel] = density;
      isStale[channel] = 0;
    }
    return densities;
  }

  private add(cover: Int32Array, times: number): void {
    for (let at = 0; at < cover.length; at += 3) {
      this.isStale[cover[at]] = 1;
      for (let place = cover[at + 1]; place <= cover[at + 2]; place++) this.wires[place] += times;
    }
  }
}
