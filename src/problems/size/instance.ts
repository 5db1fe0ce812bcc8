import { fixedCells } from '../../algorithms/size/fixed-cells.js';
import { mended } from '../../algorithms/size/mend.js';
import type { Circuit } from '../../domain/circuit.js';
import { NetkilnError } from '../../domain/errors.js';
import { instanceCountOf } from '../../domain/netlist/netlist.js';
import { avoiding, isNamedBy } from '../../domain/netlist/restrictions.js';
import { deviationsOf, wiresOf } from '../../domain/netlist/wire-statistics.js';
import { FIRST_EDITION, type Interpretation } from '../../domain/reading.js';
import { amountOf, isWithin } from '../../domain/size/check.js';
import { implementationsOf } from '../../domain/size/implementations.js';
import {
  demandOf,
  leastBy,
  RESOURCES,
  usageOf,
  type Resource,
  type SizeInstance,
  type Sizing,
} from '../../domain/size/instance.js';
import {
  firstEditionSubstitute,
  isMarkedDontTouch,
  substitutesIn,
} from '../../domain/size/substitutes.js';
import { Warnings } from '../../domain/warnings.js';
import { withBoundDesign } from './bound-design.js';
import { DEFAULT_BUDGET, type SizeOptions } from './options.js';
import { ruleWarnings } from './rules.js';

export function sizeInstance(
  circuit: Circuit,
  options: SizeOptions,
  { warnings, edition }: Interpretation,
): SizeInstance {
  const { dontUse = [] } = options;
  const binding = { dontUse, edition };
  const { netlist, choices, untouchable } = withBoundDesign(circuit, binding, (design, view) => {
    const bound = view();
    const isFirst = edition === FIRST_EDITION;
    const implementations = implementationsOf(
      { ...bound, library: avoiding(bound.library, dontUse, warnings) },
      isFirst ? firstEditionSubstitute : substitutesIn(design),
    );
    const marked = bound.origin?.instances.map((own) =>
      Number(!isFirst && isMarkedDontTouch(design, own)),
    );
    return { ...implementations, untouchable: marked };
  });
  const { inputSlew, outputLoad, wireMean = [0], areaBudget } = options;
  const wireCapacitance = wiresOf(netlist, wireMean);
  const fixedLoad = wireCapacitance.slice();
  for (const net of netlist.outputs.nets) fixedLoad[net] += outputLoad;

  const limit = (resource: Resource, percent: number | undefined): number =>
    percent === undefined
      ? Infinity
      : usageOf({ netlist, fixedLoad }, netlist.cellType, resource) * (1 + percent / 100);
  const usual = areaBudget === undefined ? DEFAULT_BUDGET : undefined;
  const isFixed = fixedCells(netlist, choices);
  const unmended = {
    netlist,
    choices: Array.from(netlist.cellType, (type, cell) =>
      isFixed(cell) || untouchable?.[cell] ? [type] : (choices.get(type) ?? [type]),
    ),
    conditions: { inputSlew, outputLoad, wireCapacitance },
    fixedLoad,
    wireDeviation: deviationsOf(netlist, options),
    budget: {
      capacitance: limit('capacitance', options.capacitanceBudget ?? usual),
      area: limit('area', areaBudget),
    },
    binding,
  };
  const isUnwanted = netlist.library.cells.map((cell) => isNamedBy(dontUse, cell));
  return { ...unmended, ...mended(unmended, (type) => isUnwanted[type]) };
}

/** What a legal sizing has that the user may not expect. */
export function sizeWarnings(instance: SizeInstance, sizing: Sizing): string[] {
  const { netlist, binding } = instance;
  const warnings = new Warnings();
  const hasLibraryCells = netlist.library.cells.some((own) => !own.generic && !own.isAbstract);
  const isUnwanted = netlist.library.cells.map((cell) => isNamedBy(binding.dontUse, cell));
  for (const [cell, type] of sizing.subarray(0, instanceCountOf(netlist)).entries()) {
    const { name, generic, inputs } = netlist.library.cells[type];
    const stays = `cell ${netlist.cellNames[cell]} stays a`;
    if (isUnwanted[type])
      warnings.add(`dontUse: ${stays} ${name}, since no other may take its place`, {
        kind: 'unwanted',
      });
    if (hasLibraryCells && generic && inputs.length > 0)
      warnings.add(`${stays} built-in ${name}, which the library cannot build`, {
        kind: 'built-in',
      });
  }
  return [...warnings.list(), ...ruleWarnings(instance, sizing)];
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
