import { pairSpace } from '../../algorithms/floorplan/search/pair-space.js';
import { PairPacker } from '../../algorithms/floorplan/sequence-pair.js';
import { Shapes } from '../../algorithms/floorplan/shapes.js';
import { Random } from '../../algorithms/random.js';
import { floorplanViolations } from '../../domain/floorplan/check.js';
import type { Floorplan } from '../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../domain/floorplan/instance.js';
import type { Problems } from '../../domain/problems.js';
import { readFloorplan, writeFloorplan } from '../../formats/floorplan/pl.js';
import { writeTiming } from '../../formats/floorplan/timing-json.js';
import { renderFloorplan } from '../../render/floorplan.js';
import type { Problem } from '../problem.js';
import { acceptFloorplan } from './accept.js';
import { floorplanDetail, namedAdjacencies } from './detail.js';
import { floorplanInstance } from './instance.js';
import { floorplanNets, netVariables } from './nets.js';
import { floorplanOptions } from './options.js';

export const floorplanProblem: Problem<Problems['floorplan'], typeof floorplanOptions> = {
  id: 'floorplan',
  summary:
    'Shape and place blocks without overlap, in little area or a fixed outline, with short wires.',
  needs: ['blockDesign'],
  options: floorplanOptions,
  defaultAlgorithm: 'packing',
  metrics: ['area', 'dead-space', 'hpwl', 'aspect-deviation'],
  netVariables,
  normalises: true,
  files: [
    { name: 'floorplan.pl', mediaType: 'text/plain', write: writeFloorplan },
    { name: 'floorplan.svg', mediaType: 'image/svg+xml', write: renderFloorplan },
    {
      name: 'timing.json',
      mediaType: 'application/json',
      write: ({ design, timing }) => writeTiming(design, timing),
    },
  ],

  looksAtViews: true,
  defaultObjective({ outline, whitespace, minAspect, maxAspect }, views) {
    const keepsOwn = views.includes('blockOutline') && (minAspect ?? maxAspect) === undefined;
    const costs = keepsOwn || (outline ?? whitespace) !== undefined ? ['hpwl'] : ['area', 'hpwl'];
    return { terms: costs.map((costModel) => ({ costModel })) };
  },
  instance: floorplanInstance,
  unusedOptions(_, { blockDesign, blockTiming }, usesCost) {
    const { blocks = [], pads = [], pinDx = [], pinDy = [] } = blockDesign ?? {};
    const forCongestion = !usesCost('congestion') && 'without the cost congestion';
    const isTimed = usesCost('delay') || usesCost('congestion');
    return {
      pads: pads.length === 0 && 'by a design without pads',
      pins:
        !pinDx.some(Boolean) && !pinDy.some(Boolean) && "where every pin is at its block's centre",
      halo: blocks.every(({ halo }) => halo) && 'where every block has a halo of its own',
      timingSeed: blockTiming
        ? 'beside a timing file'
        : !isTimed && 'without the cost delay, except in timing.json',
      lattice: forCongestion,
      tracks: forCongestion,
      overBlocks: forCongestion,
    };
  },
  nets: floorplanNets,
  landmarks,
  space: (instance, run) => pairSpace(new Shapes(instance), run),
  yields: {
    views: ['floorplan'],
    make: (instance, floorplan) => ({ floorplan: { instance, floorplan } }),
  },

  accept: acceptFloorplan,
  readSolution: readFloorplan,
  violations: floorplanViolations,
  findings: (instance, floorplan) => ({
    optimalityGap: floorplan.optimalityGap,
    keptAdjacencies: floorplan.adjacencies?.filter(({ kept }) => kept).length,
    lostAdjacencies: floorplan.adjacencies?.filter(({ kept }) => !kept).length,
    adjacencies: namedAdjacencies(instance, floorplan),
  }),
  detail: floorplanDetail,
};

/** All blocks in one heap, and all packed by a random sequence pair. */
function landmarks(instance: FloorplanInstance): Floorplan[] {
  const shapes = new Shapes(instance);
  const random = new Random(0);
  const scattered = shapes.initialBoxes();
  const pair = { plus: random.permutation(shapes.count), minus: random.permutation(shapes.count) };
  new PairPacker(shapes.isFixed).pack(pair, scattered, shapes.room);
  return [shapes.floorplanOf(shapes.initialBoxes()), shapes.floorplanOf(scattered)];
}
