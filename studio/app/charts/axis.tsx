import { scaleLinear, type ScaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { tick } from '../format';
import './charts.css';

export type Scale = ScaleLinear<number, number>;
export type Domain = readonly [number, number];

const PADDING = 0.08;

/** The span of the values with some room at both ends, even if they are all the same. */
export function domainOf(values: readonly number[]): Domain {
  if (values.length === 0) return [0, 1];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const room = PADDING * (most - least || Math.abs(most) || 1);
  return [least - room, most + room];
}

export const scaleOf = (domain: Domain, from: number, to: number): Scale =>
  scaleLinear(domain, [from, to]);

/** Labelled grid lines, which run from `from`, where the labels are, to `to`. */
export function Grid(props: {
  scale: Scale;
  along: 'x' | 'y';
  from: number;
  to: number;
}): ReactNode {
  const { scale, along, from, to } = props;
  const [start, end] = scale.range();
  const count = Math.max(2, Math.abs(end - start) / (along === 'x' ? 90 : 45));
  return (
    <g className="grid" aria-hidden>
      {scale.ticks(count).map((value) =>
        along === 'x' ? (
          <g key={value} transform={`translate(${scale(value)} 0)`}>
            <line y1={from} y2={to} />
            <text y={from + 15} textAnchor="middle">
              {tick(value)}
            </text>
          </g>
        ) : (
          <g key={value} transform={`translate(0 ${scale(value)})`}>
            <line x1={from} x2={to} />
            <text x={from - 8} y={4} textAnchor="end">
              {tick(value)}
            </text>
          </g>
        ),
      )}
    </g>
  );
}
