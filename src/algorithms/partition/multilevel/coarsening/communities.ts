import type { IndexedInstance, Search } from '../../indexed-instance.js';
import { findClusters, volumesOf } from './clustering.js';
import { contract, project, sumByImage } from './level.js';

/** Up to this many vertices choose twice. On larger levels the later steps make up for it. */
const MAX_SWEPT_TWICE = 8000;
/** Merging ends with a step that leaves more than this share of the communities. */
const SETTLED_SHARE = 0.95;

/**
 * Densely connected groups of vertices, by the Louvain method (Blondel et al., 2008) on the graph
 * of heavy-edge ratings. Clusters that stay inside them seldom hide a good cut (Heuer and Schlag,
 * 2017).
 */
export function findCommunities(
  instance: IndexedInstance,
  search: Search,
  volume = volumesOf(instance.hypergraph),
): Int32Array {
  const rule = {
    group: instance.fixedBlock,
    maxWeight: Infinity,
    minCount: 1,
    volume,
    resolution: 1,
    sweeps: volume.length > MAX_SWEPT_TWICE ? 1 : 2,
  };
  const community = findClusters(instance, rule, search);
  if (search.shouldStop()) return community;
  const level = contract(instance, community);
  const count = level.coarse.hypergraph.vertexCount;
  if (count >= SETTLED_SHARE * volume.length) return community;
  const merged = sumByImage(level.image, volume, count);
  return project(level, findCommunities(level.coarse, search, merged));
}
