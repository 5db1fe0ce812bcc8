import { RESOURCES, usageOf, type Resource, type SizeInstance, type Sizing } from './instance.js';

/** The share of a budget by which rounding may pass it. */
const ROUNDING = 1e-9;

export const isWithin = (used: number, budget: number): boolean => used <= budget * (1 + ROUNDING);

export const amountOf = (resource: Resource, value: number): string =>
  `${Number(value.toPrecision(7))}${resource === 'area' ? '' : ' pF'}`;

export function* sizeViolations(instance: SizeInstance, sizing: Sizing): Generator<string> {
  const { netlist, choices, budget } = instance;
  for (const [cell, type] of sizing.entries()) {
    if (choices[cell].includes(type)) continue;
    const [given, found] = [choices[cell][0], type].map((own) => netlist.library.cells[own].name);
    yield `cell ${netlist.cellNames[cell]} is a ${found}, which may not take the place of its ${given}`;
  }
  for (const resource of RESOURCES) {
    const used = usageOf(instance, sizing, resource);
    if (isWithin(used, budget[resource])) continue;
    yield `the ${resource} is ${amountOf(resource, used)}, above the budget of ${amountOf(resource, budget[resource])}`;
  }
}
