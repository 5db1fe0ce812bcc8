import { useEffect, useEffectEvent, useMemo, useRef, type ReactNode } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { duration, figure, tick } from '../format';
import { palette, type Palette, type Token } from '../shell/theme';
import { useStore } from '../store';
import { useSize, type Size } from '../ui/use-size';
import './charts.css';

/** Values that span more than this ratio get a logarithmic axis. */
const LOG_RATIO = 50;
/** uPlot declares an enum for this, but has none at run time. */
const LOGARITHMIC: object = { distr: 3 };
const BAND_OPACITY = 0.16;

export interface Curve {
  readonly label: string;
  readonly colour: Token;
  readonly seconds: number[];
  readonly values: number[];
  readonly band?: { readonly low: number[]; readonly high: number[] };
}

const columnsOf = ({ values, band }: Curve): number[][] =>
  band ? [values, band.high, band.low] : [values];

function isSteep(curves: readonly Curve[]): boolean {
  const all = curves.flatMap(columnsOf).flat();
  const least = all.reduce((a, b) => Math.min(a, b), Infinity);
  return least > 0 && all.some((value) => value > LOG_RATIO * least);
}

/** The legend shows a curve's latest value at the pointer, or without one its last. */
const pointedAt =
  (format: typeof figure): uPlot.Series.Value =>
  ({ data }, _, series, index) =>
    format(
      Array.from(data[series]).findLast((value, at) => value != null && at <= (index ?? Infinity)),
    );

function optionsOf(curves: readonly Curve[], colours: Palette, size: Size): uPlot.Options {
  const axis: uPlot.Axis = {
    stroke: colours.colour('muted'),
    font: '11px "Inter Variable", sans-serif',
    grid: { stroke: colours.colour('line'), width: 1 },
    ticks: { show: false },
    gap: 4,
  };
  const series: uPlot.Series[] = [{ label: 'Time', value: pointedAt(duration) }];
  const bands: uPlot.Band[] = [];
  const paths = uPlot.paths.stepped?.({ align: 1 });
  for (const { label, colour, band } of curves) {
    const stroke = colours.colour(colour);
    // A curve of one point has no line to show.
    const show = ({ data }: uPlot, at: number): boolean =>
      Array.from(data[at]).filter((value) => value != null).length === 1;
    const points = { show, fill: stroke };
    series.push({ label, stroke, width: 1.75, paths, points, value: pointedAt(figure) });
    if (!band) continue;
    const edge = { class: 'band-edge', width: 0, paths, points: { show: false } };
    const count = series.push(edge, { ...edge });
    bands.push({ series: [count - 2, count - 1], fill: colours.colour(colour, BAND_OPACITY) });
  }
  const labels =
    (suffix: string): uPlot.Axis.DynamicValues =>
    (_, values: (number | null)[]) =>
      values.map((value) => (value === null ? '' : tick(value) + suffix));
  return {
    ...size,
    series,
    bands,
    padding: [10, 18, 0, 0],
    scales: { x: { time: false }, y: isSteep(curves) ? LOGARITHMIC : {} },
    axes: [
      { ...axis, size: 24, space: 60, values: labels(' s') },
      { ...axis, size: 54, space: 28, values: labels('') },
    ],
    cursor: { y: false, points: { show: false } },
  };
}

function strokeOf(plot: uPlot, index: number): string {
  const { stroke } = plot.series[index];
  return (typeof stroke === 'function' ? stroke(plot, index) : stroke) as string;
}

/** Values over a run's time. Dragging zooms in, and a double click zooms out. */
export function TimePlot({
  curves,
  label,
}: {
  curves: readonly Curve[];
  label: string;
}): ReactNode {
  const [holder, size] = useSize();
  const legend = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const colours = useStore(palette);
  const data = useMemo(
    () => uPlot.join(curves.map((curve) => [curve.seconds, ...columnsOf(curve)])),
    [curves],
  );

  const create = useEffectEvent((target: HTMLElement) => {
    const mount = (_: uPlot, table: HTMLElement): void => legend.current?.replaceChildren(table);
    const markers = { width: 0, fill: strokeOf };
    const options = { ...optionsOf(curves, colours, size), legend: { mount, markers } };
    return new uPlot(options, data, target);
  });
  // New points only need new data. Anything else needs a new plot.
  const shape = JSON.stringify([
    isSteep(curves),
    curves.map((curve) => [curve.label, curve.colour]),
  ]);
  useEffect(() => {
    if (!holder.current || size.width === 0) return undefined;
    const own = (plot.current = create(holder.current));
    return () => own.destroy();
  }, [holder, shape, colours, size]);
  useEffect(() => plot.current?.setData(data), [data]);

  return (
    <figure className="time-plot" aria-label={label}>
      <div ref={holder} className="chart" />
      <div ref={legend} />
    </figure>
  );
}
