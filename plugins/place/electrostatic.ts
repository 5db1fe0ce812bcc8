import { electrostatic as place, HASTY, MODES } from '../../src/algorithms/place/electrostatic.js';
import { defineAlgorithm, z } from '../../src/sdk/index.js';
import { inject, weightsOf } from './setting.js';

export const electrostatic = defineAlgorithm({
  id: 'electrostatic',
  problem: 'place',
  summary:
    'Spreads the cells as charges that their nets hold together, then legalises and refines them.',
  reference:
    'Lu and others, "ePlace: Electrostatics-Based Placement Using Fast Fourier Transform and Nesterov\'s Method", 2015',
  parameters: z.object({
    mode: z
      .enum(MODES)
      .default('full')
      .describe(
        "Place afresh, or take the start's or the design's positions and only legalise, or legalise and refine.",
      ),
    targetDensity: z
      .number()
      .min(0.05)
      .max(1)
      .default(1)
      .describe('How full any part of the rows may be, from 0 to 1.'),
    padding: z
      .int()
      .min(0)
      .max(100)
      .default(0)
      .describe('Free sites on each side of every standard cell.'),
    routability: z
      .boolean()
      .default(false)
      .describe('Give cells more room where the wires are congested.'),
    congestionLimit: z
      .number()
      .positive()
      .default(0.5)
      .describe('The share of the tracks above which a region counts as congested.'),
    starts: z.int().min(1).max(1000).describe('Independent placements, of which the best is kept.'),
    growth: z
      .number()
      .min(1.005)
      .max(1.2)
      .describe('The most that the density penalty grows in a step. Less is slower and better.'),
    sweeps: z
      .int()
      .min(0)
      .max(100_000)
      .describe('Random moves for each cell in detailed placement; small designs get more.'),
  }),
  presets: {
    fast: { starts: 1, ...HASTY },
    default: { starts: 1, growth: 1.04, sweeps: 48 },
    best: { starts: 2, growth: 1.02, sweeps: 400 },
  },
  inject,
  unused({ parameters: { mode, routability }, objective }) {
    const byGlobal = mode !== 'full' && `in mode ${mode}`;
    const byRefining = mode === 'legalise' && 'in mode legalise';
    const isRoutable = routability || objective.terms.some(({ id }) => id === 'congestion');
    return {
      objective: byRefining,
      parameters: {
        starts: byGlobal,
        growth: byGlobal,
        routability: byGlobal,
        congestionLimit: byGlobal || (!isRoutable && 'without routability or the cost congestion'),
        sweeps: byRefining,
      },
    };
  },
  solve: (instance, run, { timing }) =>
    place(instance, run.parameters, weightsOf(instance, run, timing), run, run.start),
});
