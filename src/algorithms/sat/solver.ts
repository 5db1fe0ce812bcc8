/** An incremental SAT solver. A literal is a variable from 1 up, or its negative. */
export interface SatSolver {
  addClause(literals: readonly number[]): void;
  /**
   * Some of the assumptions that cannot hold together, or else whether all can. It is `undecided`
   * after `conflicts` conflicts, so that the answer does not depend on the clock.
   */
  solve(
    assumptions: readonly number[],
    conflicts: number,
  ): readonly number[] | 'satisfiable' | 'undecided';
  /** Frees its memory. */
  dispose(): void;
}

let create: (() => SatSolver) | undefined;

/** Loads CaDiCaL, which is too heavy to load for every run. */
export async function loadSatSolver(): Promise<void> {
  const { Cadical, loadCadical } = await import('cadical-wasm');
  const module = await loadCadical();
  create = () => {
    const solver = new Cadical(module, { quiet: true });
    return {
      addClause: (literals) => solver.addClause(literals),
      solve(assumptions, conflicts) {
        const status = solver.solve({ assumptions, conflicts });
        if (status === 'unsatisfiable') return solver.failedAssumptions();
        return status === 'satisfiable' ? status : 'undecided';
      },
      dispose: () => solver.dispose(),
    };
  };
}

export function newSatSolver(): SatSolver {
  if (!create) throw new Error('loadSatSolver must come before newSatSolver');
  return create();
}
