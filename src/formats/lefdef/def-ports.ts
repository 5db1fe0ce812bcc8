import type { Design } from '../../domain/design/design.js';
import { isSupply } from '../../domain/design/master.js';
import type { PhysicalDesign } from '../../domain/design/physical.js';
import { busesAmong, type Bus } from '../../domain/design/ports.js';
import { FIRST_EDITION } from '../../domain/reading.js';
import { quote } from '../text/text-file.js';
import type { DefConnections } from './def-connections.js';
import type { NetReader } from './def-nets.js';
import type { DefPin } from './def-pins.js';
import type { DefScanner } from './def-scanner.js';
import { bitSpelt, nameSpelt } from './names.js';

/** What the readers of one DEF share. */
export interface DefParts {
  readonly scanner: DefScanner;
  readonly design: Design;
  readonly physical: PhysicalDesign;
  readonly connections: DefConnections;
  readonly nets: NetReader;
}

/** The bus of each spelling that is a bit of a whole one. `isScalar` tells of names that are taken. */
function busesOf(
  { delimiters }: DefScanner,
  spellings: readonly (string | undefined)[],
  isScalar: (name: string) => boolean,
): Map<number, Bus> {
  const ids: number[] = [];
  const names: string[] = [];
  spellings.forEach((spelt, id) => {
    const name = spelt === undefined ? undefined : bitSpelt(spelt, delimiters);
    if (name === undefined) return;
    ids.push(id);
    names.push(name);
  });
  const buses = new Map<number, Bus>();
  busesAmong(names).forEach((bus, at) => bus && !isScalar(bus.name) && buses.set(ids[at], bus));
  return buses;
}

/** Makes the `PINS` ports of the design, with the bits of each bus together. */
export function addPorts(parts: DefParts, pins: readonly DefPin[]): void {
  const { scanner, design, physical, connections, nets } = parts;
  const { wording, terminals } = physical;
  const names = pins.map(({ spelling }) => nameSpelt(spelling, scanner.delimiters));
  const buses = busesOf(
    scanner,
    pins.map(({ spelling }) => spelling),
    (name) => connections.pins.has(name),
  );
  const groups = new Map<Bus | number, number[]>();
  for (const at of pins.keys()) {
    const group = groups.get(buses.get(at) ?? at) ?? [];
    groups.set(buses.get(at) ?? at, group);
    group.push(at);
  }

  const portOf = new Int32Array(pins.length);
  const bitOf = (at: number): number => parseInt(names[at].slice(names[at].lastIndexOf('[') + 1));
  for (const group of groups.values()) {
    const isBus = group.every((at) => pins[at].direction === pins[group[0]].direction);
    for (const at of group.sort((a, b) => bitOf(a) - bitOf(b))) {
      const { spelling, direction, clauses, text } = pins[at];
      const net = netOf(parts, pins[at], at);
      const use = pins[at].use === 'signal' ? design.useOf(net) : pins[at].use;
      const port = (portOf[at] = design.ports.length);
      design.addPort({
        name: names[at],
        direction,
        use,
        net,
        bus: isBus ? buses.get(at) : undefined,
      });
      if (isSupply(use) && !design.netDetails.has(net) && scanner.reading.edition > FIRST_EDITION)
        design.netDetails.set(net, { use });
      terminals.set(port, pins[at].terminals);
      const end = connections.pinEnds.get(at);
      wording.ports.set(port, {
        spelling,
        clauses,
        text,
        rank: end?.isSpecial ? undefined : end?.rank,
      });
    }
  }
  for (const port of portOf) wording.portOrder.push(port);
  for (const [net, bus] of busesOf(scanner, wording.netSpellings, (name) => nets.has(name)))
    design.netDetails.set(net, { ...design.netDetails.get(net), bus });
}

/** The net that lists a pin, or else the one that the pin names. */
function netOf({ scanner, connections, nets }: DefParts, pin: DefPin, at: number): number {
  const listing = connections.pinEnds.get(at)?.net;
  if (listing === undefined) return nets.netFor(pin.net ?? pin.spelling);
  if (pin.net !== undefined && nets.has(pin.net) && nets.netFor(pin.net) !== listing) {
    const reason = `the pin ${quote(pin.spelling)} names the net ${quote(pin.net)}, and counts on the other net that lists it`;
    scanner.warn(reason, 'net of a pin', scanner.placeAt(pin.offset));
  }
  return listing;
}
