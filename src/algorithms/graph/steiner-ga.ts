import type { Control } from '../control.js';
import { geneticSearch } from '../search/genetic.js';
import { GenomeSpace } from '../search/genome-space.js';
import { DistanceNetwork, type SteinerTree } from './distance-network.js';
import type { EdgeSet, Graph } from './graph.js';

export interface SteinerParameters {
  readonly population: number;
  /** Generations without a shorter tree, after which the search ends. */
  readonly patience: number;
}

/** A bit for each vertex that is no terminal, as the list of those that are set, and their tree. */
interface Genome {
  readonly chosen: readonly number[];
  readonly tree: SteinerTree;
}

/** Single bits tried on each child, and kept if they do no harm. */
const CLIMBING_MOVES = 2;
const MUTATION_RATE = 0.3;

/**
 * Esbensen's genetic algorithm for Steiner trees in graphs: a genome chooses Steiner vertices, and
 * the distance-network heuristic decodes it. Gives the `count` shortest distinct trees that it met.
 */
export function steinerTrees(
  graph: Graph,
  terminals: readonly number[],
  count: number,
  parameters: SteinerParameters,
  control: Control,
): EdgeSet[] {
  const { random } = control;
  const network = new DistanceNetwork(graph, terminals);
  const others = [...network.isTerminal.keys()].filter((vertex) => !network.isTerminal[vertex]);
  const met = new Map<string, EdgeSet>();
  let longestKept = Infinity;

  /** A shortest tree branches at no more than t - 2 other vertices, so only its forks are kept. */
  function decoded(chosen: readonly number[]): Genome {
    const tree = network.treeThrough(chosen);
    if (tree.length < longestKept) met.set(tree.edges.join(), tree);
    if (met.size > 2 * count) {
      const ranked = [...met].sort(([, a], [, b]) => a.length - b.length);
      for (const [key] of ranked.slice(count)) met.delete(key);
      longestKept = ranked[count - 1][1].length;
    }
    return { chosen: tree.forks, tree };
  }

  const space = new GenomeSpace<Genome>(
    {
      size: others.length,
      random() {
        const share = Math.min(0.5, (terminals.length - 2) / others.length) * random.float();
        return decoded([
          others[random.int(others.length)],
          ...others.filter(() => random.float() < share),
        ]);
      },
      crossed({ chosen: mother }, { chosen: father }) {
        const either = [...new Set([...mother, ...father])];
        return decoded(
          either.filter(
            (vertex) => (mother.includes(vertex) && father.includes(vertex)) || random.bits() < 0,
          ),
        );
      },
      changed({ chosen }, gene) {
        // Few bits are set, so half of the changes clear one of those.
        const vertex =
          chosen.length > 0 && random.bits() < 0 ? chosen[random.int(chosen.length)] : others[gene];
        return decoded(
          chosen.includes(vertex)
            ? chosen.filter((other) => other !== vertex)
            : [...chosen, vertex],
        );
      },
      cost: ({ tree }) => tree.length,
    },
    decoded([]),
    random,
  );
  geneticSearch(
    space,
    {
      ...parameters,
      generations: Infinity,
      crossoverRate: 1,
      mutationRate: MUTATION_RATE,
      climbingMoves: CLIMBING_MOVES,
      parents: 'rank',
      replacement: 'generational',
      survivors: 'elitist-random',
    },
    control,
  );
  return [...met.values()].sort((a, b) => a.length - b.length).slice(0, count);
}
