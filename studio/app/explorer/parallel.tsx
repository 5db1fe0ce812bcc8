import type { ReactNode } from 'react';
import { scaleOf } from '../charts/axis';
import { Chart } from '../charts/chart';
import { clipped, tick } from '../format';
import { Panel } from '../ui/page';
import type { Size } from '../ui/use-size';
import { AimHandle } from './aim-handle';
import { AIMS, lookOf, type FrontProps, type Member } from './front';

const MARGIN = { side: 84, top: 36, bottom: 16 };
const TICKS = 3;
const NAME_LETTERS = 22;

function Plot({ front, size }: { front: FrontProps; size: Size }): ReactNode {
  const { axes, domains, members, onSelect } = front;
  const x = scaleOf([0, axes.length - 1], MARGIN.side, size.width - MARGIN.side);
  const bottom = size.height - MARGIN.bottom;
  const scales = domains.map((domain) => scaleOf(domain, bottom, MARGIN.top));
  const pointsOf = ({ values }: Member): string =>
    values.map((value, at) => `${x(at)},${scales[at](value)}`).join(' ');
  return (
    <>
      {members.map((member) => (
        <polyline
          key={member.key}
          className={lookOf(front, member)}
          points={pointsOf(member)}
          onClick={() => onSelect(member)}
        />
      ))}
      {axes.map((axis, at) => (
        <g key={axis.costModel} className="parallel-axis" transform={`translate(${x(at)} 0)`}>
          <text className="name" y={18} textAnchor="middle">
            {clipped(axis.costModel, NAME_LETTERS)}
          </text>
          <line y1={MARGIN.top} y2={bottom} />
          {scales[at].ticks(TICKS).map((value) => (
            <text key={value} x={-10} y={scales[at](value) + 4} textAnchor="end">
              {tick(value)}
            </text>
          ))}
          {AIMS.map((kind) => (
            <AimHandle key={kind} {...{ front, kind }} axis={at} scale={scales[at]} along="y">
              <rect className="grip" x={-10} y={-9} width={70} height={18} />
              <path d="M-6 0L3 -6H10V6H3Z" />
              <text x={15} y={4}>
                {axis[kind] === null ? kind : tick(axis[kind])}
              </text>
            </AimHandle>
          ))}
        </g>
      ))}
    </>
  );
}

/** Every term at once: a member is a line across them. */
export function Parallel({ front, tools }: { front: FrontProps; tools: ReactNode }): ReactNode {
  return (
    <Panel title="All terms" className="parallel" tools={tools}>
      <Chart label="Parallel coordinates of the front">
        {(size) => <Plot front={front} size={size} />}
      </Chart>
    </Panel>
  );
}
