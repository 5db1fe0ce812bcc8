import { quickRoutes } from '../../algorithms/macro-route/alternatives.js';
import { channelRouteViolations } from '../../domain/macro-route/check.js';
import { channelDensities } from '../../domain/macro-route/density.js';
import { channelLayoutOf } from '../../domain/macro-route/layout.js';
import { floorplanFrom, PolarGraphs } from '../../domain/macro-route/polar-graphs.js';
import type { Problems } from '../../domain/problems.js';
import { readChannelRoutes, writeChannelRoutes } from '../../formats/channel-routes.js';
import { writeFloorplan } from '../../formats/floorplan/pl.js';
import { renderChannels } from '../../render/channels.js';
import type { Problem } from '../problem.js';
import { acceptChannelRoutes } from './accept.js';
import { macroRouteInstance } from './instance.js';
import { macroRouteNets, netVariables } from './nets.js';
import { macroRouteOptions } from './options.js';

export const macroRouteProblem: Problem<Problems['macro-route'], typeof macroRouteOptions> = {
  id: 'macro-route',
  summary: "Route a floorplan's nets through its channels, so that they widen it least.",
  needs: ['floorplan'],
  options: macroRouteOptions,
  defaultAlgorithm: 'two-phase-ga',
  metrics: ['area', 'wirelength'],
  netVariables,
  normalises: true,
  files: [
    { name: 'channels.json', mediaType: 'application/json', write: writeChannelRoutes },
    {
      name: 'spread.pl',
      mediaType: 'text/plain',
      write(instance, routes) {
        const { planned, outline } = instance;
        const { starts } = new PolarGraphs(instance).spread(channelDensities(instance, routes));
        return writeFloorplan({ ...planned.instance, outline }, floorplanFrom(instance, starts));
      },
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
  instance: macroRouteInstance,
  nets: macroRouteNets,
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
