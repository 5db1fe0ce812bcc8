import { PipelineSpace } from '../../algorithms/pipeline/space.js';
import { fastest, packed } from '../../algorithms/pipeline/stager.js';
import { pipelineViolations } from '../../domain/pipeline/check.js';
import { scheduleOf } from '../../domain/pipeline/schedule.js';
import type { Problems } from '../../domain/problems.js';
import {
  readPipeline,
  writePipelineDot,
  writePipelineJson,
} from '../../formats/dataflow/pipeline.js';
import { renderPipeline } from '../../render/pipeline.js';
import type { Problem } from '../problem.js';
import { acceptPipeline } from './accept.js';
import { admitPipeline, pipelineInstance } from './instance.js';
import { netVariables, pipelineNets } from './nets.js';
import { pipelineOptions } from './options.js';

export const pipelineProblem: Problem<Problems['pipeline'], typeof pipelineOptions> = {
  id: 'pipeline',
  summary: 'Choose a component for each operation and place registers, at the least area.',
  needs: ['dataflow'],
  options: pipelineOptions,
  defaultAlgorithm: 'stochastic-evolution',
  metrics: ['area', 'component-area', 'registers', 'latency', 'delay'],
  normalises: true,
  netVariables,
  files: [
    {
      name: 'pipeline.dot',
      mediaType: 'text/vnd.graphviz',
      write: (instance, pipeline) =>
        writePipelineDot(scheduleOf(instance, pipeline), instance.graph.name),
    },
    {
      name: 'pipeline.json',
      mediaType: 'application/json',
      write: (instance, pipeline) => writePipelineJson(scheduleOf(instance, pipeline)),
    },
    {
      name: 'pipeline.svg',
      mediaType: 'image/svg+xml',
      write: (instance, pipeline, title) => renderPipeline(scheduleOf(instance, pipeline), title),
    },
  ],

  defaultObjective: () => ({ terms: [{ costModel: 'area' }] }),
  instance: pipelineInstance,
  admit: admitPipeline,
  nets: pipelineNets,
  landmarks: (instance) => [
    fastest(instance),
    packed(
      instance,
      Int32Array.from(instance.choices, (own) => own[own.length - 1]),
    ),
  ],
  space: (instance, run) => new PipelineSpace(instance, run),

  accept: acceptPipeline,
  readSolution: readPipeline,
  violations: pipelineViolations,
  findings: (_, { optimalityGap }) => ({ optimalityGap }),
  detail: scheduleOf,
};
