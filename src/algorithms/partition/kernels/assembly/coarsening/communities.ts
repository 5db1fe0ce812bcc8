import { shouldStop } from '../host';
import { Instance } from '../instance';
import { blank, copyInto, Doubles, Ints, markMemory, release } from '../memory';
import { findClusters, volumesOf } from './clustering';
import { contract, renumber, sumByImage } from './level';

/** Up to this many vertices choose twice. On larger levels the later steps make up for it. */
const MAX_SWEPT_TWICE: i32 = 8000;
/** Merging ends with a step that leaves more than this share of the communities. */
const SETTLED_SHARE: f64 = 0.95;

/**
 * Densely connected groups of vertices, by the Louvain method (Blondel et al., 2008) on the graph
 * of heavy-edge ratings. Clusters that stay inside them seldom hide a good cut (Heuer and Schlag,
 * 2017).
 */
export function findCommunities(instance: Instance): Ints {
  const community = blank<i32>(instance.vertexCount);
  const mark = markMemory();
  copyInto<i32>(community, merge(instance, volumesOf(instance.graph)));
  release(mark);
  return community;
}

function merge(instance: Instance, volume: Doubles): Ints {
  const community = findClusters(instance.graph, {
    group: instance.fixedBlock,
    volume,
    maxWeight: Infinity,
    minCount: 1,
    resolution: 1,
    sweeps: volume.length > MAX_SWEPT_TWICE ? 1 : 2,
  });
  const count = renumber(community);
  if (count >= SETTLED_SHARE * volume.length || shouldStop()) return community;
  const level = contract(instance, community, count);
  return level.project(merge(level.coarse, sumByImage(community, volume, count)));
}
