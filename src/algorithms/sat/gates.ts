import type { Connective } from '../../domain/netlist/logic.js';
import type { SatSolver } from './solver.js';

export const TRUE = 1;
export const FALSE = -TRUE;

/** Gates as clauses (Tseitin, 1968). Constants are folded, and the same gate is made only once. */
export class SatGates {
  private variables = TRUE;
  private readonly made = new Map<string, number>();

  constructor(private readonly solver: SatSolver) {
    solver.addClause([TRUE]);
  }

  free(): number {
    return ++this.variables;
  }

  combine(op: Connective, literals: readonly number[]): number {
    if (op === 'xor') return literals.reduce((a, b) => this.xor(a, b), FALSE);
    return op === 'and' ? this.and(literals) : this.or(literals);
  }

  or(literals: readonly number[]): number {
    return -this.and(literals.map((literal) => -literal));
  }

  and(literals: readonly number[]): number {
    const distinct = new Set(literals.filter((literal) => literal !== TRUE));
    const inputs = [...distinct];
    if (inputs.some((input) => input === FALSE || distinct.has(-input))) return FALSE;
    if (inputs.length <= 1) return inputs.at(0) ?? TRUE;
    return this.gate(inputs.join('&'), (output) => [
      [output, ...inputs.map((input) => -input)],
      ...inputs.map((input) => [-output, input]),
    ]);
  }

  private xor(a: number, b: number): number {
    if (a === FALSE) return b;
    return this.gate(`${a}^${b}`, (output) => [
      [-output, a, b],
      [-output, -a, -b],
      [output, -a, b],
      [output, a, -b],
    ]);
  }

  private gate(key: string, clausesOf: (output: number) => number[][]): number {
    let output = this.made.get(key);
    if (output === undefined) {
      this.made.set(key, (output = this.free()));
      for (const clause of clausesOf(output)) this.solver.addClause(clause);
    }
    return output;
  }
}
