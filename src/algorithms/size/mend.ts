import { inputCapacitance } from '../../domain/netlist/library.js';
import { inputNets, NO_PIN } from '../../domain/netlist/netlist.js';
import { RULES, type SizeInstance } from '../../domain/size/instance.js';
import { Ledger } from './ledger.js';
import { Breaches, hasRules, RuleKeeper } from './rules.js';

type Unmended = Omit<SizeInstance, 'start' | 'allowance'>;
type Change = readonly [cell: number, type: number];

/** Delay is for a repair of hold times to add; sizing only keeps them. */
const MENDED_RULES = [...RULES.keys()].filter((rule) => RULES[rule] !== 'hold time');

/**
 * The given sizing, with other cells where it breaks a limit or has a cell that `isUnwanted`, as far
 * as the budgets and the other rules allow. What is left broken is the allowance of every sizing, so
 * a legal one always exists.
 */
export function mended(
  instance: Unmended,
  isUnwanted: (type: number) => boolean,
): Pick<SizeInstance, 'start' | 'allowance'> {
  const { cellType } = instance.netlist;
  if (!hasRules(instance) && !cellType.some(isUnwanted)) return { start: cellType };
  const allowance = new Breaches(instance, cellType).all();
  const mender = new Mender(instance, allowance);
  for (const [cell, type] of cellType.entries()) if (isUnwanted(type)) mender.replace(cell);
  for (const net of mender.keeper.breaches.late.graph.order)
    for (const rule of MENDED_RULES) mender.mend(net, rule);
  const left = mender.keeper.breaches.all();
  return {
    start: mender.keeper.sizing,
    allowance: allowance.map((given, at) => (left[at] > 0 ? given : 0)),
  };
}

class Mender {
  readonly keeper: RuleKeeper;
  private readonly ledger: Ledger;

  constructor(
    private readonly instance: Unmended,
    private readonly allowance: Float64Array,
  ) {
    this.keeper = new RuleKeeper(instance, instance.netlist.cellType, allowance);
    this.ledger = new Ledger(instance, instance.netlist.cellType);
  }

  /** Gives a cell the other type that is nearest in size. */
  replace(cell: number): void {
    const { cells } = this.instance.netlist.library;
    const [given, ...others] = this.instance.choices[cell];
    const distance = (type: number): number => Math.abs(cells[type].area - cells[given].area);
    others.sort((a, b) => distance(a) - distance(b));
    others.some((type) => this.attempt([[cell, type]]));
  }

  /** Tries the net's driver, then lighter loads with it, and then a stronger cell before it. */
  mend(net: number, rule: number): void {
    const at = net * RULES.length + rule;
    const given = this.allowance[at];
    if (given === 0) return;
    this.allowance[at] = 0;
    if (this.keeper.breaches.measure(net)[rule] <= 0) return;
    const driver = this.driverOf(net);
    const drivers = driver.flatMap((cell) => this.changesOf(cell));
    const feeders = driver
      .flatMap((cell) => [...inputNets(this.instance.netlist, cell)])
      .flatMap((input) => this.driverOf(input).filter((cell) => cell !== driver[0]))
      .flatMap((cell) => this.changesOf(cell));
    const loads = this.lightestLoads(net).filter(([cell]) => cell !== driver[0]);
    const isMended = (changes: Change[]): boolean => this.attempt(changes, net, rule);
    const found =
      drivers.some((change) => isMended([change])) ||
      [[], ...drivers.map((own) => [own])].some((own) => isMended([...own, ...loads])) ||
      (RULES[rule] !== 'max_fanout' &&
        drivers.some((change) => feeders.some((feeder) => isMended([change, feeder]))));
    if (!found) this.allowance[at] = given;
  }

  private driverOf(net: number): number[] {
    const { netDriver, pinCell } = this.instance.netlist;
    return netDriver[net] === NO_PIN ? [] : [pinCell[netDriver[net]]];
  }

  /** The smallest first. A cell that is not to be used can only stay. */
  private changesOf(cell: number): Change[] {
    const { cells } = this.instance.netlist.library;
    return this.instance.choices[cell]
      .filter((type) => type === this.keeper.sizing[cell] || !cells[type].isDontUse)
      .sort((a, b) => cells[a].area - cells[b].area)
      .map((type) => [cell, type]);
  }

  private lightestLoads(net: number): Change[] {
    const { loadStart, loadPin, pinCell, library } = this.instance.netlist;
    const pins = loadPin.subarray(loadStart[net], loadStart[net + 1]);
    const weight = ([, type]: Change): number => inputCapacitance(library.cells[type]);
    return [...new Set(pins.map((pin) => pinCell[pin]))].map((cell) =>
      this.changesOf(cell).reduce(
        (a, b) => (weight(b) < weight(a) ? b : a),
        [cell, this.keeper.sizing[cell]],
      ),
    );
  }

  /** Makes changes of distinct cells if they keep budgets and rules, and one rule of one net above all. */
  private attempt(changes: readonly Change[], net?: number, rule = 0): boolean {
    const { keeper, ledger } = this;
    const former = changes.map(([cell]) => keeper.sizing[cell]);
    const before = ledger.excess();
    for (const [at, [cell, type]] of changes.entries()) {
      ledger.replace(former[at], type);
      keeper.set(cell, type);
    }
    const meets = (): boolean => net === undefined || keeper.breaches.measure(net)[rule] <= 0;
    if (keeper.settle(ledger.excess() <= before && keeper.holds() && meets())) return true;
    changes.forEach(([, type], at) => ledger.replace(type, former[at]));
    return false;
  }
}
