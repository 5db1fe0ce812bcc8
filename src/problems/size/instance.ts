import { boundTo } from '../../algorithms/size/bind.js';
import type { Circuit } from '../../domain/circuit.js';
import { NetkilnError } from '../../domain/errors.js';
import { clockNets, outputNets } from '../../domain/netlist/netlist.js';
import { deviationsOf, wiresOf } from '../../domain/netlist/wire-statistics.js';
import { amountOf, isWithin } from '../../domain/size/check.js';
import { implementationsOf } from '../../domain/size/implementations.js';
import {
  demandOf,
  leastBy,
  RESOURCES,
  usageOf,
  type Resource,
  type SizeInstance,
} from '../../domain/size/instance.js';
import { hasLiberty } from '../../domain/synthesize/target-library.js';
import { netlistOf } from '../../sdk/services/netlist-of.js';
import { DEFAULT_BUDGET, type SizeOptions } from './options.js';

export function sizeInstance(circuit: Circuit, options: SizeOptions): SizeInstance {
  const { library } = circuit;
  const given = netlistOf(circuit, 'sizing');
  const { netlist, choices } = implementationsOf(
    hasLiberty(library) ? boundTo(library, given) : given,
  );
  const { inputSlew, outputLoad, wireMean = [0], areaBudget } = options;
  const wireCapacitance = wiresOf(netlist, wireMean);
  const fixedLoad = wireCapacitance.slice();
  for (const net of netlist.outputs.nets) fixedLoad[net] += outputLoad;

  const limit = (resource: Resource, percent: number | undefined): number =>
    percent === undefined
      ? Infinity
      : usageOf({ netlist, fixedLoad }, netlist.cellType, resource) * (1 + percent / 100);
  const usual = areaBudget === undefined ? DEFAULT_BUDGET : undefined;
  // The clock is ideal, so its buffers would be shrunk at no cost in delay.
  const isClock = clockNets(netlist);
  return {
    netlist,
    choices: Array.from(netlist.cellType, (type, cell) =>
      outputNets(netlist, cell).some((net) => isClock[net])
        ? [type]
        : (choices.get(type) ?? [type]),
    ),
    conditions: { inputSlew, outputLoad, wireCapacitance },
    fixedLoad,
    wireDeviation: deviationsOf(netlist, options),
    budget: {
      capacitance: limit('capacitance', options.capacitanceBudget ?? usual),
      area: limit('area', areaBudget),
    },
  };
}

export function admitSize(instance: SizeInstance): void {
  for (const resource of RESOURCES) {
    const smallest = leastBy(instance, (type) => demandOf(type, resource));
    const [least, budget] = [usageOf(instance, smallest, resource), instance.budget[resource]];
    if (isWithin(least, budget)) continue;
    throw new NetkilnError(
      'INFEASIBLE',
      `the budget for ${resource} is ${amountOf(resource, budget)}, but the smallest cells need ${amountOf(resource, least)}`,
    );
  }
}
