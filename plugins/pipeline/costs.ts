import { finishTimes, stageCount } from '../../src/domain/pipeline/instance.js';
import { defineCostModel } from '../../src/sdk/index.js';

export const costModels = [
  defineCostModel({
    id: 'area',
    problem: 'pipeline',
    summary: 'The area of the components and the registers.',
    perNet: (net) => net.componentArea + net.registers * net.registerArea,
  }),
  defineCostModel({
    id: 'component-area',
    problem: 'pipeline',
    summary: 'The area of the components alone.',
    perNet: (net) => net.componentArea,
  }),
  defineCostModel({
    id: 'registers',
    problem: 'pipeline',
    summary: 'For each value, the stage boundaries up to its last user.',
    perNet: (net) => net.registers,
  }),
  defineCostModel({
    id: 'latency',
    problem: 'pipeline',
    summary: 'The stage delay times the stages up to the last one in use.',
    unit: 'ns',
    evaluator: ({ stageDelay }) => ({ evaluate: (pipeline) => stageDelay * stageCount(pipeline) }),
  }),
  defineCostModel({
    id: 'delay',
    problem: 'pipeline',
    summary: 'The longest chain of components in one stage: the least clock period.',
    unit: 'ns',
    evaluator: (instance) => ({
      evaluate: (pipeline) =>
        finishTimes(instance, pipeline).reduce((most, time) => Math.max(most, time), 0),
    }),
    lowerBound: ({ components, choices }) =>
      choices.reduce((most, own) => Math.max(most, components[own[0]].delay), 0),
    goal: ({ stageDelay }) => stageDelay,
  }),
];
