import { NetkilnError } from '../errors.js';
import type { Macro } from '../place/technology.js';
import { Counterparts } from './counterparts.js';
import { NONE, type Design } from './design.js';
import { takesRoom, type LaidOut } from './laid-out.js';
import { isPartOfFloor } from './layout-view.js';
import { isSupply } from './master.js';
import { adoptNets } from './adopt-nets.js';
import { PhysicalDesign, type Additions } from './physical.js';
import { listed, type Mismatch } from './mismatch.js';

/** Sections that ride along, and that name components. */
const NAMING_COMPONENTS = ['SCANCHAINS', 'PINPROPERTIES'];

/**
 * Gives a netlist's design the physical side of a DEF: of a floorplan, or of an older placement. The
 * netlist decides masters and connections. The DEF's plan, pins, fixed components and taps stay.
 * True if the cells are still those of the DEF.
 */
export function adoptLayout(netlist: Design, def: LaidOut, report: Mismatch): boolean {
  const adoption = new Adoption(netlist, def, report);
  adoption.refuseStranger();
  return adoption.run();
}

/** Takes away the cells, supplies and ports that a netlist has only from its DEF. */
export function removeAdditions(design: Design): void {
  const additions = design.physical?.additions;
  if (!additions) return;
  for (const pin of additions.pins) design.connect(pin, NONE);
  for (const instance of additions.instances) design.removeInstance(instance);
  design.removePortsFrom(additions.ownPorts);
}

class Adoption {
  private readonly additions: Additions;
  private readonly pairs: Counterparts;
  private readonly physical: PhysicalDesign;

  constructor(
    private readonly netlist: Design,
    private readonly def: LaidOut,
    private readonly report: Mismatch,
  ) {
    this.pairs = new Counterparts(def, netlist);
    this.additions = { instances: [], pins: [], ownPorts: netlist.ports.length };
    this.physical = new PhysicalDesign(def.physical.plan, netlist.journal, this.additions);
  }

  /** A DEF that has nothing in common with the netlist is that of another circuit. */
  refuseStranger(): void {
    const { design } = this.def;
    const { instances, ports } = this.pairs;
    const names = [
      ...design.ports.filter(({ use }) => !isSupply(use)).map(({ name }) => name),
      ...design.instanceNames.filter((_, id) => this.isMovable(id) && this.isWired(id)),
    ];
    if (names.length === 0 || [instances, ports].some((ids) => ids.some((id) => id !== NONE)))
      return;
    const reason = `the netlist is not that of the DEF: it has none of its pins and components, such as ${listed(names)}`;
    throw new NetkilnError('INVALID_FILE', reason);
  }

  run(): boolean {
    const { netlist, def, physical, pairs, report } = this;
    const isSame = this.compareInstances();
    const dropped = this.keepOrDrop(isSame);
    physical.wording.reserve(netlist.instanceNames.length, 0);
    pairs.instances.forEach(
      (instance, old) => instance !== NONE && this.copyInstance(old, instance),
    );
    adoptNets({ netlist, physical, def, pairs, report });
    physical.wording.delimiters = def.physical.wording.delimiters;
    physical.wording.statements = def.physical.wording.statements;
    if (dropped.length > 0) this.forget(dropped);
    netlist.layOut(physical);
    return isSame;
  }

  private isMovable(old: number): boolean {
    return (this.def.physical.locationOf(old)?.status ?? 'placed') === 'placed';
  }

  /** Whether a signal is on one of its pins. */
  private isWired(old: number): boolean {
    const { design } = this.def;
    for (let pin = design.firstPin(old); pin < design.endPin(old); pin++)
      if (design.netOf(pin) !== NONE && !isSupply(design.useOf(design.netOf(pin)))) return true;
    return false;
  }

  private grows(old: number): boolean {
    const instance = this.pairs.instances[old];
    const before = this.def.design.masterOf(old).macro;
    const now = instance === NONE ? undefined : this.netlist.masterOf(instance).macro;
    return !!before && !!now && (now.width > before.width || now.height > before.height);
  }

