import { z } from 'zod';

const amount = z.number().min(0).max(1e6);
const byFanOut = z.array(amount).min(1).max(1000).optional();

/** What lies at the ports of a netlist. */
export const dontUseOption = {
  dontUse: z
    .array(z.string().min(1).max(200))
    .max(1000)
    .optional()
    .describe('Library cells to avoid, by name, where a star is any text and ? any character.'),
};

export const portOptions = {
  inputSlew: amount.default(0).describe('Transition time at the inputs, in ns.'),
  outputLoad: amount.default(0).describe('Load on each output, in pF.'),
};

export const wireOptions = {
  wireMean: byFanOut.describe(
    'Mean capacitance of a wire in pF, for a fan-out of 1, 2 and so on. If left out, wires are ideal except in finding alpha-critical paths.',
  ),
  wireDeviation: byFanOut.describe('Its standard deviation, likewise: half the mean if left out.'),
};
