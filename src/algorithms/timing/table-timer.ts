import { NetkilnError } from '../../domain/errors.js';
import { FALL, RISE, type OutputPin } from '../../domain/netlist/library.js';
import { NO_PIN, wholeNets, type Netlist } from '../../domain/netlist/netlist.js';
import { IncrementalTimer } from './incremental-timer.js';
import { lookUp } from './look-up.js';
import { timingGraphOf } from './timing-graph.js';
import { CLOCK, transitionsOf, type Transition } from './transitions.js';

export interface TimingOptions {
  /** The slew of every input, in ns. The default is 0. */
  readonly inputSlew?: number;
  /** The load on every output, in pF. The default is 0. */
  readonly outputLoad?: number;
  /** In ns. The default is the shortest period that the circuit meets. */
  readonly clockPeriod?: number;
  /** The wire on each net, in pF. The default is none. */
  readonly wireCapacitance?: Float64Array;
  /** For a search: the `width` of every `later`, in ns. The default, 0, gives the true times. */
  readonly rounding?: number;
}

/**
 * The later of two times, with the corner rounded: where they lie within `width` of each other the
 * result is a little later than both, so that a search gains by speeding up either.
 */
export function later(a: number, b: number, width: number): number {
  const overlap = width - Math.abs(a - b);
  const latest = a > b ? a : b;
  return overlap > 0 ? latest + (overlap * overlap) / (4 * width) : latest;
}

// The columns of a net's row. Each of the first three has a rise and a fall.
const ARRIVAL = 0;
const SLEW = 2;
/** All that loads the net but its own wire. */
const PIN_LOAD = 4;
const WIRE_CAPACITANCE = 6;
const WIRE_DELAY = 7;
const ROW = 8;

const NO_TRANSITIONS: readonly Transition[] = [];

const loadsItself = ({ capacitance }: OutputPin): boolean =>
  capacitance !== undefined && capacitance[RISE] + capacitance[FALL] > 0;

function ringsOf({ netCount, wireOf }: Netlist): Int32Array {
  const next = new Int32Array(netCount).map((_, net) => net);
  wireOf?.forEach((whole, part) => {
    if (whole !== part) [next[whole], next[part]] = [part, next[whole]];
  });
  return next;
}

/**
 * Arrival times and slews from the library's tables, kept up to date as wires and cells change.
 * Each edge of a net takes the latest arrival and, separately, the worst slew of its arcs.
 * A net that never changes, such as a constant, arrives at minus infinity.
 */
export class TableTimer extends IncrementalTimer {
  /** The current type of each cell. */
  readonly cellType: Int32Array;
  /** For each net, whether a port drives it, which it may do beside a cell. */
  readonly isInput: Uint8Array;
  private readonly committedType: Int32Array;
  private readonly swappedCells: Int32Array;
  private readonly isSwapped: Uint8Array;
  private swappedCount = 0;
  /** By setting, type and pin. Those of a type are worked out when it is first met in a setting. */
  private readonly transitions: (readonly (readonly Transition[])[] | undefined)[][];
  /** The parts of one wire form a ring, in which most nets stand alone. */
  private readonly nextPart: Int32Array;
  private readonly portLoad: Float64Array;
  private readonly inputSlew: number;
  private readonly rounding: number;

  constructor(
    readonly netlist: Netlist,
    { inputSlew = 0, outputLoad = 0, wireCapacitance, rounding = 0 }: TimingOptions = {},
  ) {
    super(timingGraphOf(netlist), ROW);
    this.rounding = rounding;
    this.cellType = netlist.cellType.slice();
    this.committedType = netlist.cellType.slice();
    this.swappedCells = new Int32Array(netlist.cellCount);
    this.isSwapped = new Uint8Array(netlist.cellCount);
    this.transitions = this.graph.settings.map(
      () => new Array<undefined>(netlist.library.cells.length),
    );
    this.nextPart = ringsOf(netlist);
    this.portLoad = new Float64Array(netlist.netCount);
    this.isInput = new Uint8Array(netlist.netCount);
    for (const net of netlist.outputs.nets) this.portLoad[net] += outputLoad;
    this.inputSlew = inputSlew;
    for (const net of [...netlist.inputs.nets, ...(netlist.bidirectional ?? [])]) {
      this.isInput[net] = 1;
      this.rows.fill(inputSlew, net * ROW + SLEW, net * ROW + SLEW + 2);
    }
    for (let net = 0; net < netlist.netCount; net++)
      this.rows[net * ROW + WIRE_CAPACITANCE] = wireCapacitance?.[net] ?? 0;
    for (const net of wholeNets(netlist)) this.reload(net, false);
    this.computeAll();
  }

