import { z } from 'zod';
import { Clustering } from '../../algorithms/compact/clustering.js';
import { compactViolations } from '../../domain/compact/check.js';
import {
  compactInstance,
  type CompactInstance,
  type Positions,
} from '../../domain/compact/instance.js';
import { floorplanAt, measuresOf } from '../../domain/compact/measures.js';
import { NetkilnError } from '../../domain/errors.js';
import { laidBlocks, type LaidBlock } from '../../domain/macro-route/layout.js';
import { readFloorplan, writeFloorplan } from '../../formats/floorplan/pl.js';
import { renderCompaction } from '../../render/channels.js';
import type { Problems } from '../../sdk/problems.js';
import type { Problem } from '../problem.js';

export interface CompactDetail {
  readonly width: number;
  readonly height: number;
  readonly blocks: readonly LaidBlock[];
}

const options = z.object({
  aspect: z
    .number()
    .min(1e-3)
    .max(1e3)
    .optional()
    .describe('The wanted height over width: that of the routed floorplan if left out.'),
});

const coordinates = z.preprocess(
  (value) => (ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value),
  z.array(z.number()),
);

export const compactProblem: Problem<Problems['compact'], typeof options> = {
  id: 'compact',
  summary: 'Shift the blocks of a routed slicing floorplan along their channels, to save area.',
  needs: ['routedBlocks'],
  options,
  defaultAlgorithm: 'offset-ga',
  metrics: ['area', 'polygon-area', 'misfit'],
  netVariables: [],
  normalises: true,
  files: [
    {
      name: 'compacted.pl',
      mediaType: 'text/plain',
      write: (instance, positions) =>
        writeFloorplan(
          { ...instance.routed.instance.planned.instance, outline: undefined },
          floorplanAt(instance, positions),
        ),
    },
    {
      name: 'compacted.svg',
      mediaType: 'image/svg+xml',
      write: (instance, positions, title) =>
        renderCompaction(detail(instance, instance.initial), detail(instance, positions), title),
    },
  ],

  defaultObjective: () => ({ terms: [{ costModel: 'misfit' }] }),
  instance({ routedBlocks }, { aspect }) {
    if (!routedBlocks) throw new NetkilnError('UNSUPPORTED', 'the circuit has no routed floorplan');
    const instance = compactInstance(routedBlocks, aspect);
    return { ...instance, initial: new Clustering(instance, instance.initial).widened() };
  },
  nets: () => ({
    count: 0,
    name: String,
    cursor: () => ({ index: 0 }),
    visit: () => undefined,
    lowerBound: () => 0,
  }),
  landmarks: ({ initial }) => [initial],

  accept({ sizes: [{ length }] }, value) {
    const { data } = z.tuple([coordinates, coordinates]).safeParse(value);
    if (data?.every((values) => values.length === length))
      return [Float64Array.from(data[0]), Float64Array.from(data[1])];
    throw new NetkilnError('MALFORMED_SOLUTION', `expected [x, y], each with ${length} numbers`);
  },
  readSolution({ routed }, file, limits) {
    const { instance, floorplan } = routed.instance.planned;
    const { x, y, orientation, implementation } = readFloorplan(instance, file, limits);
    const changed = orientation.findIndex(
      (own, block) =>
        own !== floorplan.orientation[block] ||
        implementation[block] !== floorplan.implementation[block],
    );
    if (changed >= 0) {
      const reason = `block ${instance.design.blocks[changed].name} is turned or shaped otherwise than it was routed`;
      throw new NetkilnError('INVALID_FILE', reason, { file: file.name });
    }
    return [
      x.map((at, block) => at - instance.halos[block][0]),
      y.map((at, block) => at - instance.halos[block][1]),
    ];
  },
  violations: compactViolations,
  findings: (instance) => {
    const { width, height, polygonArea } = measuresOf(instance, instance.initial);
    return { startArea: width * height, startPolygonArea: polygonArea };
  },
  detail,
};

function detail(instance: CompactInstance, positions: Positions): CompactDetail {
  const { width, height } = measuresOf(instance, positions);
  return {
    width,
    height,
    blocks: laidBlocks(
      instance.routed.instance.planned.instance.design,
      floorplanAt(instance, positions),
    ),
  };
}
