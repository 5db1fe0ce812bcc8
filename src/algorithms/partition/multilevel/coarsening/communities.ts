import { type IndexedInstance, POLL_MASK, type Search } from '../../indexed-instance.js';
import { SparseSums } from '../../sparse-sums.js';
import { contract, project, sumByImage } from './level.js';
import { rateNeighbours, singletons, visitingOrder } from './ratings.js';

const MAX_SWEEPS = 3;
/** Sweeps end once fewer than this share of the vertices change community. */
const SETTLED_SHARE = 0.05;

/**
 * Densely connected groups of vertices, by the Louvain method (Blondel et al., 2008) on the graph
 * of heavy-edge ratings. Clusters that stay inside them seldom hide a good cut (Heuer and Schlag,
 * 2017).
 */
export function findCommunities(instance: IndexedInstance, search: Search): Int32Array {
  return mergeCommunities(instance, volumesOf(instance), search);
}

function mergeCommunities(
  instance: IndexedInstance,
  volume: Float64Array,
  search: Search,
): Int32Array {
  const community = raiseModularity(instance, volume, search);
  if (search.shouldStop()) return community;
  const level = contract(instance, community);
  const count = level.coarse.hypergraph.vertexCount;
  if (count > (1 - SETTLED_SHARE) * volume.length) return community;
  const merged = sumByImage(level.image, volume, count);
  return project(level, mergeCommunities(level.coarse, merged, search));
}

function volumesOf({ hypergraph }: IndexedInstance): Float64Array {
  const { vertexCount, netCount, netStart, pinVertex, netWeight } = hypergraph;
  const volume = new Float64Array(vertexCount);
  for (let net = 0; net < netCount; net++) {
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      volume[pinVertex[pin]] += netWeight[net];
    }
  }
  return volume;
}

/** Moves each vertex v to the community C with the most rating(v, C) - vol(v) vol(C) / vol(all). */
function raiseModularity(
  instance: IndexedInstance,
  volume: Float64Array,
  search: Search,
): Int32Array {
  const count = volume.length;
  const community = singletons(count);
  const communityVolume = volume.slice();
  const totalVolume = volume.reduce((sum, part) => sum + part, 0);
  const ratings = new SparseSums(count);
  const order = visitingOrder(count, search.random);
  for (let sweep = 0, moved = count; sweep < MAX_SWEEPS && moved > SETTLED_SHARE * count; sweep++) {
    moved = 0;
    for (let step = 0; step < count; step++) {
      if ((step & POLL_MASK) === POLL_MASK && search.shouldStop()) return community;
      const vertex = order[step];
      const own = community[vertex];
      communityVolume[own] -= volume[vertex];
      ratings.add(own, 0);
      rateNeighbours(instance, vertex, community, ratings);
      const best = bestCommunity(ratings, communityVolume, volume[vertex] / totalVolume);
      ratings.clear();
      communityVolume[best] += volume[vertex];
      community[vertex] = best;
      if (best !== own) moved++;
    }
  }
  return community;
}

function bestCommunity(ratings: SparseSums, communityVolume: Float64Array, share: number): number {
  let best = ratings.keys[0];
  let bestGain = -Infinity;
  for (let index = 0; index < ratings.size; index++) {
    const gain = ratings.sums[index] - share * communityVolume[ratings.keys[index]];
    if (gain > bestGain) {
      best = ratings.keys[index];
      bestGain = gain;
    }
  }
  return best;
}
