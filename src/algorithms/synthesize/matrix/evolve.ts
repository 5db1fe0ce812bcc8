import { levelsOf, type Mapping } from '../../../domain/synthesize/mapping.js';
import type { SynthesisInstance } from '../../../domain/synthesize/instance.js';
import type { Random } from '../../random.js';
import { GenomeSpace, type Genetics } from '../../search/genome-space.js';
import {
  simulatedEvolution,
  type SimulatedEvolutionParameters,
} from '../../search/simulated-evolution.js';
import type { EvolutionSpace } from '../../search/space.js';
import { reportingAs } from '../../search/stage.js';
import { graphOfMapping } from '../construct/and-graph.js';
import { Mapper } from '../construct/mapper.js';
import { Judge, type SynthesisRun } from '../judge.js';
import { Allocator } from './allocator.js';
import { GENES, Matrix, type Filling } from './matrix.js';
import { Simulation } from './simulation.js';

export interface MatrixParameters extends SimulatedEvolutionParameters {
  readonly rows?: number;
  readonly columns?: number;
}

/** The cost of a filling is this and its wrong rows until it has none, so that being right comes first. */
const WRONG = 1e11;
/** The default matrix has this many cells for each gate of the constructed reference, up to a limit. */
const CELLS = { perGate: 5, most: 2000 };

/** Simulated evolution of a gate matrix (Sait, Abd-El-Barr, Al-Saiari and Sarif). The result may be wrong. */
export function evolveMatrix(
  instance: SynthesisInstance,
  parameters: MatrixParameters,
  run: SynthesisRun,
): Mapping {
  const { specification, library, reference } = instance;
  const inputs = specification.inputNames.length;
  if (inputs === 0) return reference;
  const mapper = new Mapper(library, 2);
  const inPairs = (mapping: Mapping): Mapping =>
    mapper.map(graphOfMapping(library, inputs, mapping));
  const start = run.start && inPairs(run.start);
  const rows = parameters.rows ?? Math.max(inputs, specification.outputNames.length);
  const cells = Math.min(CELLS.perGate * inPairs(reference).gates.length, CELLS.most);
  // A gate passes over only full columns, so this many always hold the start.
  const needed = start
    ? Math.max(...levelsOf(library, inputs, start)) + start.gates.length / rows
    : 0;
  const columns = parameters.columns ?? Math.ceil(Math.max(inputs, cells / rows, needed));
  const matrix = new Matrix(instance, mapper.families, rows, columns);

  const judge = new Judge(instance, run.objective);
  const space = new MatrixSpace(
    matrix,
    judge,
    run.random,
    start ? matrix.fillingOf(start, run.random) : matrix.randomFilling(run.random),
  );
  if (run.start && space.cost() < WRONG) judge.score(run.start);
  const best = (): Mapping => judge.best?.mapping ?? matrix.mappingOf(space.best());
  simulatedEvolution(
    space,
    parameters,
    reportingAs(run, (progress) => ({ ...progress, best })),
  );
  return best();
}

class MatrixSpace extends GenomeSpace<Filling> implements EvolutionSpace<Filling> {
  private readonly simulation: Simulation;
  private readonly allocator: Allocator;

  constructor(
    private readonly matrix: Matrix,
    judge: Judge,
    random: Random,
    start: Filling,
  ) {
    const simulation = new Simulation(matrix);
    const costOf = (filling: Filling): number => judge.score(matrix.mappingOf(filling)).cost;
    const genetics: Genetics<Filling> = {
      size: matrix.cells,
      random: () => matrix.randomFilling(random),
      crossed(mother, father) {
        const cut = GENES * random.int(matrix.cells);
        return mother.map((gene, at) => (at < cut ? gene : father[at]));
      },
      changed(filling, cell) {
        const copy = filling.slice();
        matrix.scramble(copy, cell, random);
        return copy;
      },
      cost(filling) {
        simulation.update(filling);
        const errors = simulation.errors(filling);
        return errors > 0 ? WRONG + errors : costOf(filling);
      },
      metrics: () => (judge.best ? judge.metrics(judge.best.mapping) : {}),
    };
    super(genetics, start, random);
    this.simulation = simulation;
    this.allocator = new Allocator(matrix, random, costOf);
  }

  /** The multilevel goodness: a cell in column j of n should be right in j / n of an output's rows. */
  goodness(into: Float64Array): void {
    const { matrix, simulation } = this;
    const rows = 32 * simulation.words;
    simulation.update(this.current());
    for (let cell = 0; cell < matrix.cells; cell++) {
      const signal = matrix.first + cell;
      let right = 0;
      for (let output = 0; output < matrix.outputs; output++)
        right = Math.max(right, rows - simulation.errorsAs(signal, output));
      into[cell] = Math.min(1, right / ((rows / matrix.columns) * (matrix.columnOf(signal) + 1)));
    }
  }

  allocate(cells: Int32Array, shouldStop: () => boolean): void {
    const filling = this.current().slice();
    this.allocator.allocate(filling, cells, shouldStop);
    this.load(filling);
  }
}
