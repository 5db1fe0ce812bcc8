import { leastLengths } from '../../algorithms/place/costs/bounds.js';
import { lengthUnit, type PlaceInstance, type PlaceNet } from '../../domain/place/instance.js';
import type { Layout } from '../../domain/place/layout.js';
import { netBox } from '../../domain/place/placement.js';
import type { Problems } from '../../domain/problems.js';
import { layoutSignals, NetSignals, SIGNAL_VARIABLES } from '../net-signals.js';
import type { Nets, NetVariable, Resolve } from '../problem.js';

type Types = Problems['place'];

export const netVariables: readonly NetVariable<Types>[] = [
  { name: 'dx', summary: "The width of the box round the net's pins.", read: (net) => net.dx },
  { name: 'dy', summary: "The height of the box round the net's pins.", read: (net) => net.dy },
  { name: 'hpwl', summary: "The net's half-perimeter: dx + dy.", read: (net) => net.hpwl },
  { name: 'pins', summary: 'How many pins the net has.', read: (net) => net.pins },
  { name: 'weight', summary: "The net's weight.", read: (net) => net.weight },
  ...SIGNAL_VARIABLES,
];

class NetCursor extends NetSignals implements PlaceNet {
  dx = 0;
  dy = 0;

  constructor(
    private readonly layout: Layout,
    resolve: Resolve,
  ) {
    super(resolve, (circuit) => layoutSignals(circuit, layout));
  }

  get hpwl(): number {
    return this.dx + this.dy;
  }

  get pins(): number {
    const { netStart } = this.layout;
    return netStart[this.index + 1] - netStart[this.index];
  }

  get weight(): number {
    return this.layout.netWeight[this.index];
  }
}

export function placeNets({ layout }: PlaceInstance, resolve: Resolve): Nets<Types> {
  const unit = lengthUnit(layout);
  const cursor = (): PlaceNet => new NetCursor(layout, resolve);
  const net = cursor();
  return {
    count: layout.netCount,
    name: (index) => layout.netNames[index],
    cursor,
    visit(placement, visitor) {
      for (net.index = 0; net.index < layout.netCount; net.index++) {
        const { left, bottom, right, top } = netBox(layout, placement, net.index);
        net.dx = (right - left) / unit;
        net.dy = (top - bottom) / unit;
        visitor(net);
      }
    },
    lowerBound: (perNet) =>
      leastLengths(layout).reduce((bound, length, index) => {
        net.index = index;
        net.dx = net.dy = length / (2 * unit);
        return bound + perNet(net);
      }, 0),
  };
}
