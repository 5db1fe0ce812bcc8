import { milp as solve } from '../../src/algorithms/floorplan/milp/milp.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { TEXTBOOK } from './references.js';
import { unlessLegal } from './unused-start.js';

const nodes = z.int().min(1).max(1e9);

export const milp = defineAlgorithm({
  id: 'milp',
  problem: 'floorplan',
  summary:
    'Solves a 0-1 program: whole and with a proof for a few blocks, and else group by group.',
  reference: TEXTBOOK,
  optimises: ['area', 'dead-space', 'hpwl'],
  parameters: z.object({
    exactBlocks: z
      .int()
      .min(0)
      .max(30)
      .describe('Up to this many movable blocks are solved whole.'),
    nodes: nodes.describe('Branch-and-bound nodes for each program of a whole design.'),
    groupSize: z.int().min(1).max(12).describe('Blocks that each step of augmentation adds.'),
    groupNodes: nodes.describe('Branch-and-bound nodes for each such step.'),
  }),
  presets: {
    fast: { exactBlocks: 5, nodes: 20_000, groupSize: 2, groupNodes: 100 },
    default: { exactBlocks: 6, nodes: 500_000, groupSize: 3, groupNodes: 500 },
    best: { exactBlocks: 8, nodes: 5_000_000, groupSize: 4, groupNodes: 5000 },
  },
  unused(run, instance) {
    const movable = instance.design.blocks.filter(({ fixed }) => !fixed).length;
    const isWhole = movable <= run.parameters.exactBlocks;
    const reason = `for ${movable} movable blocks, which are solved ${isWhole ? 'whole' : 'in groups'}`;
    return {
      ...unlessLegal(run, instance),
      parameters: isWhole ? { groupSize: reason, groupNodes: reason } : { nodes: reason },
    };
  },
  solve: (instance, run) => solve(instance, run.parameters, run),
});
