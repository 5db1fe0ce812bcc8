import {
  categoryColour,
  clipped,
  element,
  FAINT,
  grouped,
  heading,
  label,
  MUTED,
  svgDocument,
  tooltip,
  type Markup,
} from './svg.js';

/** One net of a path. Times are in ns. */
interface Step {
  readonly net: string;
  readonly cell?: string;
  readonly cellType?: string;
  readonly edge: string;
  readonly delay: number;
  readonly arrival: number;
}

const WIDTH = 960;
const MARGIN = 24;
/** Where the time axis begins and ends. */
const LEFT = 330;
const RIGHT = WIDTH - 90;
const ROW = 18;
const STRIPS_TOP = 70;
const ROWS_TOP = 150;
const MAX_ROWS = 400;
const CHANGED = categoryColour(0);
const KEPT = '#a9b4c0';

const ns = (time: number): string => `${Number(time.toPrecision(4))} ns`;
const lengthOf = (steps: readonly Step[]): number => steps.at(-1)?.arrival ?? 0;

/**
 * The longest path before and after sizing as two strips, and below them a row for each gate of the
 * latter. `former` has the old type of each cell that has changed.
 */
export function renderCriticalPath(
  before: readonly Step[],
  after: readonly Step[],
  former: ReadonlyMap<string, string>,
  title: string,
): string {
  const scale = (RIGHT - LEFT) / (Math.max(lengthOf(before), lengthOf(after)) || 1);
  const bar = (step: Step, y: number, oldType: string | undefined): Markup =>
    element(
      'rect',
      {
        x: LEFT + scale * Math.min(step.arrival - step.delay, step.arrival),
        y,
        width: Math.max(scale * Math.abs(step.delay), 1),
        height: ROW - 4,
        fill: oldType === undefined ? KEPT : CHANGED,
        stroke: '#fff',
        'stroke-width': 0.5,
      },
      tooltip(
        `${step.cell ?? step.net}: ${typeText(step, oldType)}, ${step.edge}s in ${ns(step.delay)}, at ${ns(step.arrival)}`,
      ),
    );
  const oldTypeOf = ({ cell }: Step): string | undefined =>
    cell === undefined ? undefined : former.get(cell);
  const strip = (
    name: string,
    steps: readonly Step[],
    y: number,
    old: typeof oldTypeOf,
  ): Markup[] => [
    label(LEFT - 10, y + 11, name, { 'text-anchor': 'end' }),
    ...steps.map((step) => bar(step, y, old(step))),
    label(LEFT + scale * lengthOf(steps) + 6, y + 11, ns(lengthOf(steps)), { 'font-weight': 600 }),
  ];
  const rows = after.slice(0, MAX_ROWS).map((step, index) => {
    const y = ROWS_TOP + index * ROW;
    const oldType = oldTypeOf(step);
    return element(
      'g',
      {},
      element('line', { x1: LEFT, x2: RIGHT, y1: y + 7, y2: y + 7, stroke: FAINT }),
      label(MARGIN, y + 11, clipped(step.cell ?? step.net, 14)),
      label(MARGIN + 104, y + 11, clipped(typeText(step, oldType), 28), {
        fill: oldType === undefined ? MUTED : CHANGED,
      }),
      bar(step, y, oldType),
      label(WIDTH - MARGIN, y + 11, step.arrival.toFixed(3), { 'text-anchor': 'end', fill: MUTED }),
    );
  });
  const more =
    after.length > MAX_ROWS
      ? `; the first ${MAX_ROWS} of ${grouped(after.length)} steps are listed`
      : '';
  return svgDocument(
    WIDTH,
    ROWS_TOP + rows.length * ROW + MARGIN,
    title,
    heading(MARGIN, 30, title, 80),
    label(
      MARGIN,
      50,
      `The critical path. Gates changed in the whole circuit: ${grouped(former.size)}, blue on this path${more}.`,
      { fill: MUTED },
    ),
    strip('before', before, STRIPS_TOP, () => undefined),
    strip('after', after, STRIPS_TOP + ROW + 6, oldTypeOf),
    label(WIDTH - MARGIN, ROWS_TOP - 8, 'arrival, ns', { 'text-anchor': 'end', fill: MUTED }),
    rows,
  );
}

function typeText({ cellType = 'input' }: Step, oldType: string | undefined): string {
  return oldType === undefined ? cellType : `${oldType} → ${cellType}`;
}
