import type { Problems } from '../../domain/problems.js';
import { Frame, type RouteGrid } from '../../domain/route/grid.js';
import { measureNet, type RouteNet } from '../../domain/route/routes.js';
import { layoutSignals, NetSignals, SIGNAL_VARIABLES } from '../net-signals.js';
import type { Nets, NetVariable, Resolve } from '../problem.js';

type Types = Problems['route'];

export const netVariables: readonly NetVariable<Types>[] = [
  { name: 'length', summary: 'Steps of the route from tile to tile.', read: (net) => net.length },
  {
    name: 'vias',
    summary: 'Vias of the route, one for each layer crossed.',
    read: (net) => net.vias,
  },
  {
    name: 'hpwl',
    summary: 'Half the perimeter of the box round the pins, in tiles.',
    read: (net) => net.hpwl,
  },
  { name: 'pins', summary: 'Distinct tiles and layers that hold a pin.', read: (net) => net.pins },
  { name: 'width', summary: "The least width of the net's wires.", read: (net) => net.width },
  ...SIGNAL_VARIABLES,
];

class NetCursor extends NetSignals implements RouteNet {
  length = 0;
  vias = 0;
  private readonly frame = new Frame();

  constructor(
    private readonly grid: RouteGrid,
    resolve: Resolve,
  ) {
    super(resolve, (circuit) => circuit.placed && layoutSignals(circuit, circuit.placed.layout));
  }

  get pins(): number {
    return this.grid.netStart[this.index + 1] - this.grid.netStart[this.index];
  }

  get hpwl(): number {
    return this.frame.around(this.grid, this.index).halfPerimeter;
  }

  get width(): number {
    return this.grid.netWidth[this.index];
  }
}

export function routeNets(grid: RouteGrid, resolve: Resolve): Nets<Types> {
  const cursor = (): RouteNet => new NetCursor(grid, resolve);
  const net = cursor();
  return {
    count: grid.netCount,
    name: (index) => grid.netNames[index],
    cursor,
    visit(routes, visitor) {
      for (let index = 0; index < grid.netCount; index++) visitor(measureNet(routes, index, net));
    },
    lowerBound(perNet) {
      let bound = 0;
      for (net.index = 0; net.index < grid.netCount; net.index++) {
        net.length = net.hpwl;
        net.vias = 0;
        bound += perNet(net);
      }
      return bound;
    },
  };
}
