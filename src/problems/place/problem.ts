import { NetWeights } from '../../algorithms/place/costs/net-weights.js';
import { scatter } from '../../algorithms/place/scatter.js';
import { firstArrangement, PlaceSpace } from '../../algorithms/place/search/space.js';
import { Random } from '../../algorithms/random.js';
import { placementViolations } from '../../domain/place/check.js';
import type { Problems } from '../../domain/problems.js';
import { readPlacement } from '../../formats/placement.js';
import type { Problem } from '../problem.js';
import { acceptPlacement } from './accept.js';
import { droppedWires, layoutDesignOf, placedViews } from './design.js';
import { placeDetail } from './detail.js';
import { placeFiles } from './files.js';
import { admitPlacement, placeInstance } from './instance.js';
import { netVariables, placeNets } from './nets.js';
import { placeOptions } from './options.js';

export const placeProblem: Problem<Problems['place'], typeof placeOptions> = {
  id: 'place',
  summary: 'Put standard cells and macros on rows, without overlap and with short wires.',
  needs: ['layout', 'netlist'],
  options: placeOptions,
  defaultAlgorithm: 'electrostatic',
  metrics: ['hpwl', 'steiner', 'power', 'delay', 'row-width', 'congestion'],
  normalises: true,
  netVariables,
  files: placeFiles,

  defaultObjective: () => ({ terms: [{ costModel: 'hpwl' }] }),
  instance: placeInstance,
  unusedOptions(_, { layout }) {
    const forRows = layout !== undefined && 'by a design that has rows of its own';
    return { utilisation: forRows, aspect: forRows };
  },
  admit: admitPlacement,
  nets: placeNets,
  landmarks: ({ layout }) => [scatter(layout, new Random(0))],
  space(instance, { objective, random, start }) {
    const weights = new NetWeights(instance, objective);
    const arrangement = firstArrangement(
      instance,
      weights,
      start ?? scatter(instance.layout, random),
    );
    return new PlaceSpace(arrangement, random, { reach: 'mixed', objective: weights.inexact });
  },
  yields: {
    views: ['placed'],
    make: placedViews,
  },

  accept: acceptPlacement,
  readSolution: ({ layout }, file, limits, circuit, warnings) =>
    readPlacement(file, layout, layoutDesignOf(circuit), limits, warnings),
  violations: ({ layout }, placement) => placementViolations(layout, placement),
  warningsOf: droppedWires,
  detail: placeDetail,
};
