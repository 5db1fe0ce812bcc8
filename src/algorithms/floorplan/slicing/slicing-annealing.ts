import { emptyBoxes, type Boxes, type Floorplan } from '../../../domain/floorplan/floorplan.js';
import type { FloorplanInstance } from '../../../domain/floorplan/instance.js';
import { slicingTreeOf } from '../../../domain/floorplan/slicing-tree.js';
import type { Random } from '../../random.js';
import type { AnnealingParameters } from '../../search/annealing.js';
import { EncodedSpace, type Encoding } from '../search/encoded-space.js';
import { FLIPS, Shapes } from '../shapes.js';
import { BestFloorplan, refusePreplaced, type FloorplanRun } from '../task.js';
import {
  complementChain,
  exchangeAt,
  randomExpression,
  swapOperands,
  swapWithOperator,
} from './polish.js';
import { ShapeCurves } from './shape-curves.js';

/** Corners of a soft block's curve, and of any curve. */
const SOFT_CORNERS = 7;
const MAX_CORNERS = 24;
/** The cost of overrunning the outline by a whole side, in spans of the objective. */
const OVERRUN_PRICE = 2;
/** A larger design gets no more moves than one of this many blocks, since each move costs more. */
const LARGE = 50;
/** Where pins matter, this share of the moves reflects a block. */
const FLIP_SHARE = 0.1;

interface SlicingCode {
  readonly expression: Int32Array;
  readonly flips: Uint8Array;
}

class SlicingEncoding implements Encoding<SlicingCode> {
  private readonly curves: ShapeCurves;
  private readonly boxes: Boxes;

  constructor(
    private readonly shapes: Shapes,
    private readonly chance: Random,
    private readonly flipShare: number,
    private readonly farSwaps: number,
  ) {
    this.curves = new ShapeCurves(shapes, MAX_CORNERS);
    for (const block of shapes.movable)
      this.curves.setLeaf(block, shapes.choices(block, SOFT_CORNERS));
    this.boxes = emptyBoxes(shapes.count);
  }

  random(): SlicingCode {
    const { count } = this.shapes;
    return { expression: randomExpression(count, this.chance), flips: new Uint8Array(count) };
  }

  encode(floorplan: Floorplan): SlicingCode {
    const { expression } = slicingTreeOf(floorplan, this.shapes.instance.tolerance);
    return { expression, flips: this.shapes.flipsOf(floorplan) };
  }

  perturb({ expression, flips }: SlicingCode, block: number): boolean {
    const { chance } = this;
    if (chance.float() < this.flipShare) {
      flips[block] = chance.int(FLIPS);
      return true;
    }
    const place = expression.indexOf(block);
    const move = chance.int(3);
    if (move === 0 && chance.float() < this.farSwaps) {
      exchangeAt(expression, place, expression.indexOf(chance.int(flips.length)));
      return expression[place] !== block;
    }
    if (move === 0) return swapOperands(expression, place);
    if (move === 1) return complementChain(expression, place);
    const step = 2 * chance.int(2) - 1;
    return swapWithOperator(expression, place, step) || swapWithOperator(expression, place, -step);
  }

  decode({ expression, flips }: SlicingCode, into: Floorplan): void {
    this.curves.place(expression, this.boxes);
    this.shapes.floorplanOf(this.boxes, flips, into);
  }
}

/** Anneals normalised Polish expressions (Wong and Liu, 1986). The result is always slicing. */
export function annealSlicing(
  instance: FloorplanInstance,
  parameters: AnnealingParameters & { readonly farSwaps: number },
  run: FloorplanRun,
): Floorplan {
  refusePreplaced(instance, 'slicing-annealing');
  const { start, objective } = run;
  const shapes = new Shapes(instance);
  const usesPins =
    instance.exactPins || objective.terms.some(({ id }) => /delay|congestion/.test(id));
  const encoding = new SlicingEncoding(
    shapes,
    run.random,
    usesPins ? FLIP_SHARE : 0,
    parameters.farSwaps,
  );
  const first = start ? encoding.encode(start) : encoding.random();
  const best = new BestFloorplan(shapes, run);
  if (start && slicingTreeOf(start, instance.tolerance).isExact) best.considerStart();
  const space = new EncodedSpace(shapes, encoding, run, first, OVERRUN_PRICE);
  const sweeps = parameters.sweeps * Math.min(1, LARGE / shapes.count);
  best.consider(space.anneal({ ...parameters, sweeps }, 'annealing', run.usesAllTime));
  return best.floorplan;
}
