import {
  describeNode,
  type PipelineInstance,
  type PipelineNet,
} from '../../domain/pipeline/instance.js';
import type { Problems } from '../../domain/problems.js';
import type { Nets, NetVariable } from '../problem.js';

type Types = Problems['pipeline'];

export const netVariables: readonly NetVariable<Types>[] = [
  {
    name: 'componentArea',
    summary: "The area of the node's component.",
    read: (net) => net.componentArea,
  },
  {
    name: 'componentDelay',
    summary: "That component's delay in ns.",
    read: (net) => net.componentDelay,
  },
  { name: 'stage', summary: "The node's stage, from 0.", read: (net) => net.stage },
  { name: 'fanOut', summary: 'The nodes that use its value.', read: (net) => net.fanOut },
  {
    name: 'registers',
    summary: 'The registers that hold its value.',
    read: (net) => net.registers,
  },
  { name: 'registerArea', summary: 'The area of one register.', read: (net) => net.registerArea },
];

/** A net is a node with the value that it makes. */
export function pipelineNets(instance: PipelineInstance): Nets<Types> {
  const { graph, choices } = instance;
  const cursor = (): PipelineNet => ({
    index: 0,
    componentArea: 0,
    componentDelay: 0,
    stage: 0,
    fanOut: 0,
    registers: 0,
    registerArea: 0,
  });
  const net = cursor();
  return {
    count: choices.length,
    name: (node) => graph.nodeNames[node],
    cursor,
    visit: (pipeline, visitor) =>
      choices.forEach((_, node) => visitor(describeNode(instance, pipeline, node, net))),
    lowerBound(perNet) {
      const unstaged = {
        component: new Int32Array(choices.length),
        stage: new Int32Array(choices.length),
      };
      const costWith = (node: number, component: number): number => {
        unstaged.component[node] = component;
        return perNet(describeNode(instance, unstaged, node, net));
      };
      return choices.reduce(
        (sum, own, node) =>
          sum + Math.min(...Array.from(own, (component) => costWith(node, component))),
        0,
      );
    },
  };
}
