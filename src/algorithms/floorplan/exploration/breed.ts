import { emptyFloorplan, type Floorplan } from '../../../domain/floorplan/floorplan.js';
import { slicingTreeOf } from '../../../domain/floorplan/slicing-tree.js';
import { SIDEWAYS } from '../../../domain/place/geometry.js';
import type { Assessment } from '../../pareto/ranked-population.js';
import type { Random } from '../../random.js';
import type { Breed } from '../../search/pareto-genetic.js';
import { FLIPS, type Shapes } from '../shapes.js';
import {
  complement,
  exchangeAt,
  isBalloted,
  isOperator,
  randomExpression,
} from '../slicing/polish.js';
import { crossExpressions } from './crossovers.js';
import { Decoder, type Genome } from './decoder.js';

/** An operand trades places with an operator at most this far away, or the tree would be torn up. */
const OPERATOR_REACH = 4;
const RATIO_STEP = 0.25;
const MAX_TRIES = 20;

/** The genomes of Esbensen and Kuh's floorplanners. `explores` adds those of Explorer. */
export class FloorplanBreed implements Breed<Genome> {
  readonly decoder: Decoder;
  private readonly scratch: Floorplan;
  private readonly mutations: ((genome: Genome) => boolean)[];

  constructor(
    private readonly shapes: Shapes,
    private readonly explores: boolean,
    private readonly chance: Random,
    private readonly costsOf: (floorplan: Floorplan) => Float64Array,
  ) {
    this.decoder = new Decoder(shapes);
    this.scratch = emptyFloorplan(shapes.count);
    this.mutations = [...this.expressionMutations(), ...this.geneMutations()];
  }

  random(): Genome {
    const { chance, shapes } = this;
    const { blocks, netNames } = shapes.instance.design;
    const expression = randomExpression(shapes.count, chance);
    const flips = Uint8Array.from(blocks, () => chance.int(FLIPS));
    if (!this.explores) return { expression, flips };
    const choices = {
      implementation: Uint8Array.from(blocks, (own) => chance.int(own.implementations.length)),
      ratio: Float64Array.from(blocks, () => chance.float()),
      criticalSink: Int32Array.from(netNames, (_, net) => this.somePin(net)),
    };
    return { expression, flips, choices };
  }

  /** The genome of a floorplan, or of the slicing one that is most like it. */
  encode(floorplan: Floorplan): Genome {
    const { instance } = this.shapes;
    const { implementation, width, height, orientation } = floorplan;
    const { choices } = this.random();
    const ratio = Float64Array.from(instance.design.blocks, ({ implementations }, block) => {
      const [least, greatest] = implementations[implementation[block]].aspect ?? [1, 1];
      const own = (width[block] / height[block]) ** (orientation[block] & SIDEWAYS ? -1 : 1);
      return greatest > least ? clamped(Math.log(own / least) / Math.log(greatest / least)) : 0;
    });
    return {
      expression: slicingTreeOf(floorplan, instance.tolerance).expression,
      flips: this.shapes.flipsOf(floorplan),
      choices: choices && {
        implementation,
        ratio,
        criticalSink: floorplan.criticalSink ?? choices.criticalSink,
      },
    };
  }

  /** All genes but the expression cross uniformly. */
  crossover(mother: Genome, father: Genome): Genome[] {
    const { chance } = this;
    const mixed = <Genes extends Uint8Array | Int32Array | Float64Array>(
      hers: Genes,
      his: Genes,
    ): Genes => {
      const genes = hers.slice() as Genes;
      for (let index = 0; index < genes.length; index++)
        if (chance.bits() < 0) genes[index] = his[index];
      return genes;
    };
    const [hers, his] = [mother.choices, father.choices];
    return crossExpressions(mother.expression, father.expression, chance).map((expression) => ({
      expression,
      flips: mixed(mother.flips, father.flips),
      choices: hers &&
        his && {
          implementation: mixed(hers.implementation, his.implementation),
          ratio: mixed(hers.ratio, his.ratio),
          criticalSink: mixed(hers.criticalSink, his.criticalSink),
        },
    }));
  }

  mutated({ expression, flips, choices }: Genome): Genome {
    const genome = {
      expression: expression.slice(),
      flips: flips.slice(),
      choices: choices && {
        implementation: choices.implementation.slice(),
        ratio: choices.ratio.slice(),
        criticalSink: choices.criticalSink.slice(),
      },
    };
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      if (this.mutations[this.chance.int(this.mutations.length)](genome)) break;
    }
    return genome;
  }

  assess(genome: Genome): Assessment {
    const floorplan = this.decoder.decode(genome, this.scratch);
    return { costs: this.costsOf(floorplan), violation: this.shapes.excess(floorplan) };
  }

  private somePin(net: number): number {
    const { netStart } = this.shapes.instance.design;
    return this.chance.int(netStart[net + 1] - netStart[net]);
  }

  /** Swap two operands, swap two operators, change an operator, swap an operand and an operator. */
  private expressionMutations(): ((genome: Genome) => boolean)[] {
    const { chance } = this;
    if (this.shapes.count === 1) return [];
    const somePlace = (expression: Int32Array, ofOperator: boolean): number => {
      let place = chance.int(expression.length);
      while (isOperator(expression[place]) !== ofOperator) place = chance.int(expression.length);
      return place;
    };
    const swap =
      (ofOperators: boolean) =>
      ({ expression }: Genome): boolean => {
        const [a, b] = [somePlace(expression, ofOperators), somePlace(expression, ofOperators)];
        exchangeAt(expression, a, b);
        return expression[a] !== expression[b];
      };
    return [
      // The mutation that does least damage comes three times as often.
      swap(false),
      swap(false),
      swap(false),
      swap(true),
      ({ expression }) => {
        const place = somePlace(expression, true);
        expression[place] = complement(expression[place]);
        return true;
      },
      ({ expression }) => {
        const a = somePlace(expression, false);
        const b = a + chance.int(2 * OPERATOR_REACH + 1) - OPERATOR_REACH;
        if (!isOperator(expression[b])) return false;
        exchangeAt(expression, a, b);
        if (isBalloted(expression)) return true;
        exchangeAt(expression, a, b);
        return false;
      },
    ];
  }

  private geneMutations(): ((genome: Genome) => boolean)[] {
    const { chance } = this;
    const { blocks, netCount } = this.shapes.instance.design;
    const reflect = ({ flips }: Genome): boolean => {
      flips[chance.int(flips.length)] ^= 1 << chance.int(2);
      return true;
    };
    const reshape = ({ choices }: Genome): boolean => {
      const block = chance.int(blocks.length);
      const { implementations } = blocks[block];
      if (!choices || (implementations.length === 1 && !implementations[0].aspect)) return false;
      choices.implementation[block] = chance.int(implementations.length);
      choices.ratio[block] = clamped(choices.ratio[block] + RATIO_STEP * chance.gaussian());
      return true;
    };
    const retarget = ({ choices }: Genome): boolean => {
      if (!choices || netCount === 0) return false;
      const net = chance.int(netCount);
      const before = choices.criticalSink[net];
      return (choices.criticalSink[net] = this.somePin(net)) !== before;
    };
    return this.explores ? [reflect, reshape, reshape, retarget] : [reflect];
  }
}

const clamped = (share: number): number => Math.min(1, Math.max(0, share));
