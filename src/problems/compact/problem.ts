import { compactViolations } from '../../domain/compact/check.js';
import type { Problems } from '../../domain/problems.js';
import { readPositions, writePositions } from '../../formats/floorplan/positions.js';
import { renderCompaction } from '../../render/channels.js';
import type { Problem } from '../problem.js';
import { acceptPositions } from './accept.js';
import { compactDetail, compactFindings } from './detail.js';
import { compactInstance } from './instance.js';
import { compactNets } from './nets.js';
import { compactOptions } from './options.js';

export const compactProblem: Problem<Problems['compact'], typeof compactOptions> = {
  id: 'compact',
  summary: 'Shift the blocks of a routed slicing floorplan along their channels, to save area.',
  needs: ['routedBlocks'],
  options: compactOptions,
  defaultAlgorithm: 'offset-ga',
  metrics: ['area', 'polygon-area', 'misfit'],
  netVariables: [],
  normalises: true,
  files: [
    { name: 'compacted.pl', mediaType: 'text/plain', write: writePositions },
    {
      name: 'compacted.svg',
      mediaType: 'image/svg+xml',
      write: (instance, positions, title) =>
        renderCompaction(
          compactDetail(instance, instance.initial),
          compactDetail(instance, positions),
          title,
        ),
    },
  ],

  defaultObjective: () => ({ terms: [{ costModel: 'misfit' }] }),
  instance: compactInstance,
  nets: compactNets,
  landmarks: ({ initial }) => [initial],

  accept: acceptPositions,
  readSolution: readPositions,
  violations: compactViolations,
  findings: compactFindings,
  detail: compactDetail,
};
