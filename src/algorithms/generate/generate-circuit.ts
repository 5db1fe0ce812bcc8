import type { GateKind } from '../../domain/netlist/library.js';
import type { Netlist } from '../../domain/netlist/netlist.js';
import { Random } from '../random.js';
import { adder, multiplier } from './arithmetic.js';
import { SEALED, wireByRent } from './rent-wiring.js';
import { OPEN, Sketch } from './sketch.js';

export interface CircuitRecipe {
  /** Gates, flip-flops and inputs together: the vertices of the hypergraph. */
  readonly size: number;
  readonly seed?: number;
  readonly name?: string;
  /** From 0 to below 1: a block of n cells has about n to this power terminals. */
  readonly rentExponent?: number;
  /** The share of the cells that lie in adders and multipliers. */
  readonly arithmeticShare?: number;
  /** The share of flip-flops in the rest. */
  readonly flipFlopShare?: number;
  /** The most gates on a path through random logic. */
  readonly depth?: number;
}

/** Kind, fan-in, and how many gates in twenty are such. */
const GATE_MIX = (
  [
    ['not', 1, 3],
    ['nand', 2, 5],
    ['nor', 2, 3],
    ['and', 2, 2],
    ['or', 2, 1],
    ['xor', 2, 2],
    ['nand', 3, 2],
    ['nor', 3, 1],
    ['nand', 4, 1],
  ] satisfies [GateKind, number, number][]
).flatMap(([kind, fanIn, count]) =>
  Array.from({ length: count }, () => ({ kind, pins: new Array<number>(fanIn).fill(OPEN) })),
);

/** Enough inputs for the widest gate to find distinct signals. */
const MIN_INPUTS = 4;
const MIN_OPERAND_BITS = 4;
const MAX_OPERAND_BITS = 8;
/** No block of w-bit operands has more than this many times w squared cells. */
const BLOCK_CELLS_PER_BIT_SQUARED = 7;

/** A sequential circuit of random logic that obeys Rent's rule, around registered arithmetic. */
export function generateCircuit(recipe: CircuitRecipe): Netlist {
  const { size, seed = 1, name = 'generated', rentExponent = 0.6 } = recipe;
  const { arithmeticShare = 0.25, flipFlopShare = 0.12, depth = 16 } = recipe;
  const random = new Random(seed);
  const sketch = new Sketch();
  const rank = new Int32Array(size);
  const inputShare = size ** (rentExponent - 1) / 2;
  let arithmeticCells = 0;
  while (sketch.size < size) {
    const node = sketch.size;
    const bits = MIN_OPERAND_BITS + random.int(MAX_OPERAND_BITS - MIN_OPERAND_BITS + 1);
    const blockFits = node + BLOCK_CELLS_PER_BIT_SQUARED * bits ** 2 < size;
    if (node < MIN_INPUTS || random.float() < inputShare) {
      sketch.add('input');
    } else if (blockFits && arithmeticCells + bits ** 2 < arithmeticShare * node) {
      addArithmetic(sketch, rank, bits, random);
      arithmeticCells += sketch.size - node;
    } else if (random.float() < flipFlopShare) {
      sketch.add('flip-flop', OPEN);
    } else {
      const { kind, pins } = GATE_MIX[random.int(GATE_MIX.length)];
      rank[sketch.add(kind, ...pins)] = 1 + random.int(depth);
    }
  }
  const outputs = wireByRent(sketch, rank, rentExponent, random);
  return sketch.toNetlist(name, withObservedState(sketch, outputs, inputShare, random));
}

/** An operator between registers, which are all that the surrounding logic sees of it. */
function addArithmetic(sketch: Sketch, rank: Int32Array, bits: number, random: Random): void {
  const register = (): number[] =>
    Array.from({ length: bits }, () => sketch.add('flip-flop', OPEN));
  const operator = random.int(2) === 0 ? adder : multiplier;
  const [a, b] = [register(), register()];
  const firstGate = sketch.size;
  const result = operator(sketch, a, b);
  rank.fill(SEALED, firstGate, sketch.size);
  for (const bit of result) sketch.add('flip-flop', bit);
}

/** Adds flip-flops to the outputs until these are about as many as the inputs. */
function withObservedState(
  sketch: Sketch,
  outputs: number[],
  share: number,
  random: Random,
): number[] {
  const observed = new Set(outputs);
  for (const node of random.permutation(sketch.size)) {
    if (observed.size >= share * sketch.size) break;
    if (sketch.kinds[node] === 'flip-flop') observed.add(node);
  }
  return [...observed].sort((a, b) => a - b);
}
