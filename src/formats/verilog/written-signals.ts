import type { Design } from '../../domain/design/design.js';
import type { Bus, Port, Direction } from '../../domain/design/ports.js';
import { NameSpace } from '../netlist/name-space.js';
import { identifier, ILLEGAL_IN_NAME } from './identifier.js';
import { attributeText, rangeOf } from './module-text.js';

/** Of several ports on one net, the first in this order lends it its name. */
const LENDERS: readonly Direction[] = ['input', 'inout', 'output'];

/** The ports and nets of a design as Verilog spells them. Each is declared when it is first asked for. */
export class WrittenSignals {
  readonly header: string[] = [];
  readonly declarations: string[] = [];
  /** These tie the further ports of a net to it. */
  readonly assignments: string[] = [];
  private readonly space = new NameSpace(ILLEGAL_IN_NAME);
  private readonly busNames = new Map<Bus, string>();
  private readonly texts: (string | undefined)[];
  /** For each net that is spelt as a port, that port. */
  private readonly lenders = new Map<number, Port>();

  constructor(private readonly design: Design) {
    this.texts = new Array<undefined>(design.netNames.length).fill(undefined);
    const ports = design.ports.map((port) => {
      const { name, direction, bus, net } = port;
      const isNew = !bus || !this.busNames.has(bus);
      const text = this.declare(direction, name, bus, net);
      if (isNew) this.header.push(bus ? (this.busNames.get(bus) ?? '') : text);
      return { port, text };
    });
    for (const direction of LENDERS) {
      for (const { port, text } of ports.filter((own) => own.port.direction === direction)) {
        const { level } = design.netDetails.get(port.net) ?? {};
        // A supply lends its name to a port that is tied to it, unless it is that port.
        const isTied =
          level !== undefined && (!!port.bus || port.name !== design.netNames[port.net]);
        const earlier = isTied ? this.net(port.net) : this.texts[port.net];
        if (level !== undefined && earlier === undefined)
          this.declarations.push(`supply${level} ${text};`);
        if (earlier !== undefined) this.assignments.push(`assign ${text} = ${earlier};`);
        else this.lenders.set(port.net, port);
        this.texts[port.net] ??= text;
      }
    }
  }

  /** `keyword` declares it, if it is a single wire that has not been declared. */
  net(net: number, keyword = 'wire'): string {
    const { netNames, netDetails } = this.design;
    const { bus, level } = netDetails.get(net) ?? {};
    if (level === undefined)
      return (this.texts[net] ??= this.declare(bus ? 'wire' : keyword, netNames[net], bus, net));
    return (this.texts[net] ??= this.declare(`supply${level}`, netNames[net], undefined, net));
  }

  /** Whether it can still be declared as something other than a wire, and so under its own name. */
  private isFree(net: number): boolean {
    return this.texts[net] === undefined && !this.design.netDetails.get(net)?.bus;
  }

  /** A variable that drives a net: the net itself if it can be one, or else one that is tied to it. */
  variable(net: number, isSoleDriver: boolean): string {
    const port = this.lenders.get(net);
    if (isSoleDriver && this.isFree(net)) return this.net(net, 'reg');
    if (isSoleDriver && port?.direction === 'output' && !port.bus) {
      this.declarations.push(`reg ${this.net(net)};`);
      return this.net(net);
    }
    const own = this.declare('reg', `${this.design.netNames[net]}_reg`);
    this.assignments.push(`assign ${this.net(net)} = ${own};`);
    return own;
  }

  /** A name that nothing else has. */
  claim(name: string): string {
    return identifier(this.space.claim(name));
  }

  /** Declares a wire, or the bus of which it is a bit. */
  declare(keyword: string, name: string, bus?: Bus, net?: number): string {
    let own = bus && this.busNames.get(bus);
    if (own === undefined) {
      own = this.claim(bus?.name ?? name);
      const attributes =
        net === undefined ? undefined : this.design.netDetails.get(net)?.attributes;
      this.declarations.push(`${attributeText(attributes)}${keyword} ${rangeOf(bus)}${own};`);
      if (bus) this.busNames.set(bus, own);
    }
    return bus ? own + name.slice(name.lastIndexOf('[')) : own;
  }
}