  /** Capacitance in pF that the net's driver sees beside its pins. Inputs are ideal drivers. */
  setWireCapacitance(net: number, capacitance: number): void {
    this.change(net, WIRE_CAPACITANCE, capacitance);
    if (this.nextPart[net] !== net) this.reload(net, true);
  }

  /** Time in ns from the net's driver to each of its loads. */
  setWireDelay(net: number, delay: number): void {
    this.change(net, WIRE_DELAY, delay);
  }

  /** Gives a cell another implementation, whose pins must correspond one to one. */
  setCellType(cell: number, type: number): void {
    const { library, cellStart, pinNet } = this.netlist;
    const from = library.cells[this.cellType[cell]];
    const to = library.cells[type];
    const fits =
      to.inputs.length === from.inputs.length && to.outputs.length === from.outputs.length;
    if (!fits || to.storage?.kind !== from.storage?.kind) {
      throw new NetkilnError('BAD_USER_INPUT', `${to.name} cannot take the place of ${from.name}`);
    }
    if (this.isSwapped[cell] === 0) this.swappedCells[this.swappedCount++] = cell;
    this.isSwapped[cell] = 1;
    this.cellType[cell] = type;
    for (let pin = cellStart[cell]; pin < cellStart[cell + 1]; pin++) {
      const net = pinNet[pin];
      const output = pin - cellStart[cell] - to.inputs.length;
      if (output >= 0) this.invalidate(net);
      if (output < 0 || loadsItself(from.outputs[output]) || loadsItself(to.outputs[output]))
        this.reload(net, true);
    }
  }

  override commit(): void {
    super.commit();
    this.settleSwaps(this.cellType, this.committedType);
  }

  override undo(): void {
    super.undo();
    this.settleSwaps(this.committedType, this.cellType);
  }

  arrival(net: number): number {
    return Math.max(this.edgeArrival(net, RISE), this.edgeArrival(net, FALL));
  }

  edgeArrival(net: number, edge: number): number {
    return this.rows[net * ROW + ARRIVAL + edge];
  }

  slew(net: number, edge: number): number {
    return this.rows[net * ROW + SLEW + edge];
  }

  /** Pins, output ports and wire together, in pF. */
  load(net: number, edge: number): number {
    return this.rows[net * ROW + PIN_LOAD + edge] + this.rows[net * ROW + WIRE_CAPACITANCE];
  }

  /** The ways in which the driver of a net can make it change. */
  transitionsTo(net: number): readonly Transition[] {
    const { netDriver, pinCell, cellStart } = this.netlist;
    const pin = netDriver[net];
    if (pin === NO_PIN) return NO_TRANSITIONS;
    const cell = pinCell[pin];
    const type = this.cellType[cell];
    const setting = this.graph.settingOf[cell];
    const byPin = (this.transitions[setting][type] ??= transitionsOf(
      this.netlist.library.cells[type],
      this.graph.settings[setting],
    ));
    return byPin[pin - cellStart[cell]];
  }

  /** The net that a transition to `net` starts from, or `CLOCK`. */
  sourceOf(net: number, { input }: Transition): number {
    const { netDriver, pinCell, cellStart } = this.netlist;
    return input === CLOCK
      ? CLOCK
      : this.graph.pinSource[cellStart[pinCell[netDriver[net]]] + input];
  }

  /** The time that a transition to `net` takes, wire included, with `extraLoad` pF more to drive. */
  delayOf(net: number, transition: Transition, extraLoad = 0): number {
    const source = this.sourceOf(net, transition);
    const slew = source === CLOCK ? 0 : this.slew(source, transition.inputEdge);
    const load = this.load(net, transition.outputEdge) + extraLoad;
    return lookUp(transition.delay, slew, load) + this.rows[net * ROW + WIRE_DELAY];
  }

