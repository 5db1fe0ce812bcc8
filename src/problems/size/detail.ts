import { timerOf } from '../../algorithms/size/sized-timer.js';
import { reportTiming } from '../../algorithms/timing/analyse-timing.js';
import { arrivalPointsOf } from '../../algorithms/timing/endpoints.js';
import { worstPaths, type TimingPath } from '../../algorithms/timing/worst-paths.js';
import { packNames, type PackedNames } from '../../domain/names.js';
import { instanceCountOf, outputNets } from '../../domain/netlist/netlist.js';
import { usageOf, type SizeInstance, type Sizing } from '../../domain/size/instance.js';

export interface SizeFigures {
  readonly delay: number;
  readonly capacitance: number;
  readonly area: number;
  /** The path that sets the delay, if any signal reaches an endpoint. */
  readonly criticalPath?: TimingPath;
}

/** A sizing with all that the API says about it, so that serving it needs no circuit. */
export interface SizeDetail {
  readonly before: SizeFigures;
  readonly after: SizeFigures;
  readonly budget: Partial<SizeInstance['budget']>;
  readonly typeNames: readonly string[];
  readonly names: PackedNames;
  readonly typeBefore: Int32Array;
  readonly typeAfter: Int32Array;
  readonly arrival: Float64Array;
  readonly slack: Float64Array;
  /** These two list cells: those whose type has changed, and the rest. */
  readonly changed: Int32Array;
  readonly unchanged: Int32Array;
}

export function figuresOf(instance: SizeInstance, sizing: Sizing): SizeFigures {
  const timer = timerOf(instance, sizing);
  const delay = timer.worstDelay();
  return {
    delay,
    capacitance: usageOf(instance, sizing, 'capacitance'),
    area: usageOf(instance, sizing, 'area'),
    criticalPath: worstPaths(timer, arrivalPointsOf(timer), delay, 1).at(0),
  };
}

export function sizeDetail(instance: SizeInstance, sizing: Sizing): SizeDetail {
  const { netlist, budget } = instance;
  const { arrival, slack } = reportTiming(timerOf(instance, sizing), { paths: 0 });
  const byCell = (values: Float64Array, worst: (...values: number[]) => number): Float64Array =>
    Float64Array.from(sizing, (_, cell) =>
      worst(...Array.from(outputNets(netlist, cell), (net) => values[net])),
    );
  const cells = sizing.map((_, cell) => cell).subarray(0, instanceCountOf(netlist));
  return {
    before: figuresOf(instance, netlist.cellType),
    after: figuresOf(instance, sizing),
    budget: Object.fromEntries(Object.entries(budget).filter(([, limit]) => limit < Infinity)),
    typeNames: netlist.library.cells.map(({ name }) => name),
    names: packNames(netlist.cellNames),
    typeBefore: netlist.cellType,
    typeAfter: sizing.slice(0, cells.length),
    arrival: byCell(arrival, Math.max),
    slack: byCell(slack, Math.min),
    changed: cells.filter((cell) => sizing[cell] !== netlist.cellType[cell]),
    unchanged: cells.filter((cell) => sizing[cell] === netlist.cellType[cell]),
  };
}

export function sizeFindings(instance: SizeInstance, sizing: Sizing): Record<string, number> {
  const given = instance.netlist.cellType;
  const [before, after] = [given, sizing].map((own) => figuresOf(instance, own));
  return {
    startDelayNs: before.delay,
    startCapacitancePf: before.capacitance,
    startArea: before.area,
    delayCutPercent: before.delay > 0 ? 100 * (1 - after.delay / before.delay) : 0,
    changedGates: sizing.filter((type, cell) => type !== given[cell]).length,
  };
}
