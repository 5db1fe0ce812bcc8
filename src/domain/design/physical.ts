import type { Box, Point } from '../place/geometry.js';
import type { Shape } from '../place/layers.js';
import type { Journal } from './journal.js';
import type { Plan } from './plan.js';
import type { Route, SpecialNet, Wire } from './wires.js';
import { Wording } from './wording.js';

/** A placer may move what is only `placed`. Nobody may move what is `cover`. */
export const STATUSES = ['placed', 'fixed', 'cover'] as const;

/** Where something is. For an instance, `at` is the lower left corner of its box as turned. */
export interface Location {
  readonly status: (typeof STATUSES)[number];
  readonly at: Point;
  readonly orientation: number;
}

/** One of the places at which a port can be reached. Its shapes lie round its location. */
export interface Terminal {
  readonly shapes: readonly Shape[];
  readonly location: Location | undefined;
}

/** What few instances ask of a layout. */
export interface InstanceRules {
  /** How far other cells keep from each side, as it is drawn. */
  readonly halo?: Box & { readonly isSoft: boolean };
  /** How far from it wires on these layers, and those between them, cost more. */
  readonly routeHalo?: { readonly distance: number; readonly layers: readonly [string, string] };
  /** It may also be in a region through a group. */
  readonly region?: string;
}

/** What few nets ask of a layout. */
export interface NetRules {
  readonly weight?: number;
  /** The name of its `WireRule`. */
  readonly rule?: string;
}

/** What a netlist has only from the DEF that came with it. */
export interface Additions {
  readonly instances: number[];
  /** Supply pins that the netlist left open. */
  readonly pins: number[];
  /** The number of the netlist's own ports, which come first. */
  readonly ownPorts: number;
}

const UNPLACED = -1;

/**
 * The side of a design that a DEF gives, in database units and by the design's numbers. Instances
 * and ports are moved through the design, which knows whose wires that makes untrue.
 */
export class PhysicalDesign {
  readonly instanceRules = new Map<number, InstanceRules>();
  readonly netRules = new Map<number, NetRules>();
  readonly terminals = new Map<number, readonly Terminal[]>();
  /** The wires of the ordinary nets that have any. */
  readonly routes = new Map<number, Route>();
  readonly specialNets = new Map<number, SpecialNet>();
  readonly wording = new Wording();
  /** For each instance: its status, x, y and orientation. */
  private readonly locations: number[] = [];

  constructor(
    private current: Plan,
    private readonly journal: Journal,
    readonly additions?: Additions,
  ) {}

  get plan(): Plan {
    return this.current;
  }

  changePlan(changes: Partial<Omit<Plan, 'unitsPerMicron'>>): void {
    const former = this.current;
    this.current = { ...former, ...changes };
    this.journal.record(() => (this.current = former));
  }

  locationOf(instance: number): Location | undefined {
    const { locations } = this;
    const at = 4 * instance;
    if (at >= locations.length || locations[at] === UNPLACED) return undefined;
    const status = STATUSES[locations[at]];
    return { status, at: [locations[at + 1], locations[at + 2]], orientation: locations[at + 3] };
  }

  /** True if the instance is now elsewhere or turned. Its wires are left as they are. */
  setLocation(instance: number, location: Location | undefined): boolean {
    const { locations } = this;
    const former = this.locationOf(instance);
    const at = 4 * instance;
    while (locations.length <= at) locations.push(UNPLACED, 0, 0, 0);
    locations[at] = location ? STATUSES.indexOf(location.status) : UNPLACED;
    locations[at + 1] = location?.at[0] ?? 0;
    locations[at + 2] = location?.at[1] ?? 0;
    locations[at + 3] = location?.orientation ?? 0;
    if (this.journal.isRecording) this.journal.record(() => this.setLocation(instance, former));
    return (
      former?.at[0] !== location?.at[0] ||
      former?.at[1] !== location?.at[1] ||
      former?.orientation !== location?.orientation
    );
  }

  /** Its wires are left as they are. */
  setTerminals(port: number, terminals: readonly Terminal[]): void {
    const { ports } = this.wording;
    const wording = ports.get(port);
    this.replace(this.terminals, port, terminals);
    if (wording) this.replace(ports, port, { ...wording, text: undefined });
  }

  /** Gives an ordinary net these wires in place of its own. */
  setWires(net: number, wires: readonly Wire[]): void {
    if (wires.length > 0 || this.routes.has(net))
      this.replace(this.routes, net, wires.length > 0 ? { wires } : undefined);
  }

  setSpecialNet(net: number, special: SpecialNet | undefined): void {
    this.replace(this.specialNets, net, special);
  }

  /** Forgets what is no longer true of a net that has gained or lost a connection. */
  reconnected(net: number): void {
    const { netHeads } = this.wording;
    const [head, special] = [netHeads[net], this.specialNets.get(net)];
    this.setWires(net, []);
    if (special?.head !== undefined) this.setSpecialNet(net, { ...special, head: undefined });
    if (head === undefined) return;
    netHeads[net] = undefined;
    this.journal.record(() => (netHeads[net] = head));
  }

  private replace<Value>(table: Map<number, Value>, key: number, value: Value | undefined): void {
    const former = table.get(key);
    if (value === undefined) table.delete(key);
    else table.set(key, value);
    this.journal.record(() => this.replace(table, key, former));
  }
}
