import type { Hypergraph } from '../domain/hypergraph.js';
import { limitExceeded, type InputLimits } from '../domain/limits.js';
import { NetCollector } from '../domain/net-collector.js';
import { LineScanner } from './text/line-scanner.js';
import { locate, type TextFile } from './text/text-file.js';
import { weightReader } from './weights.js';

/** The format code is the sum of these. */
const NET_WEIGHTS = 1;
const VERTEX_WEIGHTS = 10;

/** Reads an hMETIS hypergraph. */
export function readHgr(file: TextFile, limits: InputLimits): Hypergraph {
  const scanner = new LineScanner(file);
  scanner.nextRecord();
  const netCount = scanner.count(limits, 'nets', 2);
  const vertexCount = scanner.count(limits, 'vertices', 0);
  if (vertexCount === 0) throw scanner.error('a hypergraph needs at least one vertex');
  const code = scanner.hasField() ? scanner.integer('the format code') : 0;
  if (![0, NET_WEIGHTS, VERTEX_WEIGHTS, NET_WEIGHTS + VERTEX_WEIGHTS].includes(code)) {
    throw scanner.unexpected('the format code 0, 1, 10 or 11');
  }
  scanner.endRecord();

  const nets = new NetCollector(vertexCount);
  const netWeight = new Float64Array(netCount);
  const readNetWeight = weightReader(scanner, 'a net weight');
  for (let net = 0; net < netCount; net++) {
    scanner.requireRecord('nets', net, netCount);
    netWeight[net] = code % VERTEX_WEIGHTS === NET_WEIGHTS ? readNetWeight() : 1;
    nets.openNet();
    do nets.addPin(scanner.integer('a vertex', 1, vertexCount) - 1);
    while (scanner.hasField());
    if (nets.pinCount > limits.pins) throw limitExceeded(limits, 'pins', locate(scanner.place()));
  }

  const graph = { ...nets.finish(), netWeight };
  if (code < VERTEX_WEIGHTS) {
    scanner.endFile(`the ${netCount} nets that the header declares`);
    return graph;
  }
  const readVertexWeight = weightReader(scanner, 'a vertex weight');
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    scanner.requireRecord('vertex weights', vertex, vertexCount);
    graph.vertexWeight[vertex] = readVertexWeight();
    scanner.endRecord();
  }
  scanner.endFile(`the ${vertexCount} vertex weights`);
  return graph;
}

/** Writes an hMETIS hypergraph, with only those weights that are not all 1. */
export function writeHgr(graph: Hypergraph): string {
  const { netCount, vertexCount, netStart, pinVertex, netWeight, vertexWeight } = graph;
  const netsWeighted = netWeight.some((weight) => weight !== 1);
  const verticesWeighted = vertexWeight.some((weight) => weight !== 1);
  const code = (netsWeighted ? NET_WEIGHTS : 0) + (verticesWeighted ? VERTEX_WEIGHTS : 0);
  const lines = [`${netCount} ${vertexCount}${code === 0 ? '' : ` ${code}`}`];
  for (let net = 0; net < netCount; net++) {
    const vertices = pinVertex.subarray(netStart[net], netStart[net + 1]).map((v) => v + 1);
    lines.push((netsWeighted ? `${netWeight[net]} ` : '') + vertices.join(' '));
  }
  if (verticesWeighted) lines.push(vertexWeight.join('\n'));
  return `${lines.join('\n')}\n`;
}
