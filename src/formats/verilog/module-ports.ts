import { bitNames, type Bus, type Direction } from '../../domain/design/ports.js';
import { invalidAt, quote, warnAt } from '../text/text-file.js';
import type { GateMaker } from './gate-maker.js';
import { signalsIn, type Connection } from './syntax.js';

/** A port of a module as an instance sees it. */
interface WholePort {
  readonly direction: Direction;
  /** The least significant first. None if the header leaves it empty. */
  readonly nets: readonly number[];
  readonly isSigned: boolean;
}

/** The ports of a module's header, which are also added to the module bit by bit. */
export class ModulePorts {
  readonly inOrder: readonly WholePort[];
  private readonly byName = new Map<string, WholePort>();

  constructor(private readonly maker: GateMaker) {
    const { syntax } = maker.scope;
    this.inOrder = syntax.ports.map((port, at) => this.add(port, at));
    const listed = new Set(
      syntax.ports.flatMap(({ value }) => (value ? signalsIn(value).map(({ name }) => name) : [])),
    );
    for (const [name, { direction, place }] of syntax.declarations) {
      if (!direction || listed.has(name)) continue;
      const reason = `${quote(name)} is declared ${direction}, but the module's header lacks it`;
      warnAt(maker.module.reading, place, reason, 'port not in header');
    }
  }

  /** Also one that is declared but missing from the header. */
  named(name: string): WholePort | undefined {
    const { syntax } = this.maker.scope;
    const { direction, place = syntax.place } = syntax.declarations.get(name) ?? {};
    if (!this.byName.has(name) && direction) {
      const nets = this.maker.target({ kind: 'signal', name, place });
      this.byName.set(name, { direction, nets, isSigned: false });
    }
    return this.byName.get(name);
  }

  private add({ pin, value }: Connection, at: number): WholePort {
    const { module, scope } = this.maker;
    const directions = (value ? signalsIn(value) : []).map(({ name }) => {
      const direction = scope.syntax.declarations.get(name)?.direction;
      if (direction) return direction;
      throw invalidAt(
        scope.syntax.place,
        `port ${quote(name)} is declared neither input nor output`,
      );
    });
    const direction = new Set(directions).size === 1 ? directions[0] : 'inout';
    const nets = value ? this.maker.target(value) : [];
    const port = { direction, nets, isSigned: value !== undefined && scope.isSigned(value) };
    if (pin !== undefined) this.byName.set(pin, port);
    if (!value) return port;

    const name = pin ?? (value.kind === 'signal' ? value.name : `port${at + 1}`);
    let bus: Bus | undefined =
      nets.length > 1 ? { name, left: nets.length - 1, right: 0 } : undefined;
    if (value.kind === 'signal' && value.name === name)
      bus = value.range ? { name, ...value.range } : scope.bus(name, value.place)?.bus;
    const names = bus ? bitNames(bus) : [name];
    nets.forEach((net, bit) => module.addPort({ name: names[bit], direction, net, bus }));
    return port;
  }
}
