import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Random } from '../src/algorithms/random.js';
import type { Hypergraph } from '../src/domain/hypergraph.js';
import { NetCollector } from '../src/domain/net-collector.js';
import { writeHgr, writePartition } from '../src/formats/partition.js';
import { readCircuit } from '../src/formats/read-circuit.js';
import { shared } from './measure.js';
import type { PartitionCase } from './partition-cases.js';

/** A case as plain files, since the peer cannot read gzip. */
export interface CaseFiles {
  readonly graph: string;
  readonly fix?: string;
}

const data = (file: string): string => shared('benchmarks/partition', file);

export function unpacked({ file, fix }: PartitionCase, folder: string): CaseFiles {
  const graph = path.join(folder, path.basename(file, '.gz'));
  writeFileSync(graph, gunzipSync(readFileSync(data(file))));
  return { graph, fix: fix && data(fix) };
}

/** The same case with its vertices, nets and pins in a random order. */
export function permuted({ file, fix }: PartitionCase, folder: string, seed: number): CaseFiles {
  const names = fix ? [file, fix] : [file];
  const { hypergraph, fixedBlock } = readCircuit(
    names.map((name) => ({ name, bytes: readFileSync(data(name)) })),
  );
  if (!hypergraph) throw new Error(`${file} holds no hypergraph`);
  const random = new Random(seed);
  const oldVertex = random.permutation(hypergraph.vertexCount);
  const write = (name: string, text: string): string => {
    writeFileSync(path.join(folder, name), text);
    return path.join(folder, name);
  };
  return {
    graph: write('permuted.hgr', writeHgr(reordered(hypergraph, oldVertex, random))),
    fix: fixedBlock && write('permuted.fix', writePartition(oldVertex.map((v) => fixedBlock[v]))),
  };
}

/** Vertex `v` of the result is `oldVertex[v]`. Nets and pins come in a random order. */
export function reordered(graph: Hypergraph, oldVertex: Int32Array, random: Random): Hypergraph {
  const newVertex = new Int32Array(graph.vertexCount);
  oldVertex.forEach((old, vertex) => (newVertex[old] = vertex));
  const oldNet = random.permutation(graph.netCount);
  const nets = new NetCollector(graph.vertexCount);
  for (const net of oldNet) {
    const pins = graph.pinVertex.slice(graph.netStart[net], graph.netStart[net + 1]);
    random.shuffle(pins);
    nets.openNet();
    for (const old of pins) nets.addPin(newVertex[old]);
  }
  return {
    ...nets.finish(),
    vertexWeight: Float64Array.from(oldVertex, (old) => graph.vertexWeight[old]),
    netWeight: Float64Array.from(oldNet, (old) => graph.netWeight[old]),
  };
}
