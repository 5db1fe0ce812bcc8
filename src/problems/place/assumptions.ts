import type { Design } from '../../domain/design/design.js';
import { laidOut, reachesCell, takesRoom, type LaidOut } from '../../domain/design/laid-out.js';
import { isLevel, regionNames, rowsOf } from '../../domain/design/layout-rules.js';
import { isOffCore, positionOf } from '../../domain/design/layout-view.js';
import { isSupply } from '../../domain/design/master.js';
import type { Mismatch } from '../../domain/design/mismatch.js';
import { unescaped } from '../../domain/design/wording.js';
import type { Floor } from '../../domain/place/floor.js';
import { EPSILON, grown } from '../../domain/place/geometry.js';
import { MOVABLE, type Layout } from '../../domain/place/layout.js';
import type { Macro } from '../../domain/place/technology.js';

/** Names what a design asks for and a placement does not give it. */
export function nameAssumptions(
  layout: Layout,
  floor: Floor,
  design: Design | undefined,
  report: Mismatch,
): void {
  const used = new Set(floor.kinds.flatMap(({ rows }) => rows));
  const sites = new Set(floor.kinds.map(({ site }) => site));
  const unused = layout.rows.filter((row) => !used.has(row) && sites.has(row.site));
  report(
    'no standard cell goes on the rows of another height or pitch, which begin at',
    unused.map(({ left, bottom }) => `(${left}, ${bottom})`),
  );
  const technology = design?.catalogue.technology;
  if (!design || !technology) return;

  const movable = (test: (macro: Macro) => boolean): string[] =>
    layout.physical?.macros.flatMap((macro, cell) =>
      layout.kind[cell] === MOVABLE && test(macro) ? layout.cellNames[cell] : [],
    ) ?? [];
  const rowSites = new Set(layout.rows.map(({ site }) => site));
  report(
    'these pads and bumps have no position and no rows of their own, and go among the cells',
    movable((macro) => isOffCore(macro, technology) && !(macro.site && rowSites.has(macro.site))),
  );
  report(
    'these taps and end caps have no position, and go wherever there is room',
    movable(({ subclass, macroClass }) => subclass === 'welltap' || macroClass === 'endcap'),
  );
  report(
    'these nets are constant, and need a tie cell before they are routed',
    constantsOf(design),
  );
  const laid = laidOut(design);
  const supplies = design.ports.filter(
    ({ use }, port) => isSupply(use) && !positionOf(laid?.physical.terminals.get(port)),
  );
  report(
    "these supplies' pins get no position, since they must meet a power grid",
    supplies.map(({ name }) => name),
  );
  if (laid && !layout.physical?.made) nameInPlan(laid, layout, report);
}

function constantsOf(design: Design): string[] {
  const portNets = new Set(design.ports.map(({ net }) => net));
  return Array.from(design.instances().filter((instance) => !takesRoom(design, instance)))
    .map((tie) => design.netOf(design.firstPin(tie)))
    .filter((net) => net >= 0 && !isSupply(design.useOf(net)))
    .filter((net) => portNets.has(net) || reachesCell(design, net))
    .map((net) => design.netNames[net]);
}

function nameInPlan(laid: LaidOut, { origin, kind, die }: Layout, report: Mismatch): void {
  const { design, physical, technology } = laid;
  const { rows, regions, blockages } = physical.plan;
  const movable = new Set(origin?.instances.filter((_, cell) => kind[cell] === MOVABLE));
  report(
    'no cell goes on these rows, which are upright or turned on their side',
    rows
      .filter((row) => !isLevel(row) && !technology.sites.get(row.site)?.isPad)
      .map(({ name }) => name),
  );
  const { left, bottom, right, top } = grown(die, EPSILON);
  const isBeyond = rowsOf(rows, technology, physical.plan.unitsPerMicron).map(
    (row) => row.left < left || row.bottom < bottom || row.right > right || row.top > top,
  );
  report(
    'these rows reach beyond the DIEAREA, and so may their cells',
    rows.filter((row, at) => isLevel(row) && isBeyond[at]).map(({ name }) => name),
  );
  report(
    'the soft halos of these movable components are not kept',
    [...physical.instanceRules]
      .filter(([instance, { halo }]) => halo?.isSoft && movable.has(instance))
      .map(([instance]) => design.instanceNames[instance]),
  );
  const joinsMovable = (net: number): boolean =>
    design
      .pinsOn(net)
      .some((pin) => !isSupply(design.masterPinOf(pin).use) && movable.has(design.instanceOf(pin)));
  report(
    'the special wires of these signals stay, though their cells may move',
    [...physical.specialNets]
      .filter(
        ([net, { route }]) =>
          route.wires.length > 0 && !isSupply(design.useOf(net)) && joinsMovable(net),
      )
      .map(([net]) => design.netNames[net]),
  );
  const owners = new Set(
    blockages.flatMap(({ component }) => (component ? unescaped(component) : [])),
  );
  report(
    'these components may move, and their blockages stay behind',
    owners.size > 0
      ? [...movable].map((id) => design.instanceNames[id]).filter((name) => owners.has(name))
      : [],
  );
  const strangers: string[] = [];
  const named = new Set(regionNames(laid, (member) => strangers.push(member)).values());
  const defined = new Set(regions.map(({ name }) => name));
  report('these members of groups fit no component', strangers);
  report(
    'these regions have members, but are not among the REGIONS',
    [...named].filter((name) => !defined.has(name)),
  );
  report(
    'these regions are guides: global placement follows them, and nothing checks them',
    regions.filter(({ name, type }) => type === 'guide' && named.has(name)).map(({ name }) => name),
  );
}
