import { RISE } from '../../domain/netlist/library.js';
import { NO_PIN, outputNets } from '../../domain/netlist/netlist.js';
import { demandOf, type SizeInstance, type Sizing } from '../../domain/size/instance.js';
import { AlphaCriticality } from '../timing/alpha-critical.js';
import { lookUp } from '../timing/look-up.js';
import { Sensitiser } from '../timing/sensitiser.js';
import type { TableTimer } from '../timing/table-timer.js';
import { truePaths } from '../timing/true-paths.js';
import { retime, timerOf } from './sized-timer.js';

/** How many paths are tried, and how many kept, when the false ones are removed. */
export const TRIED_PATHS = 200;
const KEPT_PATHS = 20;

/** The gates that are worth changing for speed: the set A of Sait and Zahra. */
export class Focus {
  readonly givenDelay: number;
  private readonly timer: TableTimer;
  private readonly sensitiser: Sensitiser | undefined;

  constructor(
    private readonly instance: SizeInstance,
    private readonly alpha: number,
    removesFalsePaths: boolean,
  ) {
    this.timer = timerOf(instance, instance.netlist.cellType);
    this.givenDelay = this.timer.worstDelay();
    this.sensitiser = removesFalsePaths ? new Sensitiser(this.timer) : undefined;
  }

  /** The cells on the alpha-critical paths of a sizing that have a faster or a lighter form. */
  cells(sizing: Sizing): number[] {
    const { netDriver, pinCell } = this.instance.netlist;
    retime(this.timer, sizing);
    const pins = this.criticalNets().map((net) => netDriver[net]);
    const cells = new Set(pins.filter((pin) => pin !== NO_PIN).map((pin) => pinCell[pin]));
    return [...cells].filter((cell) =>
      this.instance.choices[cell].some((type) => this.mayHelp(cell, sizing[cell], type)),
    );
  }

  /** How much faster a cell is as one type than as another, with its load as last seen, in ns. */
  ownGain(cell: number, from: number, to: number): number {
    return this.ownDelay(cell, from) - this.ownDelay(cell, to);
  }

  /** A stronger gate pays only above some load, and a lighter one by relieving its drivers. */
  private mayHelp(cell: number, from: number, to: number): boolean {
    const { cells } = this.instance.netlist.library;
    const isLighter = demandOf(cells[to], 'capacitance') < demandOf(cells[from], 'capacitance');
    return isLighter || this.ownGain(cell, from, to) > 0;
  }

  private ownDelay(cell: number, type: number): number {
    const { timer } = this;
    const { netlist } = this.instance;
    const outputs = outputNets(netlist, cell);
    let slowest = 0;
    for (const { input, output, sense, delay } of netlist.library.cells[type].arcs) {
      const source = netlist.pinNet[netlist.cellStart[cell] + input];
      const slew = sense === 'clocked' ? 0 : timer.slew(source, RISE);
      for (const [edge, table] of delay.entries())
        slowest = Math.max(slowest, lookUp(table, slew, timer.load(outputs[output], edge)));
    }
    return slowest;
  }

  private criticalNets(): Int32Array {
    const { timer, sensitiser, alpha } = this;
    const { wireDeviation } = this.instance;
    if (!sensitiser) return new AlphaCriticality(timer, wireDeviation, alpha).nets();
    const { delay } = truePaths(sensitiser, 1, TRIED_PATHS);
    const criticality = new AlphaCriticality(timer, wireDeviation, alpha, delay);
    const { kept, removed } = truePaths(sensitiser, KEPT_PATHS, TRIED_PATHS, criticality);
    // Where every path tried is false, the bound rests on the next, which is much like them.
    const paths = kept.length > 0 ? kept : removed;
    return Int32Array.from(paths.flatMap(({ steps }) => steps.map(({ net }) => net)));
  }
}
