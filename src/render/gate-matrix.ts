import type { MatrixLayout } from '../domain/gate-matrix/layout.js';
import {
  categoryColour,
  element,
  FAINT,
  grouped,
  heading,
  label,
  MUTED,
  svgDocument,
  tooltip,
} from './svg.js';

const PITCH = 22;
const MARGIN = 44;
const TOP = 84;
const LEAST_WIDTH = 420;

/** Gates as vertical lines, and each net as a wire on its track with a dot at every contact. */
export function renderGateMatrix({ order, tracks, wires }: MatrixLayout, title: string): string {
  const x = (column: number): number => MARGIN + PITCH * (column + 0.5);
  const y = (track: number): number => TOP + PITCH * (track + 0.5);
  const bottom = TOP + PITCH * tracks;
  const small = { 'font-size': 10, fill: MUTED };
  const lengthOf = ({ columns }: (typeof wires)[0]): number =>
    columns[columns.length - 1] - columns[0];

  const gates = order.map((gate, column) =>
    element(
      'g',
      {},
      tooltip(`gate ${gate}, column ${column}`),
      element('path', { d: `M${x(column)} ${TOP}V${bottom}`, stroke: FAINT, 'stroke-width': 6 }),
      label(x(column), TOP - 8, String(gate), { ...small, 'text-anchor': 'middle' }),
    ),
  );
  const trackNumbers = Array.from({ length: tracks }, (_, track) =>
    label(MARGIN - 8, y(track) + 3, String(track), { ...small, 'text-anchor': 'end' }),
  );
  const nets = wires.map((wire) => {
    const { net, track, columns } = wire;
    const colour = categoryColour(net);
    return element(
      'g',
      { fill: colour },
      tooltip(`net ${net}: track ${track}, length ${lengthOf(wire)}`),
      element('path', {
        d: `M${x(columns[0])} ${y(track)}h${PITCH * lengthOf(wire)}`,
        stroke: colour,
        'stroke-width': 3,
      }),
      columns.map((column) => element('circle', { cx: x(column), cy: y(track), r: 4.5 })),
    );
  });
  const length = wires.reduce((sum, wire) => sum + lengthOf(wire), 0);
  return svgDocument(
    Math.max(LEAST_WIDTH, 2 * MARGIN + PITCH * order.length),
    bottom + MARGIN / 2,
    title,
    heading(MARGIN, 28, title, 40),
    label(MARGIN, 48, `${order.length} gates, ${tracks} tracks, net length ${grouped(length)}`, {
      fill: MUTED,
    }),
    gates,
    trackNumbers,
    nets,
  );
}
