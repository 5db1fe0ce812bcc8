import type { Design } from '../../domain/design/design.js';
import type { NetRules, PhysicalDesign } from '../../domain/design/physical.js';
import type { Use } from '../../domain/design/ports.js';
import type { Route, Wire } from '../../domain/design/wires.js';
import { checkLimit } from '../../domain/limits.js';
import { FIRST_EDITION, newReading } from '../../domain/reading.js';
import { quote } from '../text/text-file.js';
import type { DefConnections } from './def-connections.js';
import { readUse } from './def-pins.js';
import { DefScanner } from './def-scanner.js';
import { WireReader, type WireContext } from './def-wires.js';
import { SpellingIndex, nameSpelt } from './names.js';
import type { Draft } from './scanner.js';

/** What is said of a net's origin, and of its electrical side. */
const HARMLESS = [
  ...['SOURCE', 'ORIGINAL', 'PROPERTY', 'FREQUENCY', 'ESTCAP', 'XTALK', 'VOLTAGE', 'FIXEDBUMP'],
  ...['PATTERN', 'WIDTH'],
];

/** A large design has millions of wires, which few steps look at. So they are read again when one does. */
class WrittenRoute implements Route {
  readonly text: string;
  private found: readonly Wire[] | undefined;

  constructor(
    private readonly clauses: string,
    private readonly context: WireContext,
  ) {
    this.text = clauses;
  }

  get wires(): readonly Wire[] {
    if (this.found) return this.found;
    const scanner = new DefScanner({ name: '', text: this.clauses }, newReading());
    const reader = new WireReader(scanner, this.context, false);
    scanner.clauses('a net', (keyword) => reader.clause(keyword));
    return (this.found = reader.take());
  }
}

/** Reads the entries of `NETS` and `SPECIALNETS`. */
export class NetReader {
  private readonly nets = new SpellingIndex();
  private readonly ordinaryWires: WireReader;
  private readonly specialWires: WireReader;
  private usualClauses = '';
  private endCount = 0;

  constructor(
    private readonly scanner: DefScanner,
    private readonly design: Design,
    private readonly physical: PhysicalDesign,
    private readonly connections: DefConnections,
    private readonly context: WireContext,
  ) {
    this.ordinaryWires = new WireReader(scanner, context, false);
    this.specialWires = new WireReader(scanner, context, true);
  }

  has(spelt: string): boolean {
    return this.nets.has(spelt);
  }

  /** The net that is spelt so, or nearly so, or else a new one. */
  netFor(spelt: string): number {
    return this.nets.find(spelt) ?? this.nets.add(spelt, this.add(spelt));
  }

  readOrdinary(start: number): void {
    const { scanner } = this;
    const { wording, routes } = this.physical;
    const offset = scanner.offset;
    const spelt = scanner.word('a name');
    const isJoin = spelt === 'MUSTJOIN';
    let net = this.nets.add(spelt, this.design.netNames.length);
    if (net === this.design.netNames.length) this.add(spelt);
    if (isJoin) scanner.warnUnused('MUSTJOIN', scanner.placeAt(offset));
    if (wording.netClauses[net] !== undefined) {
      const reason = `the net ${quote(spelt)} is listed twice, and counts as two nets`;
      if (!isJoin) scanner.warn(reason, 'net twice', scanner.placeAt(offset));
      net = this.add(spelt);
    }
    if (isJoin) scanner.skipClause();
    else this.ends(net, false);
    wording.netOrder.push(net);
    wording.netHeads[net] = scanner.textFrom(start);
    const { clauses, route } = this.tail(net, this.ordinaryWires);
    if (clauses !== this.usualClauses) this.usualClauses = clauses;
    wording.netClauses[net] = this.usualClauses;
    if (route) routes.set(net, route);
  }

