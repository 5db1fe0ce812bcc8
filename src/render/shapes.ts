import type { Size } from '../domain/floorplan/design.js';
import {
  brief,
  element,
  FAINT,
  heading,
  INK,
  label,
  MUTED,
  svgDocument,
  tooltip,
  type Markup,
} from './svg.js';

const COLOURS = { blue: '#6aa1d6', black: '#3d4752', pink: '#f4b6cf', red: '#d1242f' } as const;
const MEANINGS = {
  blue: 'cells',
  black: 'empty',
  pink: 'inner wiring',
  red: 'wiring to pins',
} as const;
const NAMES = ['blue', 'black', 'pink', 'red'] as const;

type Coloured = Size & Readonly<Record<keyof typeof COLOURS | 'area' | 'rows', number>>;

const PLOT = 380;
const LEFT = 76;
const TOP = 70;
const GAP = 100;
/** The plot of the shape function shows sides up to this many times that of the smallest square. */
const REACH = 3.2;
const TICKS = 4;
/** Each shape's band reaches to the next shape, and the widest one's is this wide. */
const LAST_BAND = 8;
const DIGITS = 3;

/** A shape function with any real layouts, and beside it what the area is made of at each width. */
export function renderShapes(
  shapes: readonly Coloured[],
  layouts: readonly Size[],
  title: string,
): string {
  const limit = niceAbove(REACH * Math.sqrt(Math.min(...shapes.map(({ area }) => area))));
  const within = shapes.filter(({ width, height }) => width <= limit && height <= limit);
  const shown = within.length > 0 ? within : shapes.slice(0, 1);
  const tallest = niceAbove(Math.max(...shown.map(({ area }) => area)));
  const x = (width: number): number => (PLOT * Math.min(limit, width)) / limit;
  const y = (value: number, most: number): number => PLOT * (1 - Math.min(1, value / most));

  const stairs = shown
    .map(({ width, height }) => `H${x(width).toFixed(1)}V${y(height, limit).toFixed(1)}`)
    .join('');
  const border = element('path', {
    d: `M${x(shown[0].width).toFixed(1)} 0${stairs}H${PLOT}V0z`,
    fill: '#e8f0f9',
    stroke: COLOURS.blue,
  });
  const corners = shown.map(({ width, height, rows }) =>
    element(
      'circle',
      { cx: x(width), cy: y(height, limit), r: 2.2, fill: INK },
      tooltip(`${brief(width, DIGITS)} × ${brief(height, DIGITS)}, ${rows} rows`),
    ),
  );
  const real = layouts.map(({ width, height }) =>
    element(
      'circle',
      { cx: x(width), cy: y(height, limit), r: 4, fill: 'none', stroke: COLOURS.red },
      tooltip('a real layout'),
    ),
  );
  const bandsEnd = Math.min(PLOT, x(shown[shown.length - 1].width) + LAST_BAND);
  const bands = NAMES.toReversed().map((colour) => {
    const upTo = (shape: Coloured): number =>
      NAMES.slice(0, NAMES.indexOf(colour) + 1).reduce((sum, name) => sum + shape[name], 0);
    const outline = shown.map((shape) => `V${y(upTo(shape), tallest).toFixed(1)}`);
    const d = shown.map(
      ({ width }, place) =>
        `${place === 0 ? `M${x(width).toFixed(1)} ${PLOT}` : `H${x(width).toFixed(1)}`}${outline[place]}`,
    );
    return element('path', {
      d: `${d.join('')}H${bandsEnd.toFixed(1)}V${PLOT}z`,
      fill: COLOURS[colour],
    });
  });
  const legend = NAMES.flatMap((colour, place) => [
    element('rect', { x: 88 * place, y: -20, width: 10, height: 10, fill: COLOURS[colour] }),
    label(88 * place + 14, -11, MEANINGS[colour], { fill: MUTED, 'font-size': 11 }),
  ]);

  return svgDocument(
    LEFT + 2 * PLOT + GAP + 30,
    TOP + PLOT + 52,
    title,
    heading(LEFT, 30, `Shape function of ${title}`, 68),
    plot(LEFT, limit, limit, 'height', [border, ...corners, ...real]),
    plot(LEFT + PLOT + GAP, limit, tallest, 'area', [...bands, ...legend]),
  );
}

/** The next value above that divides into `TICKS` round steps. */
function niceAbove(value: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(value / TICKS));
  return (
    TICKS *
    magnitude *
    ([1, 1.5, 2, 2.5, 4, 5, 7.5].find((step) => TICKS * step * magnitude >= value) ?? 10)
  );
}

function plot(
  left: number,
  right: number,
  top: number,
  quantity: string,
  content: Markup[],
): Markup {
  const small = { fill: MUTED, 'font-size': 11 };
  const ticks = Array.from({ length: TICKS + 1 }, (_, tick) => {
    const at = (PLOT * tick) / TICKS;
    return [
      element('path', { d: `M${at} 0V${PLOT}M0 ${at}H${PLOT}`, stroke: FAINT }),
      label(at, PLOT + 16, brief((right * tick) / TICKS, DIGITS), {
        ...small,
        'text-anchor': 'middle',
      }),
      label(-6, PLOT - at + 4, brief((top * tick) / TICKS, DIGITS), {
        ...small,
        'text-anchor': 'end',
      }),
    ];
  });
  const names = [
    label(PLOT / 2, PLOT + 36, 'width', { 'text-anchor': 'middle' }),
    label(-6, -12, quantity, { 'text-anchor': 'end' }),
  ];
  return element('g', { transform: `translate(${left} ${TOP})` }, ticks, content, names);
}
