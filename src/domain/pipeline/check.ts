import { finishTimes, ROUNDING, type Pipeline, type PipelineInstance } from './instance.js';
import { tidyTime } from './schedule.js';

export function* pipelineViolations(
  instance: PipelineInstance,
  pipeline: Pipeline,
): Generator<string> {
  const { graph, components, choices, stageDelay, stages } = instance;
  const { component, stage } = pipeline;
  const finish = finishTimes(instance, pipeline);
  for (const [node, name] of graph.nodeNames.entries()) {
    if (!choices[node].includes(component[node])) {
      yield `node ${name} is a ${graph.labels[node]}, which ${components[component[node]].name} cannot do`;
    }
    if (stage[node] >= stages) {
      yield `node ${name} is in stage ${stage[node]}, but the latency allows ${stages} stages, numbered from 0`;
    }
    if (finish[node] > stageDelay * (1 + ROUNDING)) {
      yield `node ${name} ends ${tidyTime(finish[node])} ns into stage ${stage[node]}, after the stage delay of ${stageDelay} ns`;
    }
    for (const operand of graph.operands[node]) {
      if (stage[operand] <= stage[node]) continue;
      yield `node ${name} in stage ${stage[node]} uses ${graph.nodeNames[operand]} from the later stage ${stage[operand]}`;
    }
  }
}
