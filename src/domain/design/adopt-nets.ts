import type { Counterparts } from './counterparts.js';
import { NONE, type Design } from './design.js';
import { portsByNet, type LaidOut } from './laid-out.js';
import { isSupply } from './master.js';
import type { Mismatch } from './mismatch.js';
import type { PhysicalDesign } from './physical.js';

export interface Adopting {
  readonly netlist: Design;
  /** The netlist's physical side in the making. */
  readonly physical: PhysicalDesign;
  readonly def: LaidOut;
  readonly pairs: Counterparts;
  readonly report: Mismatch;
}

/** Carries a DEF's pins, supplies and nets over to a netlist whose instances are settled. */
export function adoptNets(adopting: Adopting): void {
  const { netlist, physical, def, pairs } = adopting;
  const { design } = def;
  const ownPorts = design.ports.filter((_, port) => pairs.ports[port] === NONE);
  for (const net of [...def.physical.specialNets.keys(), ...ownPorts.map((port) => port.net)])
    if (pairs.nets[net] === NONE) pairs.nets[net] = netlist.addNet(design.netNames[net]);
  connectSupplies(adopting);
  adoptPorts(adopting);

  physical.wording.reserve(0, netlist.netNames.length);
  pairs.nets.forEach((net, old) => {
    if (net === NONE) return;
    const rules = def.physical.netRules.get(old);
    physical.wording.netSpellings[net] = def.physical.wording.netSpellings[old];
    if (rules) physical.netRules.set(net, rules);
  });
  adoptOrdinaryNets(adopting);
  for (const [old, special] of def.physical.specialNets) {
    const isTrue = hasSamePins(adopting, old, special.everyPin);
    physical.specialNets.set(pairs.nets[old], isTrue ? special : { ...special, head: undefined });
  }
}

/** A supply pin that the netlist leaves open goes where the DEF has it, or has pins of its name. */
function connectSupplies(adopting: Adopting): void {
  const { netlist, def, pairs, report } = adopting;
  const { design, physical } = def;
  const connect = (pin: number, net: number): void => {
    netlist.connect(pin, net);
    adopting.physical.additions?.pins.push(pin);
  };
  const netFor = new Map<string, number>();
  for (const [old, { use }] of design.netDetails) {
    if (!use || !isSupply(use)) continue;
    if (pairs.nets[old] === NONE) pairs.nets[old] = netlist.addNet(design.netNames[old]);
    netlist.netDetails.set(pairs.nets[old], { ...netlist.netDetails.get(pairs.nets[old]), use });
  }
  pairs.nets.forEach((net, old) => {
    if (net === NONE || !(physical.specialNets.has(old) || isSupply(design.useOf(old)))) return;
    for (const oldPin of design.pinsOn(old)) {
      const [{ name, use }, pin] = [design.masterPinOf(oldPin), pairs.pinOf(oldPin)];
      if (!isSupply(use)) continue;
      netFor.set(name, (netFor.get(name) ?? net) === net ? net : NONE);
      if (pin !== NONE && netlist.netOf(pin) === NONE) connect(pin, net);
    }
  });
  const patterns = new Map(
    [...physical.specialNets].flatMap(([old, { everyPin }]) =>
      everyPin.map((name) => [name, pairs.nets[old]] as const),
    ),
  );
  if (patterns.size + netFor.size === 0) return;
  const known = new Set(pairs.instances);
  const open = new Set<string>();
  for (const instance of netlist.instances()) {
    for (let pin = netlist.firstPin(instance); pin < netlist.endPin(instance); pin++) {
      const { name, use } = netlist.masterPinOf(pin);
      const isNewSupply = isSupply(use) && !known.has(instance);
      const net = patterns.get(name) ?? (isNewSupply ? netFor.get(name) : undefined);
      if (net === undefined || netlist.netOf(pin) !== NONE) continue;
      if (net === NONE) open.add(netlist.instanceNames[instance]);
      else connect(pin, net);
    }
  }
  report('the DEF has several supplies that these new cells could be on, and they are on none', [
    ...open,
  ]);
}

