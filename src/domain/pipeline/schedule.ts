import {
  finishTimes,
  registersOf,
  stageCount,
  type Pipeline,
  type PipelineInstance,
} from './instance.js';

export interface ScheduledNode {
  readonly name: string;
  readonly operation: string;
  readonly component: string;
  readonly area: number;
  readonly stage: number;
  /** In ns from the start of its stage. */
  readonly start: number;
  readonly finish: number;
  readonly registers: number;
  /** The places in this list of the nodes whose results it uses. */
  readonly operands: readonly number[];
}

/** A pipeline spelt out, for files, pictures and the API. */
export interface Schedule {
  readonly stageDelay: number;
  readonly stages: number;
  readonly optimalityGap?: number;
  readonly nodes: readonly ScheduledNode[];
}

/** Takes the noise of binary sums off a time. */
export const tidyTime = (time: number): number => Number(time.toPrecision(12));

export function scheduleOf(instance: PipelineInstance, pipeline: Pipeline): Schedule {
  const { graph, components, stageDelay } = instance;
  const finish = finishTimes(instance, pipeline);
  const nodes = graph.nodeNames.map((name, node) => {
    const { name: component, area, delay } = components[pipeline.component[node]];
    return {
      name,
      operation: graph.labels[node],
      component,
      area,
      stage: pipeline.stage[node],
      start: tidyTime(finish[node] - delay),
      finish: tidyTime(finish[node]),
      registers: registersOf(instance, pipeline.stage, node),
      operands: [...graph.operands[node]],
    };
  });
  return { stageDelay, stages: stageCount(pipeline), optimalityGap: pipeline.optimalityGap, nodes };
}
