import type { Library } from '../../../domain/netlist/library.js';
import { foldLogic, type Connective, type Logic } from '../../../domain/netlist/logic.js';
import type { Mapping } from '../../../domain/synthesize/mapping.js';

export const ZERO = 0;
export const ONE = 1;
/** Above any literal, so that two make one key. */
const KEY_BASE = 2 ** 26;

/**
 * An and-inverter graph in which no node is made twice. Literal `2 * node + 1` is the complement of
 * `2 * node`. Node 0 is the constant, the inputs follow, and each later node reads earlier ones.
 */
export class AndGraph {
  readonly fanins: (readonly [number, number])[];
  outputs: readonly number[] = [];
  private readonly known = new Map<number, number>();

  constructor(readonly inputs: number) {
    this.fanins = Array.from({ length: inputs + 1 }, () => [ZERO, ZERO]);
  }

  input(index: number): number {
    return 2 * (index + 1);
  }

  and(x: number, y: number): number {
    const [a, b] = x < y ? [x, y] : [y, x];
    if (a === ZERO || a === (b ^ 1)) return ZERO;
    if (a === ONE || a === b) return b;
    const key = a * KEY_BASE + b;
    const literal = this.known.get(key) ?? 2 * (this.fanins.push([a, b]) - 1);
    this.known.set(key, literal);
    return literal;
  }

  or(a: number, b: number): number {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  xor(a: number, b: number): number {
    const [x, y] = [a & ~1, b & ~1];
    return this.and(this.and(x, y) ^ 1, this.or(x, y)) ^ ((a ^ b) & 1);
  }

  /** As a balanced tree. */
  combine(op: Connective, literals: readonly number[]): number {
    if (literals.length <= 1) return literals.at(0) ?? (op === 'and' ? ONE : ZERO);
    const half = literals.length >> 1;
    return this[op](
      this.combine(op, literals.slice(0, half)),
      this.combine(op, literals.slice(half)),
    );
  }

  formula(logic: Logic, variables: readonly number[]): number {
    return foldLogic<number>(logic, {
      variable: (index) => variables[index],
      not: (literal) => literal ^ 1,
      combine: (op, literals) => this.combine(op, literals),
    });
  }
}

export function graphOfMapping({ cells }: Library, inputs: number, mapping: Mapping): AndGraph {
  const graph = new AndGraph(inputs);
  const literals = Array.from({ length: inputs }, (_, input) => graph.input(input));
  for (const gate of mapping.gates) {
    const variables = gate.inputs.map((signal) => literals[signal]);
    for (const { logic } of cells[gate.type].outputs)
      literals.push(logic ? graph.formula(logic, variables) : ZERO);
  }
  graph.outputs = mapping.outputs.map((signal) => literals[signal]);
  return graph;
}
