import { z } from 'zod';
import { quickRoutes } from '../../algorithms/macro-route/alternatives.js';
import { NetkilnError } from '../../domain/errors.js';
import { collisions } from '../../domain/floorplan/check.js';
import { leastBlockArea } from '../../domain/floorplan/design.js';
import { channelRouteViolations } from '../../domain/macro-route/check.js';
import { channelDensities } from '../../domain/macro-route/density.js';
import { macroRouteInstance } from '../../domain/macro-route/instance.js';
import { channelLayoutOf } from '../../domain/macro-route/layout.js';
import { PolarGraphs } from '../../domain/macro-route/polar-graphs.js';
import { readChannelRoutes, writeChannelRoutes } from '../../formats/channel-routes.js';
import { writeFloorplan } from '../../formats/floorplan/pl.js';
import { renderChannels } from '../../render/channels.js';
import type { Problems } from '../../sdk/problems.js';
import type { Problem } from '../problem.js';
import { acceptChannelRoutes } from './accept.js';
import { channelNets, netVariables } from './nets.js';

/** By default this many tracks fit along the side of a square with the blocks' area. */
const TRACKS_ACROSS = 500;

const options = z.object({
  pitch: z
    .number()
    .positive()
    .max(1e12)
    .optional()
    .describe("From one wire to the next. By default 1/500 of the root of the blocks' area."),
});

export const macroRouteProblem: Problem<Problems['macro-route'], typeof options> = {
  id: 'macro-route',
  summary: "Route a floorplan's nets through its channels, so that they widen it least.",
  needs: ['floorplan'],
  options,
  defaultAlgorithm: 'two-phase-ga',
  metrics: ['area', 'wirelength'],
  netVariables,
  normalises: true,
  files: [
    { name: 'channels.json', mediaType: 'application/json', write: writeChannelRoutes },
    {
      name: 'spread.pl',
      mediaType: 'text/plain',
      write: (instance, routes) =>
        writeFloorplan(
          { ...instance.planned.instance, outline: undefined },
          new PolarGraphs(instance).spread(channelDensities(instance, routes)),
        ),
    },
    {
      name: 'channels.svg',
      mediaType: 'image/svg+xml',
      write: (instance, routes, title) =>
        renderChannels(instance, channelLayoutOf(instance, routes), title),
    },
  ],

  defaultObjective: () => ({
    terms: [{ costModel: 'area' }, { costModel: 'wirelength' }],
    aggregator: 'lexicographic',
  }),
  instance({ floorplan: planned }, { pitch }) {
    if (!planned) throw new NetkilnError('UNSUPPORTED', 'the circuit has no floorplan');
    const { instance, floorplan } = planned;
    for (const collision of collisions(instance, floorplan, [...floorplan.x.keys()])) {
      throw new NetkilnError('BAD_USER_INPUT', `the floorplan is not legal: ${collision}`);
    }
    return macroRouteInstance(
      planned,
      pitch ?? Math.sqrt(leastBlockArea(instance.design)) / TRACKS_ACROSS,
    );
  },
  nets: channelNets,
  landmarks: (instance) => [instance.terminals.map(() => []), quickRoutes(instance)],
  yields: {
    views: ['routedBlocks'],
    make: (instance, routes) => ({ routedBlocks: { instance, routes } }),
  },

  accept: acceptChannelRoutes,
  readSolution: readChannelRoutes,
  violations: channelRouteViolations,
  detail: channelLayoutOf,
};
