import type { SourceLocation } from '../../domain/errors.js';
import type { Dataflow } from '../../domain/pipeline/dataflow.js';
import { FIRST_EDITION, type Reading } from '../../domain/reading.js';
import { invalidAt, invalidFile, locate, quote, stemOf, type TextFile } from '../text/text-file.js';
import { parseDot, type DotNode, type DotValue } from './parse-dot.js';

/** Finding a place takes a pass over the file, so only this many spellings keep theirs. */
const MAX_PLACES = 100;
const MAX_SHOWN_CYCLE = 8;

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', times: '×' };

/** A node's operation is its `op` or `opcode`, or else its label, which in DOT is its id unless it has one. */
function labelOf({ id, attributes }: DotNode): DotValue {
  const label = ['op', 'opcode', 'label']
    .map((key) => attributes.get(key))
    .find((own) => own?.text);
  if (!label || label.text === '\\N') return id;
  return {
    ...label,
    text: label.text.replace(/&(lt|gt|amp|times);/g, (_, key: string) => ENTITIES[key]),
  };
}

export function readDataflow(file: TextFile, reading: Reading): Dataflow {
  const { name, nodes } = parseDot(file, reading);
  if (reading.edition === FIRST_EDITION)
    for (const { attributes } of nodes) attributes.delete('opcode');
  if (nodes.length === 0) throw invalidFile(file, 'the graph has no nodes');
  const tails = nodes.map((): number[] => []);
  for (const [tail, { heads }] of nodes.entries()) for (const head of heads) tails[head].push(tail);
  const order = operandsFirst(nodes, tails);
  const numberOf = new Int32Array(nodes.length);
  for (const [number, node] of order.entries()) numberOf[node] = number;
  const renumbered = (list: Iterable<number>): Int32Array =>
    Int32Array.from(list, (node) => numberOf[node]).sort();

  const labelPlaces = new Map<string, SourceLocation>();
  for (const { text, place } of nodes.map(labelOf)) {
    if (labelPlaces.has(text)) continue;
    labelPlaces.set(text, labelPlaces.size < MAX_PLACES ? locate(place) : { file: file.name });
  }
  return {
    name: name ?? stemOf(file.name),
    nodeNames: order.map((node) => nodes[node].id.text),
    labels: order.map((node) => labelOf(nodes[node]).text),
    labelPlaces,
    operands: order.map((node) => renumbered(tails[node])),
    users: order.map((node) => renumbered(nodes[node].heads)),
  };
}

/** The file's order, but with each node after its operands. */
function operandsFirst(nodes: readonly DotNode[], tails: readonly (readonly number[])[]): number[] {
  const order = new Set<number>();
  const next = new Int32Array(nodes.length);
  const isOnPath = new Uint8Array(nodes.length);
  for (const root of nodes.keys()) {
    for (const path = [root]; path.length > 0;) {
      const node = path[path.length - 1];
      isOnPath[node] = 1;
      const tail = tails[node].at(next[node]++);
      if (tail === undefined) {
        order.add(node);
        isOnPath[node] = 0;
        path.pop();
      } else if (isOnPath[tail]) {
        const loop = [tail, ...path.slice(path.indexOf(tail)).reverse()];
        const shown = loop.slice(0, MAX_SHOWN_CYCLE).map((own) => quote(nodes[own].id.text));
        const more = loop.length > shown.length ? ' -> ...' : '';
        throw invalidAt(
          nodes[tail].id.place,
          `the graph has a cycle: ${shown.join(' -> ')}${more}`,
        );
      } else if (!order.has(tail)) path.push(tail);
    }
  }
  return [...order];
}
