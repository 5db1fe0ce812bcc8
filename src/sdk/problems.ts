import type { Partition, PartitionInstance } from '../domain/partition/instance.js';
import type { PartitionNet, Relocation } from '../domain/partition/net.js';

/** The types of each problem, by its id. */
export interface Problems {
  partition: {
    instance: PartitionInstance;
    solution: Partition;
    net: PartitionNet;
    move: Relocation;
  };
}

export type ProblemId = keyof Problems;
