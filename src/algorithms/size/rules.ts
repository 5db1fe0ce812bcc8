import { FALL, RISE, type InputPin, type OutputPin } from '../../domain/netlist/library.js';
import { NO_PIN } from '../../domain/netlist/netlist.js';
import { RULES, sizedNetlist, type SizeInstance, type Sizing } from '../../domain/size/instance.js';
import { EarlyTimer } from '../timing/early-timer.js';
import { checkTime } from '../timing/endpoints.js';
import { TableTimer } from '../timing/table-timer.js';

/** Kept well below what the checker allows, so that rounding never makes a sizing illegal. */
const ROUNDING = 1e-12;

const [CAPACITANCE, TRANSITION, FANOUT, HOLD] = RULES.keys();

type Timed = Pick<SizeInstance, 'netlist' | 'conditions'>;

/** Keeps of each arrival only whether there is one, so that a change reaches no further than its slews. */
class SlewTimer extends TableTimer {
  protected override store(
    net: number,
    rise: number,
    fall: number,
    riseSlew: number,
    fallSlew: number,
  ): boolean {
    return super.store(
      net,
      rise > -Infinity ? 0 : rise,
      fall > -Infinity ? 0 : fall,
      riseSlew,
      fallSlew,
    );
  }
}

/** How far each net of a sizing is beyond the library's limits and hold times. */
export class Breaches {
  /** Those of the last net measured, in the order of `RULES`. Below 0 the rule is kept. */
  readonly excess = new Float64Array(RULES.length);
  readonly late: TableTimer;
  readonly timers: readonly TableTimer[];
  private readonly early: TableTimer | undefined;

  constructor(instance: Timed, sizing: Sizing) {
    const netlist = sizedNetlist(instance, sizing);
    const checksHold = netlist.library.cells.map(({ inputs }) => inputs.some(hasHold));
    this.late = new SlewTimer(netlist, instance.conditions);
    if (sizing.some((type) => checksHold[type]))
      this.early = new EarlyTimer(netlist, instance.conditions);
    this.timers = this.early ? [this.late, this.early] : [this.late];
  }

  measure(net: number): Float64Array {
    const { late, early, excess } = this;
    const { loadStart, loadPin, pinCell, cellStart, library } = late.netlist;
    const driver = this.driverOf(net);
    let maxTransition = driver?.maxTransition ?? Infinity;
    let fanout = 0;
    excess[HOLD] = -Infinity;
    for (let at = loadStart[net]; at < loadStart[net + 1]; at++) {
      const cell = pinCell[loadPin[at]];
      const pin = library.cells[late.cellType[cell]].inputs[loadPin[at] - cellStart[cell]];
      maxTransition = Math.min(maxTransition, pin.maxTransition ?? Infinity);
      fanout += pin.fanoutLoad ?? 0;
      if (!early || !pin.checks?.length) continue;
      const setting = early.graph.settings[early.graph.settingOf[cell]];
      for (let edge = RISE; edge <= FALL; edge++) {
        const hold = checkTime(pin, 'hold', setting, edge, early.slew(net, edge)) ?? -Infinity;
        excess[HOLD] = Math.max(excess[HOLD], hold - early.edgeArrival(net, edge));
      }
    }
    const load = Math.max(late.load(net, RISE), late.load(net, FALL));
    excess[CAPACITANCE] = load - (driver?.maxCapacitance ?? Infinity);
    excess[TRANSITION] = Math.max(late.slew(net, RISE), late.slew(net, FALL)) - maxTransition;
    excess[FANOUT] = fanout - (driver?.maxFanout ?? Infinity);
    return excess;
  }

  /** Of every net, one after another, with 0 for a rule that is kept. */
  all(): Float64Array {
    const all = new Float64Array(RULES.length * this.late.netlist.netCount);
    for (let at = 0; at < all.length; at += RULES.length)
      all.set(this.measure(at / RULES.length), at);
    return all.map((excess) => (excess > ROUNDING ? excess : 0));
  }

  private driverOf(net: number): OutputPin | undefined {
    const { netDriver, pinCell, cellStart, library } = this.late.netlist;
    if (netDriver[net] === NO_PIN) return undefined;
    const cell = pinCell[netDriver[net]];
    const { inputs, outputs } = library.cells[this.late.cellType[cell]];
    return outputs[netDriver[net] - cellStart[cell] - inputs.length];
  }
}

export const hasHold = ({ checks }: InputPin): boolean =>
  checks?.some(({ kind }) => kind === 'hold') ?? false;

/** Whether any cell that the netlist may have sets a limit or a hold time. */
export function hasRules({ netlist, choices }: Pick<SizeInstance, 'netlist' | 'choices'>): boolean {
  const setsAny = netlist.library.cells.map(
    ({ inputs, outputs }) =>
      inputs.some((pin) => pin.maxTransition !== undefined || hasHold(pin)) ||
      outputs.some(
        (pin) => (pin.maxCapacitance ?? pin.maxTransition ?? pin.maxFanout) !== undefined,
      ),
  );
  return choices.some((types) => types.some((type) => setsAny[type]));
}

/** A sizing that keeps the rules, and tells at the cost of what a change reaches whether it still would. */
export class RuleKeeper {
  readonly breaches: Breaches;
  private readonly changed: number[] = [];

  /** `allowance` is as `Breaches.all` gives it, and `start` must be within it. */
  constructor(
    private readonly instance: Timed,
    start: Sizing,
    private readonly allowance: Float64Array,
  ) {
    this.breaches = new Breaches(instance, start);
  }

  get sizing(): Sizing {
    return this.breaches.late.cellType;
  }

  set(cell: number, type: number): void {
    if (this.sizing[cell] === type) return;
    this.changed.push(cell);
    for (const timer of this.breaches.timers) timer.setCellType(cell, type);
  }

  /** Whether the changes since the last `settle` keep the rules. */
  holds(): boolean {
    const { cellStart, pinNet } = this.instance.netlist;
    for (const timer of this.breaches.timers) timer.worstDelay();
    for (const cell of this.changed) {
      for (let pin = cellStart[cell]; pin < cellStart[cell + 1]; pin++)
        if (!this.allows(pinNet[pin])) return false;
    }
    for (const timer of this.breaches.timers) {
      for (let at = 0; at < timer.changeCount(); at++)
        if (!this.allows(timer.changedNet(at))) return false;
    }
    return true;
  }

  /** Commits those changes if `keep` holds, and else undoes them. Returns `keep`. */
  settle(keep: boolean): boolean {
    this.changed.length = 0;
    for (const timer of this.breaches.timers) {
      if (keep) timer.commit();
      else timer.undo();
    }
    return keep;
  }

  /** Whether one change keeps the rules. If so, it stays when `commits` is set. */
  admits(cell: number, type: number, commits: boolean): boolean {
    this.set(cell, type);
    const holds = this.holds();
    this.settle(holds && commits);
    return holds;
  }

  private allows(net: number): boolean {
    const excess = this.breaches.measure(net);
    for (let rule = 0; rule < excess.length; rule++)
      if (excess[rule] > this.allowance[net * excess.length + rule] + ROUNDING) return false;
    return true;
  }
}
