import { EPSILON, INVERTED, SIDEWAYS, type Box } from '../place/geometry.js';
import { rowHeightOf, type CellRules, type Row } from '../place/layout.js';
import {
  boxInUnits,
  inUnits,
  type Macro,
  type Rails,
  type Technology,
} from '../place/technology.js';
import type { LaidOut } from './laid-out.js';
import type { SiteRow } from './plan.js';
import { fitsPattern, isPattern, unescaped, withDivider } from './wording.js';

/** The supplies below and above an upright row: those of most cells that are as high as its site. */
function railsOf({ macros }: Technology, height: number): Rails | undefined {
  const votes = new Map<string, { rails: Rails; count: number }>();
  for (const { isCore, rails, height: own } of macros.values()) {
    if (!isCore || own !== height || !rails[0] || !rails[1]) continue;
    votes.set(rails.join(), { rails, count: (votes.get(rails.join())?.count ?? 0) + 1 });
  }
  return [...votes.values()].sort((a, b) => b.count - a.count).at(0)?.rails;
}

/** Whether its sites stand side by side, and upright or upside down. */
export const isLevel = ({ count, orientation }: SiteRow): boolean =>
  count[1] <= 1 && !(orientation & SIDEWAYS);

export function rowsOf(
  rows: readonly SiteRow[],
  technology: Technology,
  unitsPerMicron: number,
): Row[] {
  const known = new Map<string, Rails | undefined>();
  return rows.map(({ site, origin: [left, bottom], orientation, count, step: stated }) => {
    const { width = 0, height = 0 } = technology.sites.get(site) ?? {};
    if (!known.has(site)) known.set(site, railsOf(technology, height));
    const [rails, isDown] = [known.get(site), orientation & INVERTED];
    const step = stated[0] || inUnits(width, unitsPerMicron);
    return {
      left,
      bottom,
      right: left + step * (count[0] - 1) + inUnits(width, unitsPerMicron),
      top: bottom + inUnits(height, unitsPerMicron),
      step,
      facing: isDown ? 'down' : 'up',
      site,
      rails: rails && isDown ? [rails[1], rails[0]] : rails,
    };
  });
}

/** The rules that their macros give the cells. */
export function macroRules(
  macros: readonly Macro[],
  rows: readonly Row[],
  unitsPerMicron: number,
): Map<number, CellRules> {
  const sites = new Set(rows.map(({ site }) => site));
  const rowHeight = rowHeightOf({ rows });
  const known = new Map<Macro, CellRules | false>();
  function rulesOf({ site, outline, isCore, height, rails }: Macro): CellRules | undefined {
    const rules = {
      site: sites.size > 1 && sites.has(site) ? site : undefined,
      outline: outline?.map((box) => boxInUnits(box, unitsPerMicron)),
      rails: isCore && inUnits(height, unitsPerMicron) > rowHeight + EPSILON ? rails : undefined,
    };
    return Object.values(rules).some((rule) => rule !== undefined) ? rules : undefined;
  }
  const cellRules = new Map<number, CellRules>();
  macros.forEach((macro, cell) => {
    let rules = known.get(macro);
    if (rules === undefined) known.set(macro, (rules = rulesOf(macro) ?? false));
    if (rules) cellRules.set(cell, rules);
  });
  return cellRules;
}

/** A halo as a box round the centre of its cell. */
export function haloBox(halo: Box, width: number, height: number): Box {
  const [x, y] = [width / 2, height / 2];
  return {
    left: -x - halo.left,
    bottom: -y - halo.bottom,
    right: x + halo.right,
    top: y + halo.top,
  };
}

/**
 * The name of the region of each instance that has one. Its own clause counts for more than a group,
 * and a group that names it for more than a pattern. `onStranger` is told of a name that fits nothing.
 */
export function regionNames(
  { design, physical }: LaidOut,
  onStranger?: (member: string) => void,
): Map<number, string> {
  const { delimiters, instanceSpellings } = physical.wording;
  const regions = new Map<number, string>();
  const members = physical.plan.groups.flatMap(({ members: own, region }) =>
    region === undefined ? [] : own.map((member) => ({ member, region })),
  );
  const instances = members.length > 0 ? Array.from(design.instances()) : [];
  // Only what fits in the DEF that we write is a member, or its next reader would disagree.
  const names = instances.map((id) =>
    unescaped(instanceSpellings[id] ?? withDivider(design.instanceNames[id], delimiters)),
  );
  const plain = new Map(names.map((name, at) => [name, instances[at]]));
  const exact = new Map(instances.map((id) => [instanceSpellings[id], id]));
  for (const { member, region } of members.filter((own) => isPattern(own.member))) {
    const pattern = unescaped(member);
    const fitting = instances.filter((_, at) => fitsPattern(names[at], pattern));
    for (const instance of fitting) regions.set(instance, region);
    if (fitting.length === 0) onStranger?.(member);
  }
  for (const { member, region } of members.filter((own) => !isPattern(own.member))) {
    const instance = exact.get(member) ?? plain.get(unescaped(member));
    if (instance === undefined) onStranger?.(member);
    else regions.set(instance, region);
  }
  for (const [instance, { region }] of physical.instanceRules)
    if (region !== undefined) regions.set(instance, region);
  return regions;
}
