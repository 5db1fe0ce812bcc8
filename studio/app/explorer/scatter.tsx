import { useState, type ReactNode } from 'react';
import { Grid, scaleOf } from '../charts/axis';
import { Chart } from '../charts/chart';
import { figure } from '../format';
import { Select } from '../ui/choices';
import { Panel } from '../ui/page';
import type { Size } from '../ui/use-size';
import { AimHandle } from './aim-handle';
import { AIMS, lookOf, type FrontProps } from './front';

const MARGIN = { left: 56, right: 20, top: 14, bottom: 26 };

function Plot({
  front,
  across,
  up,
  size,
}: {
  front: FrontProps;
  across: number;
  up: number;
  size: Size;
}): ReactNode {
  const { axes, domains, members, onSelect } = front;
  const { left, top } = MARGIN;
  const [right, bottom] = [size.width - MARGIN.right, size.height - MARGIN.bottom];
  const [x, y] = [scaleOf(domains[across], left, right), scaleOf(domains[up], bottom, top)];
  const rule = (ends: Record<string, number>): ReactNode => (
    <>
      <line className="grip" {...ends} />
      <line className="rule" {...ends} />
    </>
  );
  return (
    <>
      <Grid scale={x} along="x" from={bottom} to={top} />
      <Grid scale={y} along="y" from={left} to={right} />
      {AIMS.map((kind) => (
        <g key={kind}>
          <AimHandle {...{ front, kind }} axis={across} scale={x} along="x" echo>
            {rule({ y1: top, y2: bottom })}
          </AimHandle>
          <AimHandle {...{ front, kind }} axis={up} scale={y} along="y" echo>
            {rule({ x1: left, x2: right })}
          </AimHandle>
        </g>
      ))}
      {members.map((member) => (
        <circle
          key={member.key}
          className={lookOf(front, member)}
          cx={x(member.values[across])}
          cy={y(member.values[up])}
          r={4.5}
          onClick={() => onSelect(member)}
        >
          <title>
            {axes
              .map(({ costModel }, at) => `${costModel} ${figure(member.values[at])}`)
              .join('\n')}
          </title>
        </circle>
      ))}
    </>
  );
}

/** The front along any two of its terms. */
export function Scatter({ front }: { front: FrontProps }): ReactNode {
  const [across, setAcross] = useState(0);
  const [up, setUp] = useState(front.axes.length - 1);
  const options = front.axes.map(({ costModel }, at) => [String(at), costModel] as const);
  const choice = (
    <>
      <Select
        aria-label="Vertical axis"
        options={options}
        value={up}
        onChange={(at) => setUp(Number(at))}
      />
      <span className="muted small">against</span>
      <Select
        aria-label="Horizontal axis"
        options={options}
        value={across}
        onChange={(at) => setAcross(Number(at))}
      />
    </>
  );
  return (
    <Panel title="Front" className="scatter" tools={choice}>
      <Chart label="Scatter plot of the front">
        {(size) => <Plot {...{ front, across, up, size }} />}
      </Chart>
    </Panel>
  );
}
