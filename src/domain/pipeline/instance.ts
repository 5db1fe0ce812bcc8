import type { Component, Dataflow } from './dataflow.js';

export interface PipelineInstance {
  readonly graph: Dataflow;
  readonly components: readonly Component[];
  readonly registerArea: number;
  /** For each node, the components that do its operation, the fastest first. */
  readonly choices: readonly Int32Array[];
  readonly stageDelay: number;
  /** The most stages that the latency allows. */
  readonly stages: number;
  /** Whether a result that no node uses takes a register. */
  readonly latchOutputs: boolean;
}

/** A component and a stage, from 0, for each node. The registers follow from the stages. */
export interface Pipeline {
  readonly component: Int32Array;
  readonly stage: Int32Array;
  /** Set by an exact method: the share by which the optimum may lie below this solution. */
  readonly optimalityGap?: number;
}

/** What a per-net cost sees: a node, and the value that it makes. */
export interface PipelineNet {
  index: number;
  componentArea: number;
  componentDelay: number;
  stage: number;
  fanOut: number;
  registers: number;
  registerArea: number;
}

/** A node whose component or stage has changed. */
export interface Reassignment {
  node: number;
  fromComponent: number;
  fromStage: number;
}

/** Sums of decimal delays are inexact, so a stage may be this share too long. */
export const ROUNDING = 1e-9;

/** A value takes a register at each boundary up to its last user, and its users share them. */
export function registersOf(
  { graph, latchOutputs }: PipelineInstance,
  stage: Int32Array,
  node: number,
): number {
  const users = graph.users[node];
  if (users.length === 0) return latchOutputs ? 1 : 0;
  let last = stage[node];
  for (let edge = 0; edge < users.length; edge++) last = Math.max(last, stage[users[edge]]);
  return last - stage[node];
}

export function describeNode(
  instance: PipelineInstance,
  { component, stage }: Pipeline,
  node: number,
  net: PipelineNet,
): PipelineNet {
  const { area, delay } = instance.components[component[node]];
  net.index = node;
  net.componentArea = area;
  net.componentDelay = delay;
  net.stage = stage[node];
  net.fanOut = instance.graph.users[node].length;
  net.registers = registersOf(instance, stage, node);
  net.registerArea = instance.registerArea;
  return net;
}

/** When each node's result is ready, in ns from the start of its stage. */
export function finishTimes(
  { graph, components }: PipelineInstance,
  { component, stage }: Pipeline,
): Float64Array {
  const finish = new Float64Array(stage.length);
  for (let node = 0; node < stage.length; node++) {
    for (const operand of graph.operands[node]) {
      if (stage[operand] === stage[node]) finish[node] = Math.max(finish[node], finish[operand]);
    }
    finish[node] += components[component[node]].delay;
  }
  return finish;
}

export const stageCount = ({ stage }: Pipeline): number =>
  stage.reduce((most, own) => Math.max(most, own + 1), 0);
