import type { Location, Terminal } from '../../domain/design/physical.js';
import type { Blockage, Group, Lines, Plan, SiteRow, Tracks } from '../../domain/design/plan.js';
import type { Wire } from '../../domain/design/wires.js';
import type { Worded } from '../../domain/design/wording.js';
import { cornersOf, ORIENTATIONS, type Box, type Point } from '../../domain/place/geometry.js';
import type { Via, WireRule } from '../../domain/place/layers.js';
import type { Region } from '../../domain/place/layout.js';
import type { Spellings } from './def-spellings.js';

const point = ([x, y]: Point): string => `( ${x} ${y} )`;
const corners = (box: Box): string => cornersOf(box).map(point).join(' ');
/** The words, if their last is there. */
const optional = (...words: (string | number | undefined)[]): string =>
  words.at(-1) === undefined ? '' : ` ${words.join(' ')}`;

export function locationClause(location: Location | undefined): string {
  if (!location) return '+ UNPLACED';
  const { status, at, orientation } = location;
  return `+ ${status.toUpperCase()} ${point(at)} ${ORIENTATIONS[orientation]}`;
}

export function terminalClauses(terminals: readonly Terminal[]): string {
  const clauses = terminals.flatMap(({ shapes, location }) => [
    ...(terminals.length > 1 || shapes.length > 1 ? [' + PORT'] : []),
    ...shapes.map(
      (shape) => ` + LAYER ${shape.layer}${optional('SPACING', shape.spacing)} ${corners(shape)}`,
    ),
    location ? ` ${locationClause(location)}` : '',
  ]);
  return clauses.join('');
}

/** `ruleOf` names the rule that gives a tapered wire its width, unless that is the layer's own. */
export function wireClauses(
  wires: readonly Wire[],
  isSpecial: boolean,
  ruleOf: (layer: string, width: number) => string | undefined,
): string {
  function path(wire: Wire): string {
    const flush = isSpecial ? ' 0' : '';
    if (wire.kind === 'via') {
      const turn = wire.orientation === 0 ? '' : ` ${ORIENTATIONS[wire.orientation]}`;
      return `${wire.layer ?? ''}${flush} ${point(wire.at)} ${wire.via}${turn}`;
    }
    if (wire.kind === 'patch') {
      const { layer, left, bottom, right, top } = wire;
      return `${layer} ${point([left, bottom])} RECT ( 0 0 ${right - left} ${top - bottom} )`;
    }
    const { layer, width, reach } = wire;
    const ends = [wire.from, wire.to].map(
      ([x, y], end) => `( ${x} ${y}${optional(reach?.[end])} )`,
    );
    const rule = isSpecial || width === undefined ? undefined : ruleOf(layer, width);
    const taper = rule === undefined ? ' TAPER' : ` TAPERRULE ${rule}`;
    const size = isSpecial ? ` ${width ?? 0}` : width === undefined ? '' : taper;
    return `${layer}${size} ${ends.join(' ')}`;
  }

  let open: string | undefined;
  const clauses = wires.map((wire) => {
    const [former, status] = [open, `\n  + ${wire.status.toUpperCase()}`];
    open = undefined;
    if (isSpecial && wire.kind === 'patch')
      return `${status} + RECT ${wire.layer} ${corners(wire)}`;
    if (wire.kind === 'via' && wire.layer === undefined)
      return `${status} + VIA ${wire.via} ${ORIENTATIONS[wire.orientation]} ${point(wire.at)}`;
    open = status;
    return `${former === status ? '\n    NEW' : status} ${path(wire)}`;
  });
  return clauses.join('');
}

/** The statements and entries of a plan by their keyword, each with what comes before it. */
export function planTexts(plan: Plan, spellings: Spellings): Record<string, string[]> {
  const each = <Item extends Worded>(
    items: Iterable<Item>,
    write: (item: Item) => string,
  ): string[] => Array.from(items, (item) => item.text ?? `\n${write(item)} ;`);
  const lines = ({ axis, start, count, step }: Lines): string =>
    `${axis.toUpperCase()} ${start} DO ${count} STEP ${step}`;
  const row = ({ name, site, origin, orientation, count, step }: SiteRow): string => {
    const steps = step.some(Boolean) ? ` STEP ${step.join(' ')}` : '';
    return `ROW ${spellings.plain(name)} ${spellings.plain(site)} ${origin.join(' ')} ${ORIENTATIONS[orientation]} DO ${count.join(' BY ')}${steps}`;
  };
  const tracks = (own: Tracks): string =>
    `TRACKS ${lines(own)}${optional('LAYER', own.layers.join(' ') || undefined)}`;
  const via = ({ name, shapes }: Via): string =>
    `- ${name}${shapes.map((shape) => ` + RECT ${shape.layer} ${corners(shape)}`).join('')}`;
  const rule = ({ name, layers, vias }: WireRule): string => {
    const widths = [...layers].map(
      ([layer, { width, spacing }]) =>
        ` + LAYER ${layer} WIDTH ${width}${optional('SPACING', spacing)}`,
    );
    return `- ${name}${[...widths, ...vias.map((own) => ` + VIA ${own}`)].join('')}`;
  };
  const region = ({ name, boxes, type }: Region): string =>
    `- ${spellings.plain(name)} ${boxes.map(corners).join(' ')}${optional('+ TYPE', type?.toUpperCase())}`;
  const group = ({ name, members, region: own, clauses = '' }: Group): string =>
    `- ${[spellings.plain(name), ...members].join(' ')}${optional('+ REGION', own && spellings.plain(own))}${clauses}`;
  const blockage = ({ layer, limit, density, component, spacing, boxes }: Blockage): string =>
    [
      layer === undefined ? '- PLACEMENT' : `- LAYER ${layer}`,
      optional('+', limit?.toUpperCase()) + optional(density),
      optional('+ COMPONENT', component) + optional('+ SPACING', spacing),
      ...boxes.map((box) => ` RECT ${corners(box)}`),
    ].join('');
  return {
    DIEAREA: each(
      plan.die ? [plan.die] : [],
      (die) => `DIEAREA ${die.corners.map(point).join(' ')}`,
    ),
    ROW: each(plan.rows, row),
    TRACKS: each(plan.tracks, tracks),
    GCELLGRID: each(plan.gcells, (own) => `GCELLGRID ${lines(own)}`),
    VIAS: each(plan.vias.values(), via),
    NONDEFAULTRULES: each(plan.wireRules.values(), rule),
    REGIONS: each(plan.regions, region),
    GROUPS: each(plan.groups, group),
    BLOCKAGES: each(plan.blockages, blockage),
  };
}
