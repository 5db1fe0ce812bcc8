import { scaleLinear } from 'd3-scale';
import type { Palette, Token } from '../shell/theme';
import type { HeatLayer } from './scene';

/** The colour at each load up to 1. Anything above has the one colour of overflow. */
export const RAMPS: Record<HeatLayer['measure'], readonly (readonly [number, Token])[]> = {
  congestion: [
    [0, 'heat-none'],
    [0.7, 'heat-some'],
    [0.85, 'heat-high'],
    [1, 'heat-full'],
  ],
  density: [
    [0, 'heat-none'],
    [1, 'heat-some'],
  ],
};

/** Cells that overlap on their way are no cause for alarm, as wires that do not fit are. */
export const OVERFLOW: Record<HeatLayer['measure'], Token> = {
  congestion: 'heat-over',
  density: 'heat-crowded',
};

/** Rounding can put a full bin just above 1. */
const OVER = 1.001;
const SHADES = 50;

export const rowsOf = ({ values, columns }: HeatLayer): number =>
  Math.ceil(values.length / columns);

/** The grid as an image, with a pixel for each of its cells. */
export function heatImage(layer: HeatLayer, palette: Palette): OffscreenCanvas {
  const { columns, values, measure } = layer;
  const ramp = scaleLinear(
    RAMPS[measure].map(([load]) => load),
    RAMPS[measure].map(([, token]) => palette.colour(token)),
  );
  const colours = Array.from({ length: SHADES + 1 }, (_, shade) => ramp(shade / SHADES));
  const pixels = [...colours, palette.colour(OVERFLOW[measure])].map((colour) => [
    ...(colour.match(/\d+/g) ?? []).map(Number),
    255,
  ]);
  const image = new ImageData(columns, Math.max(1, rowsOf(layer)));
  values.forEach((load, cell) => {
    const row = image.height - 1 - Math.floor(cell / columns);
    const shade = load > OVER ? SHADES + 1 : Math.round(Math.max(0, load) * SHADES);
    image.data.set(pixels[shade], 4 * (row * columns + (cell % columns)));
  });
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}
