import {
  lengthOf,
  type ChannelNet,
  type MacroRouteInstance,
} from '../../domain/macro-route/instance.js';
import type { Problems } from '../../domain/problems.js';
import { NetSignals, SIGNAL_VARIABLES, signalsNamed } from '../net-signals.js';
import type { Nets, NetVariable, Resolve } from '../problem.js';

type Types = Problems['macro-route'];

export const netVariables: readonly NetVariable<Types>[] = [
  {
    name: 'length',
    summary: 'The length of the route along the channels.',
    read: (net) => net.length,
  },
  { name: 'pins', summary: 'The pins of the net.', read: (net) => net.pins },
  ...SIGNAL_VARIABLES,
];

class NetCursor extends NetSignals implements ChannelNet {
  length = 0;

  constructor(
    private readonly instance: MacroRouteInstance,
    resolve: Resolve,
  ) {
    super(resolve, (circuit) => signalsNamed(circuit, instance.planned.instance.design.netNames));
  }

  get pins(): number {
    return this.instance.terminals[this.index].length;
  }
}

export function macroRouteNets(instance: MacroRouteInstance, resolve: Resolve): Nets<Types> {
  const { netNames } = instance.planned.instance.design;
  const cursor = (): ChannelNet => new NetCursor(instance, resolve);
  const net = cursor();
  return {
    count: netNames.length,
    name: (index) => netNames[index],
    cursor,
    visit: (routes, visitor) =>
      routes.forEach((spans, index) =>
        visitor(Object.assign(net, { index, length: lengthOf(spans) })),
      ),
    lowerBound: (perNet) =>
      netNames.reduce((sum, _, index) => sum + perNet(Object.assign(net, { index, length: 0 })), 0),
  };
}
