import { fastest } from '../../algorithms/pipeline/stager.js';
import type { Circuit } from '../../domain/circuit.js';
import { NetkilnError } from '../../domain/errors.js';
import { BUILT_IN_COMPONENTS, PORT } from '../../domain/pipeline/built-in-components.js';
import {
  familyOf,
  isKnownFamily,
  operationOf,
  type Component,
  type Dataflow,
} from '../../domain/pipeline/dataflow.js';
import { ROUNDING, stageCount, type PipelineInstance } from '../../domain/pipeline/instance.js';
import { tidyTime } from '../../domain/pipeline/schedule.js';
import type { Interpretation } from '../../domain/reading.js';
import type { Warnings } from '../../domain/warnings.js';
import { USUAL_SLACK, type PipelineOptions } from './options.js';

/** More stages than this make no difference to any graph that can be read. */
const MAX_STAGES = 2 ** 30;
const MAX_SHOWN_OPERATIONS = 20;

export function pipelineInstance(
  { dataflow: graph, componentLibrary }: Circuit,
  { stageDelay: given, latency, latchOutputs }: PipelineOptions,
  { warnings }: Interpretation,
): PipelineInstance {
  if (!graph) throw new NetkilnError('UNSUPPORTED', 'the circuit has no data-flow graph');
  const { components: listed, registerArea } = componentLibrary ?? BUILT_IN_COMPONENTS;
  const hasPort = listed.some(({ operation }) => operation === PORT.operation);
  const components = hasPort ? listed : [...listed, PORT];
  const byLabel = new Map(
    [...graph.labelPlaces.keys()].map((label) => [label, choicesFor(label, components, graph)]),
  );
  if (componentLibrary) warnOfUnused(listed, byLabel, warnings);
  const choices = graph.labels.map((label) => byLabel.get(label) ?? new Int32Array());
  const slowest = choices.reduce(
    (most, own) => Math.max(most, components[own[own.length - 1]].delay),
    0,
  );
  const stageDelay = given ?? (slowest || 1);

  const open = {
    graph,
    components,
    registerArea,
    choices,
    stageDelay,
    stages: MAX_STAGES,
    latchOutputs,
  };
  const stages =
    latency === undefined
      ? Math.ceil(USUAL_SLACK * stageCount(fastest(open)))
      : Math.floor((latency / stageDelay) * (1 + ROUNDING));
  return { ...open, stages: Math.min(MAX_STAGES, stages) };
}

/** A library may well have operations that this graph has not, but an unknown one may be mistyped. */
function warnOfUnused(
  components: readonly Component[],
  byLabel: ReadonlyMap<string, Int32Array>,
  warnings: Warnings,
): void {
  const used = new Set([...byLabel.values()].flatMap((choices) => [...choices]));
  const families = new Set([...byLabel.keys()].map((label) => familyOf(operationOf(label))));
  for (const [index, { name, operation }] of components.entries()) {
    const family = familyOf(operation);
    if (used.has(index) || (isKnownFamily(family) && !families.has(family))) continue;
    const reason = `component "${name}" is not used: no node's operation is "${operation}"`;
    warnings.add(reason, { kind: `component for ${operation}` });
  }
}

/** The components listed under this very spelling, or else under its usual name, or any other. */
function choicesFor(label: string, components: readonly Component[], graph: Dataflow): Int32Array {
  const operation = operationOf(label);
  const family = familyOf(operation);
  const listedAs = (matches: (own: string) => boolean): number[] =>
    [...components.keys()].filter((index) => matches(components[index].operation));
  const found = [
    listedAs((own) => own === operation),
    listedAs((own) => own === family),
    listedAs((own) => familyOf(own) === family),
  ].find((list) => list.length > 0);
  if (found)
    return Int32Array.from(found.sort((a, b) => components[a].delay - components[b].delay));
  const known = [...new Set(components.map((component) => component.operation))].slice(
    0,
    MAX_SHOWN_OPERATIONS,
  );
  const node = graph.nodeNames[graph.labels.indexOf(label)];
  const reason = `no component does "${label}", the operation of node ${node}. The library has: ${known.join(', ')}`;
  throw new NetkilnError('UNSUPPORTED', reason, graph.labelPlaces.get(label));
}

/** Refuses limits that even the fastest components cannot meet, with the least that they can. */
export function admitPipeline(instance: PipelineInstance): void {
  const { graph, components, choices, stageDelay, stages } = instance;
  const delayOf = (node: number): number => components[choices[node][0]].delay;
  const slowest = choices.reduce(
    (worst, _, node) => (delayOf(node) > delayOf(worst) ? node : worst),
    0,
  );
  const period = Math.max(stageDelay, delayOf(slowest));
  const least = stageCount(fastest({ ...instance, stageDelay: period }));
  const latency = `${tidyTime(least * period)} ns`;
  if (period > stageDelay) {
    throw new NetkilnError(
      'INFEASIBLE',
      `a stage delay of ${stageDelay} ns is too short for node ${graph.nodeNames[slowest]} (${graph.labels[slowest]}): the least is ${period} ns, with a latency of ${latency} or more`,
    );
  }
  if (least <= stages) return;
  throw new NetkilnError(
    'INFEASIBLE',
    `the latency allows ${stages} stages of ${stageDelay} ns, and the fastest components need ${least}: the least latency is ${latency}`,
  );
}
