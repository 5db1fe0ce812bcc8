import { analyseActivity } from '../../algorithms/activity/analyse-activity.js';
import { analyseTiming } from '../../algorithms/timing/analyse-timing.js';
import { fanOutsOf } from '../../domain/netlist/wire-statistics.js';
import type { Problems } from '../../domain/problems.js';
import { demandOf, leastBy, loadOf, type SizeInstance } from '../../domain/size/instance.js';
import { SIGNAL_VARIABLES } from '../net-signals.js';
import type { Nets, NetVariable } from '../problem.js';

type Types = Problems['size'];

export const netVariables: readonly NetVariable<Types>[] = [
  { name: 'load', summary: 'The capacitance on the net, in pF.', read: (net) => net.load },
  { name: 'fanOut', summary: 'How many pins and outputs it feeds.', read: (net) => net.fanOut },
  ...SIGNAL_VARIABLES,
];

export function sizeNets(instance: SizeInstance): Nets<Types> {
  const { netlist, conditions } = instance;
  const fanOuts = fanOutsOf(netlist);
  // The instance's netlist may have more nets than the circuit's, so it has analyses of its own.
  let activities: Float64Array | undefined;
  let criticalities: Float64Array | undefined;
  const cursor = (): Types['net'] => ({
    index: 0,
    load: 0,
    get fanOut() {
      return fanOuts[this.index];
    },
    get activity() {
      return (activities ??= analyseActivity(netlist).activity)[this.index];
    },
    get criticality() {
      return (criticalities ??= analyseTiming(netlist, conditions).criticality)[this.index];
    },
  });
  const net = cursor();
  const visit: Nets<Types>['visit'] = (sizing, visitor) => {
    for (net.index = 0; net.index < netlist.netCount; net.index++) {
      net.load = loadOf(instance, sizing, net.index);
      visitor(net);
    }
  };
  return {
    count: netlist.netCount,
    name: (index) => netlist.netNames[index],
    cursor,
    visit,
    lowerBound(perNet) {
      let bound = 0;
      const lightest = leastBy(instance, (type) => demandOf(type, 'capacitance'));
      visit(lightest, (own) => (bound += perNet(own)));
      return bound;
    },
  };
}
