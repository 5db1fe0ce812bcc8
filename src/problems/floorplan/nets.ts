import { weightOf, type BlockDesign } from '../../domain/floorplan/design.js';
import type { FloorplanInstance } from '../../domain/floorplan/instance.js';
import { PinMap, type FloorplanNet } from '../../domain/floorplan/pins.js';
import type { Problems } from '../../domain/problems.js';
import type { Nets, NetVariable } from '../problem.js';

export const netVariables: readonly NetVariable<Problems['floorplan']>[] = [
  { name: 'dx', summary: 'The width of the box round the net.', read: (net) => net.dx },
  { name: 'dy', summary: 'The height of the box round the net.', read: (net) => net.dy },
  { name: 'hpwl', summary: "The net's half-perimeter: dx + dy.", read: (net) => net.hpwl },
  { name: 'pins', summary: 'How many pins the net has.', read: (net) => net.pins },
  { name: 'weight', summary: "The net's weight in a .wts file, or 1.", read: (net) => net.weight },
];

class NetCursor implements FloorplanNet {
  index = 0;
  dx = 0;
  dy = 0;

  constructor(private readonly design: BlockDesign) {}

  get hpwl(): number {
    return this.dx + this.dy;
  }

  get pins(): number {
    return this.design.netStart[this.index + 1] - this.design.netStart[this.index];
  }

  get weight(): number {
    return weightOf(this.design, this.index);
  }
}

export function floorplanNets(instance: FloorplanInstance): Nets<Problems['floorplan']> {
  const { netCount, netNames } = instance.design;
  const pins = new PinMap(instance, instance.exactPins);
  const net = new NetCursor(instance.design);
  return {
    count: netCount,
    name: (index) => netNames[index],
    cursor: () => new NetCursor(instance.design),
    visit(floorplan, visitor) {
      pins.locate(floorplan);
      for (net.index = 0; net.index < netCount; net.index++) {
        pins.measure(net);
        visitor(net);
      }
    },
    lowerBound(perNet) {
      let bound = 0;
      net.dx = net.dy = 0;
      for (net.index = 0; net.index < netCount; net.index++) bound += perNet(net);
      return bound;
    },
  };
}