  protected recompute(net: number): boolean {
    const { rows } = this;
    const row = net * ROW;
    const isInput = this.isInput[net] === 1;
    let rise = isInput ? 0 : -Infinity;
    let fall = rise;
    let riseSlew = isInput ? this.inputSlew : 0;
    let fallSlew = riseSlew;
    const transitions = this.transitionsTo(net);
    for (let at = 0; at < transitions.length; at++) {
      const transition = transitions[at];
      const source = this.sourceOf(net, transition);
      const start = source === CLOCK ? 0 : rows[source * ROW + ARRIVAL + transition.inputEdge];
      if (start === -Infinity) continue;
      const inputSlew = source === CLOCK ? 0 : rows[source * ROW + SLEW + transition.inputEdge];
      const load = this.load(net, transition.outputEdge);
      const arrival = start + lookUp(transition.delay, inputSlew, load);
      const slew = lookUp(transition.slew, inputSlew, load);
      if (transition.outputEdge === RISE) {
        rise = later(rise, arrival, this.rounding);
        if (slew > riseSlew) riseSlew = slew;
      } else {
        fall = later(fall, arrival, this.rounding);
        if (slew > fallSlew) fallSlew = slew;
      }
    }
    const wireDelay = rows[row + WIRE_DELAY];
    return this.store(net, rise + wireDelay, fall + wireDelay, riseSlew, fallSlew);
  }

  /** Writes a net's arrivals and slews. True if any has changed. */
  protected store(
    net: number,
    rise: number,
    fall: number,
    riseSlew: number,
    fallSlew: number,
  ): boolean {
    const { rows } = this;
    const row = net * ROW;
    const sameArrival = rise === rows[row + ARRIVAL + RISE] && fall === rows[row + ARRIVAL + FALL];
    const sameSlew = riseSlew === rows[row + SLEW + RISE] && fallSlew === rows[row + SLEW + FALL];
    if (sameArrival && sameSlew) return false;
    this.save(net);
    rows[row + ARRIVAL + RISE] = rise;
    rows[row + ARRIVAL + FALL] = fall;
    rows[row + SLEW + RISE] = riseSlew;
    rows[row + SLEW + FALL] = fallSlew;
    return true;
  }

  /** Loads each part of a net's wire with all that is on any part. */
  private reload(net: number, isChange: boolean): void {
    const { rows, nextPart } = this;
    for (let edge = RISE; edge <= FALL; edge++) {
      let pins = 0;
      let wires = 0;
      let part = net;
      do {
        pins += this.sumPinLoads(part, edge);
        wires += rows[part * ROW + WIRE_CAPACITANCE];
      } while ((part = nextPart[part]) !== net);
      do {
        const load = pins + (wires - rows[part * ROW + WIRE_CAPACITANCE]);
        if (isChange) this.change(part, PIN_LOAD + edge, load);
        else rows[part * ROW + PIN_LOAD + edge] = load;
      } while ((part = nextPart[part]) !== net);
    }
  }

  private sumPinLoads(net: number, edge: number): number {
    const { library, loadStart, loadPin, pinCell, cellStart, netDriver } = this.netlist;
    let load = this.portLoad[net];
    if (netDriver[net] !== NO_PIN) {
      const cell = pinCell[netDriver[net]];
      const { inputs, outputs } = library.cells[this.cellType[cell]];
      load += outputs[netDriver[net] - cellStart[cell] - inputs.length].capacitance?.[edge] ?? 0;
    }
    for (let at = loadStart[net]; at < loadStart[net + 1]; at++) {
      const cell = pinCell[loadPin[at]];
      load +=
        library.cells[this.cellType[cell]].inputs[loadPin[at] - cellStart[cell]].capacitance[edge];
    }
    return load;
  }

  private settleSwaps(from: Int32Array, to: Int32Array): void {
    while (this.swappedCount > 0) {
      const cell = this.swappedCells[--this.swappedCount];
      this.isSwapped[cell] = 0;
      to[cell] = from[cell];
    }
  }
}