function adoptPorts({ netlist, physical, def, pairs, report }: Adopting): void {
  const { design } = def;
  const known = new Set(pairs.ports);
  const signals = (ports: Design['ports']): string[] =>
    ports.filter(({ use }) => !isSupply(use)).map(({ name }) => name);
  if (design.ports.length > 0)
    report(
      'the DEF lacks these ports of the netlist, which are added',
      signals(netlist.ports.filter((_, port) => !known.has(port))),
    );
  report(
    'the netlist lacks these pins of the DEF, which stay',
    signals(design.ports.filter((_, old) => pairs.ports[old] === NONE)),
  );

  const turned: string[] = [];
  for (const old of def.physical.wording.portOrder) {
    const before = design.ports[old];
    if (pairs.ports[old] === NONE) {
      pairs.ports[old] = netlist.ports.length;
      netlist.addPort({ ...before, net: pairs.nets[before.net], bus: undefined });
    }
    const port = pairs.ports[old];
    const { net, direction, name } = netlist.ports[port];
    const isTurned =
      direction !== before.direction && before.direction !== 'inout' && !isSupply(before.use);
    if (isTurned) turned.push(name);
    const wording = def.physical.wording.ports.get(old);
    const isTrue = !isTurned && net === pairs.nets[before.net];
    if (wording)
      physical.wording.ports.set(
        port,
        isTrue ? wording : { ...wording, text: undefined, rank: undefined },
      );
    physical.wording.portOrder.push(port);
    physical.terminals.set(port, def.physical.terminals.get(old) ?? []);
  }
  report('the netlist gives these pins another direction', turned);
}

function adoptOrdinaryNets(adopting: Adopting): void {
  const { netlist, physical, def, pairs, report } = adopting;
  const { design } = def;
  const { wording, routes } = def.physical;
  const [portsBefore, portsNow] = [design, netlist].map((own) => portsByNet(own, own.ports.keys()));
  const keepsMaster = (pin: number): boolean =>
    design.masterOf(design.instanceOf(pin)).name ===
    netlist.masterOf(pairs.instances[design.instanceOf(pin)]).name;
  const rewired: string[] = [];
  const unrouted: string[] = [];
  for (const old of wording.netOrder) {
    const [net, route] = [pairs.nets[old], routes.get(old)];
    const [before, now] = [portsBefore.get(old) ?? [], portsNow.get(net) ?? []];
    const isSame =
      net !== NONE &&
      hasSamePins(adopting, old, []) &&
      before.length === now.length &&
      before.every((port) => netlist.ports[pairs.ports[port]].net === net);
    if (net !== NONE) {
      physical.wording.netOrder.push(net);
      physical.wording.netClauses[net] = wording.netClauses[old];
      if (isSame) physical.wording.netHeads[net] = wording.netHeads[old];
    }
    if (!isSame && design.firstPinOn(old) !== NONE) rewired.push(design.netNames[old]);
    if (!route) continue;
    if (isSame && design.pinsOn(old).every(keepsMaster)) physical.routes.set(net, route);
    else unrouted.push(design.netNames[old]);
  }
  report('the netlist connects these nets of the DEF otherwise', rewired);
  report('the netlist makes the wires of these nets untrue, and they are dropped', unrouted);
}

/** Whether a net of the DEF joins the same pins in the netlist, apart from those named in `everyPin`. */
function hasSamePins(
  { netlist, def, pairs }: Adopting,
  old: number,
  everyPin: readonly string[],
): boolean {
  const named = (design: Design, net: number): number[] =>
    design.pinsOn(net).filter((pin) => !everyPin.includes(design.masterPinOf(pin).name));
  const [net, before] = [pairs.nets[old], named(def.design, old).map((pin) => pairs.pinOf(pin))];
  return (
    before.length === named(netlist, net).length &&
    before.every((pin) => pin !== NONE && netlist.netOf(pin) === net)
  );
}
