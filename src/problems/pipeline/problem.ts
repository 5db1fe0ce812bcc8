import { PipelineSpace } from '../../algorithms/pipeline/space.js';
import { fastest, packed } from '../../algorithms/pipeline/stager.js';
import { pipelineViolations } from '../../domain/pipeline/check.js';
import type { Pipeline, PipelineInstance } from '../../domain/pipeline/instance.js';
import { scheduleOf } from '../../domain/pipeline/schedule.js';
import {
  readPipeline,
  writePipelineDot,
  writePipelineJson,
} from '../../formats/dataflow/pipeline.js';
import { renderPipeline } from '../../render/pipeline.js';
import type { Problems } from '../../sdk/problems.js';
import { acceptIndices } from '../accept-indices.js';
import type { Problem } from '../problem.js';
import { admitPipeline, pipelineInstance, pipelineOptions } from './instance.js';
import { netVariables, pipelineNets } from './nets.js';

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

  accept,
  readSolution: readPipeline,
  violations: pipelineViolations,
  findings: (_, { optimalityGap }) => ({ optimalityGap }),
  detail: scheduleOf,
};

function accept({ graph, components }: PipelineInstance, value: unknown): Pipeline {
  const { component, stage, optimalityGap: gap } = Object(value) as Record<string, unknown>;
  const name = (node: number): string => graph.nodeNames[node];
  const nodes = { item: 'node', count: graph.nodeNames.length, name };
  return {
    component: acceptIndices(component, { ...nodes, kind: 'component', bound: components.length }),
    stage: acceptIndices(stage, { ...nodes, kind: 'stage', bound: 2 ** 31 - 1 }),
    ...(typeof gap === 'number' && gap >= 0 && gap <= 1 && { optimalityGap: gap }),
  };
}