  private compareInstances(): boolean {
    const { netlist, pairs, report } = this;
    const { design } = this.def;
    const changed = design.instanceNames.flatMap((name, old) => {
      const instance = pairs.instances[old];
      if (instance === NONE) return [];
      const [before, now] = [design.masterOf(old).name, netlist.masterOf(instance).name];
      return before === now ? [] : `${name} (${before} to ${now})`;
    });
    report('the netlist gives these components other masters', changed);
    report(
      'these fixed components grow where they stand, and may overlap others',
      design.instanceNames.filter((_, old) => !this.isMovable(old) && this.grows(old)),
    );
    const known = new Set(pairs.instances);
    const added = netlist.instances().filter((id) => !known.has(id) && takesRoom(netlist, id));
    // A floorplan is expected to lack the cells.
    if (pairs.instances.some((instance, old) => instance !== NONE && this.isMovable(old)))
      report(
        'the DEF lacks these cells of the netlist, which are added',
        Array.from(added, (id) => netlist.instanceNames[id]),
      );
    return changed.length === 0 && added.length === 0;
  }

  /** Decides on the components that the netlist lacks, and returns those that are dropped. */
  private keepOrDrop(isSame: boolean): number[] {
    const { netlist, pairs, report } = this;
    const { design, technology } = this.def;
    const lists = { cells: [] as number[], fill: [] as number[], fixed: [] as number[] };
    const isGate = ({ pins }: Macro): boolean =>
      [...pins.values()].some(({ use }) => use === 'output');
    pairs.instances.forEach((instance, old) => {
      const { name, macro, pins } = design.masterOf(old);
      if (instance !== NONE || !macro) return;
      if (this.isMovable(old) && !isPartOfFloor(macro, technology)) {
        if (this.isWired(old) || isGate(macro)) return void lists.cells.push(old);
        const isFill =
          macro.subclass === 'spacer' ||
          (pins.length > 0 && pins.every(({ use }) => isSupply(use)));
        if (!isSame && isFill) return void lists.fill.push(old);
      } else if (this.isWired(old)) lists.fixed.push(old);
      const type = netlist.catalogue.namedOrMacro(name);
      if (type === undefined) return;
      pairs.instances[old] = netlist.addInstance(design.instanceNames[old], type);
      this.additions.instances.push(pairs.instances[old]);
    });
    const names = (olds: number[]): string[] => olds.map((old) => design.instanceNames[old]);
    report('the netlist lacks these components, which are dropped', names(lists.cells));
    report('these fill cells are dropped, to make room for the netlist', names(lists.fill));
    report(
      'the netlist lacks these fixed components, which stay without their signals',
      names(lists.fixed),
    );
    return [...lists.cells, ...lists.fill];
  }

  private copyInstance(old: number, instance: number): void {
    const [from, to] = [this.def.physical, this.physical];
    const rules = from.instanceRules.get(old);
    to.setLocation(instance, from.locationOf(old));
    if (rules) to.instanceRules.set(instance, rules);
    to.wording.instanceOrder.push(instance);
    to.wording.instanceSpellings[instance] = from.wording.instanceSpellings[old];
    to.wording.components[instance] = from.wording.components[old];
  }

  /** Takes dropped components out of all that names them. */
  private forget(dropped: readonly number[]): void {
    const { physical } = this;
    const { plan, wording } = physical;
    const gone = new Set(dropped.map((old) => this.def.physical.wording.instanceSpellings[old]));
    physical.changePlan({
      groups: plan.groups.map((group) => {
        const members = group.members.filter((member) => !gone.has(member));
        return members.length < group.members.length
          ? { ...group, members, text: undefined }
          : group;
      }),
      blockages: plan.blockages.filter(
        ({ component }) => component === undefined || !gone.has(component),
      ),
    });
    const stale = wording.statements.filter(
      ({ keyword, text }) =>
        NAMING_COMPONENTS.includes(keyword) && text.split(/\s+/).some((word) => gone.has(word)),
    );
    this.report(
      'these sections name dropped components, and are dropped too',
      stale.map(({ keyword }) => keyword),
    );
    wording.statements = wording.statements.filter((statement) => !stale.includes(statement));
  }
}
