import { Clustering } from '../../algorithms/compact/clustering.js';
import type { Circuit } from '../../domain/circuit.js';
import { compactionOf, type CompactInstance } from '../../domain/compact/instance.js';
import { NetkilnError } from '../../domain/errors.js';
import type { CompactOptions } from './options.js';

export function compactInstance(
  { routedBlocks }: Circuit,
  { aspect }: CompactOptions,
): CompactInstance {
  if (!routedBlocks) throw new NetkilnError('UNSUPPORTED', 'the circuit has no routed floorplan');
  const instance = compactionOf(routedBlocks, aspect);
  return { ...instance, initial: new Clustering(instance, instance.initial).widened() };
}