  /** A net that is listed again gains the wires and connections of the later entry. */
  readSpecial(start: number): void {
    const { scanner } = this;
    const { specialNets } = this.physical;
    const net = this.netFor(scanner.word('a name'));
    const everyPin = this.ends(net, true);
    const head = scanner.textFrom(start);
    const { clauses, route = { wires: [], text: clauses } } = this.tail(net, this.specialWires);
    const former = specialNets.get(net);
    if (!former) return void specialNets.set(net, { route, everyPin, head });
    const text = `${former.route.text?.slice(0, -1) ?? ''}${route.text ?? ''}`;
    const wires = former.route.wires as Wire[];
    for (const wire of route.wires) wires.push(wire);
    everyPin.push(...former.everyPin.filter((pin) => !everyPin.includes(pin)));
    specialNets.set(net, { route: { wires, text }, everyPin });
  }

  private add(spelt: string): number {
    const { scanner, design } = this;
    const { wording } = this.physical;
    const net = design.addNet(nameSpelt(spelt, scanner.delimiters));
    if (net >= scanner.reading.limits.nets)
      checkLimit(scanner.reading.limits, 'nets', net + 1, { file: scanner.source.name });
    wording.netSpellings.push(spelt);
    wording.netHeads.push(undefined);
    wording.netClauses.push(undefined);
    return net;
  }

  /** Reads a net's connections, and returns the pins that it takes on every instance. */
  private ends(net: number, isSpecial: boolean): string[] {
    const { scanner } = this;
    const everyPin = [];
    for (let rank = 0; scanner.accept('('); rank++) {
      const { offset } = scanner;
      const owner = scanner.word('a component');
      const pin = scanner.word('a pin');
      while (!scanner.accept(')')) scanner.word('")"');
      if (owner === '*') everyPin.push(nameSpelt(pin, scanner.delimiters));
      this.connections.add({ net, owner, pin, offset, rank, isSpecial });
      if (++this.endCount > scanner.reading.limits.pins)
        checkLimit(scanner.reading.limits, 'pins', this.endCount, { file: scanner.source.name });
    }
    return everyPin;
  }

  /** Reads a net's clauses, and gives their text without the wires. */
  private tail(net: number, wires: WireReader): { clauses: string; route?: Route } {
    const { scanner } = this;
    const start = scanner.end;
    let clauses = '';
    let copied = start;
    scanner.clauses(
      'a net',
      (keyword, clauseStart) => {
        if (!wires.clause(keyword)) return this.clause(net, keyword, wires === this.specialWires);
        const before = scanner.textFrom(copied, clauseStart);
        // A comment needs its line's end.
        clauses += before.includes('#') ? before : before.trimEnd();
        copied = scanner.end;
        return true;
      },
      HARMLESS,
    );
    clauses += scanner.textFrom(copied);
    if (copied === start) return { clauses };
    const text = scanner.textFrom(start);
    const found = wires.take();
    const isSpecial = wires === this.specialWires;
    return {
      clauses,
      route: isSpecial ? { wires: found, text } : new WrittenRoute(text, this.context),
    };
  }

  private clause(net: number, keyword: string, isSpecial: boolean): boolean {
    const { scanner } = this;
    const { netRules } = this.physical;
    const rules: Draft<NetRules> = {};
    if (keyword === 'USE') {
      // The first edition knew no special nets, and so kept a net that only they call a supply.
      if (isSpecial && scanner.reading.edition === FIRST_EDITION) scanner.skipClause();
      else scanner.optionalClause(keyword, () => this.setUse(net, readUse(scanner)));
      return true;
    }
    if (keyword === 'WEIGHT') rules.weight = scanner.number('a weight', 0);
    else if (keyword === 'NONDEFAULTRULE') rules.rule = scanner.word('a rule');
    else return false;
    netRules.set(net, { ...netRules.get(net), ...rules });
    return true;
  }

  private setUse(net: number, use: Use): void {
    if (use !== 'signal') this.design.netDetails.set(net, { use });
  }
}
