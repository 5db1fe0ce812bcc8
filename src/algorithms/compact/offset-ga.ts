import type { CompactInstance, Positions } from '../../domain/compact/instance.js';
import { measuresOf, spreadOf } from '../../domain/compact/measures.js';
import type { Control } from '../control.js';
import { breachPenalty } from '../macro-route/breach-penalty.js';
import { geneticSearch } from '../search/genetic.js';
import { GenomeSpace } from '../search/genome-space.js';
import { quench } from '../search/moves.js';
import type { Objective } from '../search/objective.js';
import { stageOf } from '../search/stage.js';
import { Watch } from '../search/watch.js';
import { Clustering, type Gene } from './clustering.js';

export type CompactObjective = Objective<{
  instance: CompactInstance;
  solution: Positions;
  net: { index: number };
  move: never;
}>;

export interface OffsetParameters {
  readonly population: number;
  readonly generations: number;
  /** CrP. */
  readonly crossoverRate: number;
  /** MuP: the chance that each gene of a child is drawn anew. */
  readonly mutationRate: number;
  /** The greatest offset, in tracks: by default the mean side of a block. */
  readonly range?: number;
  /** At the end, single genes are redrawn until this many tries for each have brought nothing. */
  readonly polish: number;
  /** Whether the box may end larger than it began, if the objective gains by that. */
  readonly mayGrow: boolean;
}

/** Small offsets are drawn more often than large ones: a uniform number to this power, times the range. */
const OFFSET_SKEW = 3;

/** Glasmacher, Hess and Zimmermann's search over the offsets of blocks along the slicing lines. */
export function optimiseOffsets(
  instance: CompactInstance,
  parameters: OffsetParameters,
  run: Control & { objective: CompactObjective; start: Positions | undefined },
): Positions {
  const { lines, sizes, routed } = instance;
  const { random, objective } = run;
  const clustering = new Clustering(instance, run.start ?? instance.initial);
  const start = clustering.widened();
  const meanSide =
    [...sizes[0], ...sizes[1]].reduce((sum, side) => sum + side) / (2 * sizes[0].length);
  const range = parameters.range ?? Math.ceil(meanSide / routed.instance.pitch);
  const areaOf = (layout: Positions): number => {
    const { width, height } = measuresOf(instance, layout);
    return width * height;
  };
  const [startArea, startCost] = [areaOf(start), objective.cost(start)];
  const penaltyOf = breachPenalty(routed.instance, startCost);
  const drawGene = (line: number): Gene => ({
    channel: random.int(lines[line].neighbours.length),
    offset: Math.round((range + 0.5) * (2 * random.float() - 1) ** OFFSET_SKEW),
  });

  const space = new GenomeSpace<readonly Gene[]>(
    {
      size: lines.length,
      random: () => lines.map((_, line) => drawGene(line)),
      crossed(mother, father) {
        const point =
          random.float() < parameters.crossoverRate
            ? 1 + random.int(lines.length - 1)
            : lines.length;
        return mother.map((gene, line) =>
          random.float() < parameters.mutationRate
            ? drawGene(line)
            : line < point
              ? gene
              : father[line],
        );
      },
      changed: (genes, line) => genes.with(line, drawGene(line)),
      cost(genes) {
        const layout = clustering.layoutOf(genes);
        const values = objective.values(layout);
        const cost = objective.combine(values);
        const penalty = penaltyOf(() => spreadOf(instance, layout));
        if (penalty > 0) return cost + penalty;
        objective.offer(values, () => layout);
        const growth = parameters.mayGrow ? 0 : areaOf(layout) / startArea - 1;
        return growth > 0 ? Math.max(cost, startCost) + growth * Math.abs(startCost) : cost;
      },
      metrics: (genes) => objective.metrics(objective.values(clustering.layoutOf(genes))),
    },
    lines.map(() => ({ channel: 0, offset: 0 })),
    random,
  );
  // Both rates are applied in `crossed`, since the paper mutates gene by gene.
  const breeding = { ...parameters, crossoverRate: 1, mutationRate: 0, climbingMoves: 0 };
  geneticSearch(
    space,
    { ...breeding, parents: 'roulette', replacement: 'generational', survivors: 'mixing' },
    stageOf(run, 0, 0.8),
  );
  space.load(space.best());
  quench(
    space,
    parameters.polish * space.size,
    new Watch(space, stageOf(run, 0.8, 1), 'polishing'),
  );

  const isStartBest = startCost + penaltyOf(() => spreadOf(instance, start)) <= space.bestCost();
  return isStartBest ? start : clustering.layoutOf(space.best());
}
