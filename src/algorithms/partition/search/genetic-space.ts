import type { Hypergraph, Incidence } from '../../../domain/hypergraph.js';
import type { Partition, PartitionInstance } from '../../../domain/partition/instance.js';
import type { Control } from '../../control.js';
import { geneticSearch, type GeneticParameters } from '../../search/genetic.js';
import { settle } from '../../search/moves.js';
import type { GeneticSpace } from '../../search/space.js';
import type { MoveMix } from './neighbourhood.js';
import { PartitionSpace, type PartitionRun } from './space.js';

export const CROSSOVERS = ['one-point', 'two-point', 'uniform'] as const;
export const GENE_ORDERS = ['file', 'breadth-first'] as const;

interface Encoding extends MoveMix {
  readonly crossover: (typeof CROSSOVERS)[number];
  /** The order of the vertices along a chromosome. */
  readonly geneOrder: (typeof GENE_ORDERS)[number];
}

/** Moves in a row that fail to repair a child's balance, after which it is left illegal. */
const REPAIR_PATIENCE = 20;

/** The vertices in breadth-first order from vertex 0, one component after another. */
export function breadthFirstOrder(graph: Hypergraph, incidence: Incidence): Int32Array {
  const { vertexCount, netStart, pinVertex } = graph;
  const { vertexStart, incidentNet } = incidence;
  const order = new Int32Array(vertexCount);
  const vertexSeen = new Uint8Array(vertexCount);
  const netSeen = new Uint8Array(graph.netCount);
  let length = 0;
  const reach = (vertex: number): void => {
    if (!vertexSeen[vertex]) order[length++] = vertex;
    vertexSeen[vertex] = 1;
  };
  for (let head = 0, root = 0; head < vertexCount; head++) {
    while (head === length) reach(root++);
    for (const net of incidentNet.subarray(
      vertexStart[order[head]],
      vertexStart[order[head] + 1],
    )) {
      if (!netSeen[net]) pinVertex.subarray(netStart[net], netStart[net + 1]).forEach(reach);
      netSeen[net] = 1;
    }
  }
  return order;
}

/** Partitions as chromosomes, with one gene for each vertex: its block. */
class GeneticPartitionSpace extends PartitionSpace implements GeneticSpace<Partition> {
  private readonly genes: Int32Array;
  private readonly child: Partition;

  constructor(
    instance: PartitionInstance,
    run: PartitionRun,
    private readonly encoding: Encoding,
  ) {
    super(instance, run, encoding);
    this.child = this.current();
    this.genes =
      encoding.geneOrder === 'file'
        ? this.child.map((_, vertex) => vertex)
        : breadthFirstOrder(instance.hypergraph, this.instance);
  }

  crossover(mother: Partition, father: Partition): void {
    const { genes, child } = this;
    const { random } = this.run;
    const isUniform = this.encoding.crossover === 'uniform';
    const first = isUniform ? 0 : random.int(genes.length);
    const second =
      this.encoding.crossover === 'two-point' ? random.int(genes.length) : genes.length;
    child.set(mother);
    for (let gene = Math.min(first, second), end = Math.max(first, second); gene < end; gene++) {
      if (!isUniform || random.bits() < 0) child[genes[gene]] = father[genes[gene]];
    }
    this.goTo(child);
    for (let failures = 0; this.violation() > 0 && failures < REPAIR_PATIENCE;) {
      if (this.run.shouldStop()) return;
      failures = settle(this, this.propose() === -Infinity) ? 0 : failures + 1;
    }
  }
}

/** The best partition that the genetic engine breeds. The run's start is one of the founders. */
export function breedPartition(
  instance: PartitionInstance,
  parameters: GeneticParameters & Encoding,
  run: PartitionRun & Control,
): Partition {
  const space = new GeneticPartitionSpace(instance, run, parameters);
  geneticSearch(space, parameters, run);
  return space.best();
}
