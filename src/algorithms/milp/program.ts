import type { Highs } from 'highs';

/** A sum of variables, each with its coefficient. */
export type Linear = readonly (readonly [variable: number, coefficient: number])[];

export interface Answer {
  /** The value of an expression in the best solution, if one was found. */
  readonly evaluate?: (expression: Linear) => number;
  /** No solution costs less. Infinity if there is none. */
  readonly bound: number;
  readonly isProved: boolean;
}

/** HiGHS, and how long it may search. A limit on nodes, unlike one on time, is reproducible. */
export interface Solver {
  readonly highs: Highs;
  readonly nodes: number;
  shouldStop(): boolean;
}

const FEASIBLE = 2;

export async function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS form, in which the loader is one level further in.
  const { default: load } = (await import('highs')) as unknown as { default: () => Promise<Highs> };
  return load();
}

export const times = (factor: number, expression: Linear): Linear =>
  expression.map(([variable, coefficient]) => [variable, factor * coefficient]);

/** A mixed-integer linear program that is being written down. */
export class Program {
  private readonly colLower: number[] = [];
  private readonly colUpper: number[] = [];
  private readonly integrality: (0 | 1)[] = [];
  private readonly rowUpper: number[] = [];
  private readonly matrix = { starts: [0], indices: [] as number[], values: [] as number[] };
  private readonly one = this.variable(1, 1);

  variable(lower: number, upper: number, isInteger = false): Linear {
    this.colLower.push(lower);
    this.colUpper.push(upper);
    return [[this.integrality.push(isInteger ? 1 : 0) - 1, 1]];
  }

  binary(): Linear {
    return this.variable(0, 1, true);
  }

  constant(value: number): Linear {
    return times(value, this.one);
  }

  /** Requires that the sum of `left` is at most the sum of `right`. */
  atMost(left: readonly Linear[], right: readonly Linear[]): void {
    const row = gathered([...left.flat(), ...times(-1, right.flat())]);
    this.matrix.indices.push(...row.keys());
    this.matrix.starts.push(this.matrix.values.push(...row.values()));
    this.rowUpper.push(0);
  }

  /** `quickly` turns off the costlier parts of the search, for programs that need no proof. */
  minimise(cost: Linear, solver: Solver, quickly = false): Answer {
    const { colLower, colUpper, integrality, rowUpper } = this;
    const { modelStatus, callbackType } = solver.highs.constants;
    const size = { numCols: colLower.length, numRows: rowUpper.length };
    const costs = gathered(cost);
    const model = solver.highs.createModel({
      ...size,
      colCost: colLower.map((_, variable) => costs.get(variable) ?? 0),
      colLower,
      colUpper,
      integrality,
      rowLower: rowUpper.map(() => -Infinity),
      rowUpper,
      matrix: { format: 'csr', ...size, ...this.matrix },
    });
    try {
      model.options.set({
        output_flag: false,
        mip_max_nodes: solver.nodes,
        mip_rel_gap: quickly ? 1e-3 : 0,
        // These programs have weak relaxations, so plain branching beats cuts and sub-programs.
        mip_pscost_minreliable: 0,
        mip_allow_restart: false,
        mip_allow_cut_separation_at_nodes: false,
        mip_heuristic_run_rins: false,
        mip_heuristic_run_rens: false,
        mip_heuristic_run_root_reduced_cost: false,
        mip_heuristic_run_feasibility_jump: false,
      });
      const status = model.run({
        [callbackType.mipInterrupt](event) {
          if (solver.shouldStop()) event.interrupt();
        },
      }).modelStatus;
      if (status === modelStatus.infeasible) return { bound: Infinity, isProved: true };
      const isProved = status === modelStatus.optimal;
      const bound = isProved ? model.getObjectiveValue() : Number(model.info.get('mip_dual_bound'));
      if (model.info.get('primal_solution_status') !== FEASIBLE) return { bound, isProved };
      const { colValue } = model.getSolution();
      const evaluate = (expression: Linear): number =>
        expression.reduce((sum, [variable, factor]) => sum + factor * colValue[variable], 0);
      return { evaluate, bound, isProved };
    } finally {
      model.dispose();
    }
  }
}

function gathered(expression: Linear): Map<number, number> {
  const sums = new Map<number, number>();
  for (const [variable, factor] of expression)
    sums.set(variable, (sums.get(variable) ?? 0) + factor);
  return sums;
}
