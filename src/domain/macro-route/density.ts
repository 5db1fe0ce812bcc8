import type { ChannelRoutes, MacroRouteInstance } from './instance.js';

/** The most intervals that share a point. Ends count, and so do gaps within the tolerance. */
export function densityOf(
  intervals: readonly (readonly [number, number])[],
  tolerance = 0,
): number {
  const starts = Float64Array.from(intervals, ([from]) => from).sort();
  const ends = Float64Array.from(intervals, ([, to]) => to).sort();
  let density = 0;
  for (let opened = 0, closed = 0; opened < starts.length; opened++) {
    while (ends[closed] + tolerance < starts[opened]) closed++;
    density = Math.max(density, opened + 1 - closed);
  }
  return density;
}

/** For each channel, the tracks that it needs when each layer carries one direction. */
export function channelDensities(
  { channels }: MacroRouteInstance,
  routes: ChannelRoutes,
): Int32Array {
  const intervals = channels.map((): [number, number][] => []);
  for (const { channel, from, to } of routes.flat())
    if (to > from) intervals[channel].push([from, to]);
  return Int32Array.from(intervals, (inChannel) => densityOf(inChannel));
}
