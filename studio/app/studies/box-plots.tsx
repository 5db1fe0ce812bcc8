import type { ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { domainOf, Grid, scaleOf, type Scale } from '../charts/axis';
import { Chart } from '../charts/chart';
import { clipped, figure } from '../format';
import { paths } from '../paths';
import { cssOf } from '../shell/theme';
import type { Cell, Study } from './use-study';
import { colourOf } from './variant';

const MARGIN = { top: 8, right: 24, bottom: 26 };
const LEAST_ROW = 30;
const HALF_BOX = 9;
const NAME_LETTERS = 36;
const LETTER_PIXELS = 6.6;
/** Dots are spread over this many heights, so that equal values can all be seen. */
const LANES = 5;

function Box({ cell: { value, samples }, x }: { cell: Cell; x: Scale }): ReactNode {
  if (!value)
    return (
      <text x={x.range()[0] + 8} y={4}>
        No legal run
      </text>
    );
  const [left, right] = [x(value.lowerQuartile), x(value.upperQuartile)];
  return (
    <>
      <line x1={x(value.best)} x2={x(value.worst)} />
      <rect x={left} y={-HALF_BOX} width={right - left} height={2 * HALF_BOX} rx={2} />
      <line
        className="median"
        x1={x(value.median)}
        x2={x(value.median)}
        y1={-HALF_BOX}
        y2={HALF_BOX}
      />
      {samples.map(
        (sample, at) =>
          sample.legal &&
          sample.value !== null && (
            <circle
              key={sample.runId}
              cx={x(sample.value)}
              cy={2.5 * (((2 * at + 2) % LANES) - 2)}
              r={2.5}
              onClick={() => navigate(paths.run(sample.runId))}
            >
              <title>{`Seed ${sample.seed}: ${figure(sample.value)}`}</title>
            </circle>
          ),
      )}
    </>
  );
}

/** Quartiles, median and extremes of each variant, with a dot for each legal run that opens it. */
export function BoxPlots({ study, cells }: { study: Study; cells: readonly Cell[] }): ReactNode {
  const domain = domainOf(cells.flatMap(({ value }) => (value ? [value.best, value.worst] : [])));
  const names = cells.map(({ variant }) => clipped(variant.label, NAME_LETTERS));
  const left = 24 + LETTER_PIXELS * Math.max(...names.map(({ length }) => length));
  return (
    <Chart
      label={`Box plots of ${study.results.metric}`}
      height={MARGIN.top + MARGIN.bottom + LEAST_ROW * cells.length}
    >
      {({ width, height }) => {
        const x = scaleOf(domain, left, width - MARGIN.right);
        const y = scaleOf([0, cells.length], MARGIN.top, height - MARGIN.bottom);
        return (
          <>
            <Grid scale={x} along="x" from={y(cells.length)} to={y(0)} />
            {cells.map((cell, at) => (
              <g
                key={at}
                className="box"
                transform={`translate(0 ${y(at + 0.5)})`}
                style={{ color: cssOf(colourOf(study, cell.variant)) }}
              >
                <text className="name" x={12} y={4}>
                  <title>{cell.variant.label}</title>
                  {names[at]}
                </text>
                <Box cell={cell} x={x} />
              </g>
            ))}
          </>
        );
      }}
    </Chart>
  );
}
