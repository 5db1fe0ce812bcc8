import {
  listedPortsOf,
  ordinaryNetsOf,
  portsByNet,
  takesRoom,
  type LaidOut,
} from '../../domain/design/laid-out.js';
import { isSupply } from '../../domain/design/master.js';
import { wireRuleNamed } from '../../domain/design/shapes.js';
import type { Wire } from '../../domain/design/wires.js';
import { inUnits } from '../../domain/place/technology.js';
import type { Spellings } from './def-spellings.js';
import { wireClauses } from './write-plan.js';

/** Writes the entries of `NETS` and `SPECIALNETS`. */
export class NetWriter {
  private readonly ordinary: Int32Array;
  private readonly isOrdinary: Uint8Array;
  private readonly ports: Map<number, number[]>;
  private pinCounts: Map<string, number> | undefined;

  constructor(
    private readonly laid: LaidOut,
    private readonly spellings: Spellings,
  ) {
    this.ordinary = ordinaryNetsOf(laid);
    this.isOrdinary = new Uint8Array(laid.design.netNames.length);
    for (const net of this.ordinary) this.isOrdinary[net] = 1;
    this.ports = portsByNet(laid.design, listedPortsOf(laid));
  }

  ordinaryEntries(): string[] {
    const { design, physical } = this.laid;
    const { netHeads, netClauses } = physical.wording;
    return Array.from(this.ordinary, (net) => {
      const route = physical.routes.get(net);
      const isSpecialToo = physical.specialNets.has(net);
      const head =
        netHeads[net] ??
        this.head(
          net,
          this.pinsOn(net).filter((pin) => !isSpecialToo || !isSupply(design.masterPinOf(pin).use)),
        );
      return (
        head + (route?.text ?? this.tail(netClauses[net] ?? this.clauses(net), route?.wires, false))
      );
    });
  }

  /** A supply is special, unless the DEF that it came from had it only under `NETS`. */
  specialEntries(): string[] {
    const { design, physical } = this.laid;
    const supplies = [...design.netDetails.keys()].filter(
      (net) => isSupply(design.useOf(net)) && !this.isOrdinary[net] && !this.isOnlyNamedByPins(net),
    );
    return [...new Set([...physical.specialNets.keys(), ...supplies])].map((net) => {
      const { head, route, everyPin = [] } = physical.specialNets.get(net) ?? {};
      const tail = route?.text ?? this.tail(this.clauses(net), route?.wires, true);
      return (head ?? this.specialHead(net, everyPin)) + tail;
    });
  }

  private isOnlyNamedByPins(net: number): boolean {
    const { design, physical } = this.laid;
    return physical.wording.netSpellings[net] !== undefined && design.firstPinOn(net) < 0;
  }

  private pinsOn(net: number): number[] {
    const { design } = this.laid;
    return design.pinsOn(net).filter((pin) => takesRoom(design, design.instanceOf(pin)));
  }

  /** A pin that the net takes on every instance that has it is written once, as `( * VDD )`. */
  private specialHead(net: number, everyPin: readonly string[]): string {
    const { design } = this.laid;
    const supplyOf = (pin: number): string | undefined =>
      isSupply(design.masterPinOf(pin).use) ? design.masterPinOf(pin).name : undefined;
    const pins = this.pinsOn(net).filter((pin) => !this.isOrdinary[net] || supplyOf(pin));
    const counts = new Map(everyPin.map((name) => [name, 0]));
    for (const pin of pins) {
      const name = supplyOf(pin);
      if (name !== undefined) counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    const whole = [...counts.keys()].filter((name) => counts.get(name) === this.countOf(name));
    const others = pins.filter((pin) => !whole.includes(design.masterPinOf(pin).name));
    return this.head(
      net,
      others,
      whole.map((name) => ` ( * ${this.spellings.pin(name)} )`).join(''),
    );
  }

  /** How many instances have a pin of this name. */
  private countOf(name: string): number {
    const { design } = this.laid;
    if (!this.pinCounts) {
      const counts = (this.pinCounts = new Map<string, number>());
      for (const instance of design.instances()) {
        for (const pin of design.masterOf(instance).macro?.pins.keys() ?? [])
          counts.set(pin, (counts.get(pin) ?? 0) + 1);
      }
    }
    return this.pinCounts.get(name) ?? 0;
  }

  /** Drivers come first. A library may give a cell a pin, such as that of a well, which its macro does not draw. */
  private head(net: number, pins: readonly number[], patterns = ''): string {
    const { spellings } = this;
    const { design } = this.laid;
    const rank = (pin: number): number => Number(design.masterPinOf(pin).direction !== 'output');
    const ends = pins
      .toSorted((a, b) => rank(a) - rank(b))
      .flatMap((pin) => {
        const [instance, { name }] = [design.instanceOf(pin), design.masterPinOf(pin)];
        if (!design.masterOf(instance).macro?.pins.has(name)) return [];
        return `\n  ( ${spellings.instance(instance)} ${spellings.pin(name)} )`;
      });
    const ports = this.ports.get(net)?.map((port) => `\n  ( PIN ${spellings.port(port)} )`) ?? [];
    return `\n- ${spellings.net(net)}${patterns}${ends.join('')}${ports.join('')}`;
  }

  private clauses(net: number): string {
    const { design, physical } = this.laid;
    const { rule, weight } = physical.netRules.get(net) ?? {};
    const use = design.useOf(net);
    return [
      use === 'signal' ? '' : ` + USE ${use.toUpperCase()}`,
      rule === undefined ? '' : ` + NONDEFAULTRULE ${rule}`,
      weight === undefined ? '' : ` + WEIGHT ${weight}`,
      ' ;',
    ].join('');
  }

  private tail(clauses: string, wires: readonly Wire[] | undefined, isSpecial: boolean): string {
    if (!wires?.length) return clauses;
    const { physical, technology } = this.laid;
    const { plan } = physical;
    const ruleOf = (layer: string, width: number): string | undefined =>
      width === inUnits(technology.stack.get(layer)?.width ?? 0, plan.unitsPerMicron)
        ? undefined
        : [...plan.wireRules.keys(), ...technology.wireRules.keys()].find(
            (name) => wireRuleNamed(name, plan, technology)?.layers.get(layer)?.width === width,
          );
    return `${clauses.slice(0, -1)}${wireClauses(wires, isSpecial, ruleOf)} ;`;
  }
}
