import type { Control } from '../../control.js';
import { geneticSearch, type GeneticParameters } from '../../search/genetic.js';
import type { GeneticSpace } from '../../search/space.js';
import { reportingAs, selfLimited } from '../../search/stage.js';
import { tabuSearch, type TabuParameters } from '../../search/tabu.js';

export interface GatsParameters {
  /** How many solutions tabu search works on. */
  readonly searchers: number;
  /** How often tabu search and then breeding take their turn. */
  readonly cycles: number;
  readonly tabu: TabuParameters;
  readonly genetic: GeneticParameters;
}

/**
 * The hybrid of Sait and Minhas: tabu search on a few solutions, each with its own tabu list and all
 * with one aspiration level, then a genetic algorithm on the results, whose best go round again.
 * The searchers start from the current solution if `keepsStart`, and else all but one at random.
 */
export function gats<Solution>(
  space: GeneticSpace<Solution>,
  parameters: GatsParameters,
  control: Control,
  keepsStart: boolean,
): void {
  const { searchers, cycles, tabu, genetic } = parameters;
  let turns = 0;
  const turn = selfLimited(
    reportingAs(control, (progress) => {
      const fraction = (turns + (progress.fraction ?? 0)) / (cycles * (searchers + 1));
      return { ...progress, fraction: control.usesAllTime ? undefined : fraction };
    }),
  );

  let team = Array.from({ length: searchers }, (_, member) => {
    if (member > 0 && !keepsStart && !control.shouldStop()) space.randomise();
    return space.current();
  });
  for (let cycle = 0; (cycle < cycles || control.usesAllTime) && !control.shouldStop(); cycle++) {
    const found = team.map((solution) => {
      if (control.shouldStop()) return solution;
      space.load(solution);
      tabuSearch(space, tabu, turn);
      turns++;
      return space.current();
    });
    const founders = Array.from(
      { length: genetic.population - 1 },
      (_, at) => found[at % found.length],
    );
    const { population } = geneticSearch(space, genetic, turn, founders);
    turns++;
    team = found.map((solution, member) => population.at(member)?.solution ?? solution);
  }
}
