import { readFileSync } from 'node:fs';
import type { SourceFile } from '../domain/circuit.js';
import { NetkilnError } from '../domain/errors.js';
import { suggestion } from '../domain/suggestion.js';
import type { RunRequest } from './plan.js';

/** A circuit in `examples/`, and the runs that show it off. */
export interface Example {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly circuitName: string;
  readonly files: readonly string[];
  /** Each starts from the solution of the one before. The last is the point of the example. */
  readonly steps: readonly RunRequest[];
}

const circuit = (name: string, ...files: string[]): Pick<Example, 'circuitName' | 'files'> => ({
  circuitName: `${name} (example)`,
  files,
});

const MACROS = circuit('macros', 'macros.blocks', 'macros.nets', 'macros.pl');
const SLICING = {
  problem: 'floorplan',
  algorithm: 'slicing-annealing',
  options: { pins: true, pads: 'outline' },
};

export const EXAMPLES: readonly Example[] = [
  {
    id: 'partition',
    title: 'Partition',
    summary: 'Cut 3,000 cells into four blocks.',
    ...circuit('soc hypergraph', 'soc.hgr'),
    steps: [{ problem: 'partition', options: { parts: 4 } }],
  },
  {
    id: 'floorplan',
    title: 'Floorplan',
    summary: 'Pack hard and soft blocks in an outline.',
    ...MACROS,
    steps: [{ problem: 'floorplan', options: { whitespace: 12, pads: 'outline' } }],
  },
  {
    id: 'explore',
    title: 'Explore a front',
    summary: 'Steer a search among four costs.',
    ...MACROS,
    steps: [
      {
        problem: 'floorplan',
        algorithm: 'explorer',
        options: { pads: 'outline' },
        effort: 'best',
        timeLimitSeconds: 120,
      },
    ],
  },
  {
    id: 'place',
    title: 'Placement',
    summary: 'Place a netlist on rows of sites.',
    ...circuit('soc netlist', 'soc.bench'),
    steps: [{ problem: 'place' }],
  },
  {
    id: 'route',
    title: 'Global routing',
    summary: 'Route 300 nets on four tight layers.',
    ...circuit('mesh', 'mesh.gr'),
    steps: [{ problem: 'route' }],
  },
  {
    id: 'macro-route',
    title: 'Channel routing',
    summary: 'Wire blocks through their channels.',
    ...MACROS,
    steps: [SLICING, { problem: 'macro-route' }],
  },
  {
    id: 'compact',
    title: 'Compaction',
    summary: 'Shift routed blocks along their channels.',
    ...MACROS,
    steps: [SLICING, { problem: 'macro-route' }, { problem: 'compact' }],
  },
  {
    id: 'size',
    title: 'Gate sizing',
    summary: 'Speed up a multiplier with BiCMOS gates.',
    ...circuit('multiplier', 'multiplier4.v'),
    steps: [{ problem: 'size' }],
  },
  {
    id: 'synthesize',
    title: 'Logic synthesis',
    summary: "Build a truth table with don't-cares from gates.",
    ...circuit('decimal multiple', 'decimal.pla'),
    steps: [{ problem: 'synthesize' }],
  },
  {
    id: 'pipeline',
    title: 'Pipeline',
    summary: 'Choose components and stages for a filter.',
    ...circuit('biquad', 'biquad.dot'),
    steps: [{ problem: 'pipeline', options: { stageDelay: 30, latency: 120 } }],
  },
  {
    id: 'gate-matrix',
    title: 'Gate matrix',
    summary: 'Order 32 gates for the fewest tracks.',
    ...circuit('decoder', 'decoder.gm'),
    steps: [{ problem: 'gate-matrix' }],
  },
];

export function exampleById(id: string): Example {
  const example = EXAMPLES.find((candidate) => candidate.id === id);
  if (example) return example;
  const ids = EXAMPLES.map((known) => known.id);
  throw new NetkilnError('NOT_FOUND', `there is no example "${id}". ${suggestion(id, ids)}`);
}

export function readExampleFile(name: string): SourceFile {
  return { name, bytes: readFileSync(new URL(`../../../examples/${name}`, import.meta.url)) };
}
