import { z } from 'zod';
import type { SourceFile } from '../../domain/circuit.js';
import type { InputLimits } from '../../domain/limits.js';
import type { Pipeline, PipelineInstance } from '../../domain/pipeline/instance.js';
import type { Schedule } from '../../domain/pipeline/schedule.js';
import { newReading } from '../../domain/reading.js';
import { decodeFiles } from '../text/decode.js';
import { looksLikeJson, readJson, writeJson } from '../text/json.js';
import { parseDecimal } from '../text/line-scanner.js';
import { invalidAt, invalidFile, quote, suggestion, type TextFile } from '../text/text-file.js';
import { parseDot } from './parse-dot.js';

const MAX_STAGE = 2 ** 31 - 2;

const dotString = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** The graph again, with a cluster for each stage. It reads both as a circuit and as a solution. */
export function writePipelineDot({ nodes }: Schedule, name: string): string {
  const clusters = new Map<number, string[]>();
  for (const { name: id, operation, component, stage } of nodes) {
    const lines = clusters.get(stage) ?? [];
    const part = dotString(component);
    lines.push(
      `    ${dotString(id)} [label=${dotString(operation)}, xlabel=${part}, component=${part}, stage=${stage}];\n`,
    );
    clusters.set(stage, lines);
  }
  const stages = [...clusters]
    .sort(([a], [b]) => a - b)
    .map(
      ([stage, lines]) =>
        `  subgraph cluster_${stage} {\n    label="stage ${stage}";\n${lines.join('')}  }\n`,
    );
  const edges = nodes.flatMap((user) =>
    user.operands.map((operand) => {
      const crossings = user.stage - nodes[operand].stage;
      return `  ${dotString(nodes[operand].name)} -> ${dotString(user.name)} [crossings=${crossings}];\n`;
    }),
  );
  return `digraph ${dotString(name)} {\n${stages.join('')}${edges.join('')}}\n`;
}

export function writePipelineJson({ nodes, ...rest }: Schedule): string {
  const named = nodes.map((node) => ({
    ...node,
    operands: node.operands.map((operand) => nodes[operand].name),
  }));
  return writeJson({ ...rest, nodes: named });
}

interface Assignment {
  readonly name: string;
  readonly component?: string;
  readonly stage: number;
  refusal(reason: string): Error;
}

const schema = z.object({
  nodes: z.array(z.object({ name: z.coerce.string(), component: z.string(), stage: z.number() })),
});

function assignmentsOf(file: TextFile, limits: InputLimits): Assignment[] {
  if (looksLikeJson(file)) {
    return readJson(file, schema).nodes.map((node, index) => ({
      ...node,
      refusal: (reason) => invalidFile(file, `nodes[${index}]: ${reason}`),
    }));
  }
  return parseDot(file, newReading({ limits })).nodes.map(({ id, attributes }) => ({
    name: id.text,
    component: attributes.get('component')?.text,
    stage: parseDecimal(attributes.get('stage')?.text ?? ''),
    refusal: (reason) => invalidAt(id.place, reason),
  }));
}

/** Takes each node's component and stage from DOT or JSON. All the rest follows from them. */
export function readPipeline(
  instance: PipelineInstance,
  source: SourceFile,
  limits: InputLimits,
): Pipeline {
  const { graph, components, choices } = instance;
  const [file] = decodeFiles([source], limits);
  const numbers = new Map(graph.nodeNames.map((name, node) => [name, node]));
  const component = new Int32Array(numbers.size);
  const stage = new Int32Array(numbers.size).fill(-1);
  for (const given of assignmentsOf(file, limits)) {
    const node = numbers.get(given.name);
    const subject = `node ${quote(given.name)}`;
    if (node === undefined)
      throw given.refusal(`the graph has no ${subject}${suggestion(given.name, graph.nodeNames)}`);
    if (stage[node] >= 0) throw given.refusal(`${subject} is listed twice`);
    if (!Number.isInteger(given.stage) || given.stage < 0 || given.stage > MAX_STAGE) {
      throw given.refusal(`${subject} needs a stage, a whole number from 0`);
    }
    // One component may be listed for several operations, so the node's own come first.
    const own = [...choices[node], ...components.keys()].find(
      (index) => components[index].name === given.component,
    );
    if (own === undefined) {
      const example = components[choices[node][0]].name;
      throw given.refusal(`${subject} needs a component of the library, such as ${quote(example)}`);
    }
    component[node] = own;
    stage[node] = given.stage;
  }
  const missing = stage.indexOf(-1);
  if (missing < 0) return { component, stage };
  throw invalidFile(file, `node ${quote(graph.nodeNames[missing])} is missing`);
}
