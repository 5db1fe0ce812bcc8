import { RISE } from '../../domain/netlist/library.js';
import { instanceCountOf, NO_PIN } from '../../domain/netlist/netlist.js';
import type { Endpoint } from './endpoints.js';
import { PathWalk, type Path, type Prefix } from './path-walk.js';
import type { TableTimer } from './table-timer.js';

/** One net of a path. Times are in ns and the load in pF. */
interface PathStep {
  readonly net: string;
  /** The cell that drives the net, and its type; absent at an input. */
  readonly cell?: string;
  readonly cellType?: string;
  readonly edge: 'rise' | 'fall';
  readonly delay: number;
  readonly arrival: number;
  readonly slew: number;
  readonly load: number;
}

export interface TimingPath {
  /** An input or a storage cell. */
  readonly startpoint: string;
  readonly endpoint: string;
  readonly arrival: number;
  readonly required: number;
  readonly slack: number;
  readonly steps: readonly PathStep[];
}

/** The `count` paths of least slack. */
export function worstPaths(
  timer: TableTimer,
  endpoints: readonly Endpoint[],
  clockPeriod: number,
  count: number,
): TimingPath[] {
  const walk = new PathWalk(timer, endpoints, count);
  return Array.from(walk.paths(), (path) => describePath(timer, path, clockPeriod));
}

export function describePath(timer: TableTimer, path: Path, clockPeriod: number): TimingPath {
  const { netNames, cellNames, netDriver, pinCell, library, wireOf } = timer.netlist;
  const instances = instanceCountOf(timer.netlist);
  const isPort = ({ net, previous }: Prefix): boolean => !previous && timer.isInput[net] === 1;
  // A driver's own part of a shared net is shown as that net, at the time that it has there.
  const shown = path.steps.flatMap((step, at) => {
    const isJoint = (own?: Prefix): boolean =>
      !!own && !isPort(own) && pinCell[netDriver[own.net]] >= instances;
    const next = path.steps.at(at + 1);
    return isJoint(step) ? [] : [next && isJoint(next) ? { ...step, arrival: next.arrival } : step];
  });
  const steps = shown.map((step): PathStep => {
    const { net, edge, arrival, previous } = step;
    const cell = pinCell[netDriver[net]];
    return {
      net: netNames[wireOf?.[net] ?? net],
      ...(netDriver[net] !== NO_PIN &&
        !isPort(step) && {
          cell: cellNames[cell],
          cellType: library.cells[timer.cellType[cell]].name,
        }),
      edge: edge === RISE ? 'rise' : 'fall',
      delay: arrival - (previous?.arrival ?? 0),
      arrival,
      slew: timer.slew(net, edge),
      load: timer.load(net, edge),
    };
  });
  const { arrival, edge } = path.steps[path.steps.length - 1];
  const required = clockPeriod - path.endpoint.setup[edge];
  return {
    startpoint: steps[0].cell ?? steps[0].net,
    endpoint: path.endpoint.name,
    arrival,
    required,
    slack: required - arrival,
    steps,
  };
}
