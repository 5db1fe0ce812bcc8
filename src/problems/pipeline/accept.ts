import type { Pipeline, PipelineInstance } from '../../domain/pipeline/instance.js';
import { acceptIndices } from '../accept-indices.js';

export function acceptPipeline({ graph, components }: PipelineInstance, value: unknown): Pipeline {
  const { component, stage, optimalityGap: gap } = Object(value) as Record<string, unknown>;
  const name = (node: number): string => graph.nodeNames[node];
  const nodes = { item: 'node', count: graph.nodeNames.length, name };
  return {
    component: acceptIndices(component, { ...nodes, kind: 'component', bound: components.length }),
    stage: acceptIndices(stage, { ...nodes, kind: 'stage', bound: 2 ** 31 - 1 }),
    ...(typeof gap === 'number' && gap >= 0 && gap <= 1 && { optimalityGap: gap }),
  };
}
