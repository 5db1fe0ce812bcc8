import { refusal } from '../../domain/errors.js';
import { Floor } from '../../domain/place/floor.js';
import { lengthUnit, type PlaceInstance } from '../../domain/place/instance.js';
import { movableCells, type Layout } from '../../domain/place/layout.js';
import { copyPlacement, isComplete, type Placement } from '../../domain/place/placement.js';
import type { Control } from '../control.js';
import type { NetWeights } from './costs/net-weights.js';
import { rowWidthLimit } from './costs/row-width.js';
import { mirrorTallCells } from './detail/mirror-tall-cells.js';
import { refine } from './detail/refine.js';
import { Claims } from './global/claims.js';
import { withCrowdedRegionsFenced } from './global/crowded-regions.js';
import { evenOut } from './global/even-out.js';
import { spread, type Schedule } from './global/spread.js';
import { legalise, withFixedCells } from './legalise/legalise.js';
import { floorAround, legaliseMacros } from './legalise/macros.js';
import { improvePads } from './pads.js';
import { Arrangement } from './rows/arrangement.js';
import { isTallCell, movableBlocks } from './rows/seating.js';
import { scatter } from './scatter.js';
import { camera } from './snapshot.js';

export const MODES = ['full', 'legalise', 'refine'] as const;

export interface ElectrostaticParameters {
  readonly mode: (typeof MODES)[number];
  readonly starts: number;
  readonly growth: number;
  readonly sweeps: number;
  readonly targetDensity: number;
  readonly padding: number;
  readonly routability: boolean;
  readonly congestionLimit: number;
}

export const HASTY = { growth: 1.08, sweeps: 0 };

/** From a heap, on coarse bins; then again, on fine bins, once macros or claims have changed. */
const ROUGH = { startForce: 0.001, leastPenalty: 0, binsPerCell: 0.3, overflow: 0.12 };
const AGAIN = { ...ROUGH, startForce: 0.2, leastPenalty: 0.003 };
const FINE = { ...AGAIN, binsPerCell: 3, overflow: 0.07 };
/** The heap's side, as a share of the core's. */
const HEAP = 0.02;
/** A run that stops above this overflow is evened out before it is legalised. */
const HEAPED_OVERFLOW = 0.5;
const INFLATION_ROUNDS = 3;
/** Above this overflow the wires are too short to tell which paths are critical. */
const WEIGHING_OVERFLOW = 0.8;
/** A design smaller than this gets more sweeps, up to the given factor, unless it is tiny. */
const TINY_DESIGN = 10;
const SMALL_DESIGN = 10_000;
const MAX_EXTRA_SWEEPS = 20;
/** The first temperature of detailed placement, in row heights of wire. */
const TEMPERATURE = 0.3;
/** The sweeps and temperature of the refinement under the whole objective, as shares of those. */
const EXACT_SWEEPS = 0.3;
const EXACT_TEMPERATURE = 0.2;

/** Global placement, legalisation and detailed placement. With a `start`, it returns nothing worse. */
export function electrostatic(
  instance: PlaceInstance,
  parameters: ElectrostaticParameters,
  weights: NetWeights,
  control: Control,
  start?: Placement,
): Promise<Placement> {
  return new Placer(instance, parameters, weights, control).run(start);
}

/** The weighted wire length, whatever the arrangement's own cost is. */
function lengthOf({ wires, instance }: Arrangement): number {
  return wires.length.reduce((sum, own, net) => sum + own * instance.layout.netWeight[net], 0);
}

class Placer {
  /** The layout as global placement sees it, and its floor. */
  private readonly spreadLayout: Layout;
  private readonly floor: Floor;
  private readonly picture: ReturnType<typeof camera>;
  private attempt = 0;
  private best: Placement | undefined;

  constructor(
    private readonly instance: PlaceInstance,
    private readonly parameters: ElectrostaticParameters,
    private readonly weights: NetWeights,
    private readonly control: Control,
  ) {
    this.spreadLayout = withCrowdedRegionsFenced(instance.layout);
    this.floor = new Floor(this.spreadLayout);
    this.picture = camera(instance.layout);
  }

  async run(start: Placement | undefined): Promise<Placement> {
    const { parameters, control } = this;
    const { layout } = this.instance;
    const { objective } = this.weights;
    if (parameters.mode !== 'full') {
      if (start ?? isComplete(layout.given))
        return this.finish(start ?? layout.given, this.newClaims());
      const reason = `mode "${parameters.mode}" needs a position for every cell: give a placed design or a start`;
      throw refusal(reason);
    }

    // A start may not have the spacing that is asked for, and would then win unfairly.
    this.best =
      start && !parameters.routability ? await this.finish(start, this.newClaims()) : undefined;
    do {
      const claims = this.newClaims();
      const spread = this.placeGlobally(claims, this.attempt === 0 ? start : undefined);
      if (this.best && control.shouldStop()) break;
      const placement = await this.finish(spread, claims);
      if (!this.best || objective.cost(placement) < objective.cost(this.best))
        this.best = placement;
    } while ((++this.attempt < parameters.starts || control.usesAllTime) && !control.shouldStop());
    return this.best;
  }

  /** A run that uses all its time makes a hasty attempt first, so that any limit has a fair result. */
  private get pace(): Pick<ElectrostaticParameters, 'growth' | 'sweeps'> {
    const { parameters, control, attempt } = this;
    return control.usesAllTime && attempt === 0 && parameters.mode === 'full' ? HASTY : parameters;
  }

  private newClaims(): Claims {
    const { padding, targetDensity } = this.parameters;
    return new Claims(
      this.instance.layout,
      this.floor,
      padding,
      targetDensity,
      rowWidthLimit(this.weights.objective.terms),
    );
  }

  private placeGlobally(claims: Claims, start: Placement | undefined): Placement {
    const { instance, parameters, weights, control } = this;
    const { layout } = instance;
    const placement = start
      ? withFixedCells(layout, start)
      : scatter(layout, control.random, HEAP, HEAP);
    const task = { instance, placement, claim: claims.width, netWeight: weights.values };
    let lastOverflow = start ? 0 : 1;
    const stage = (
      floor: Floor,
      cells: Int32Array,
      schedule: Omit<Schedule, 'growth'>,
      from: number,
      to: number,
    ): void =>
      spread(
        { ...task, floor, cells },
        { ...schedule, growth: this.pace.growth },
        control,
        (overflow, length, update) => {
          lastOverflow = overflow;
          this.report(
            'spreading',
            to - (to - from) * Math.min(1, overflow),
            placement,
            length,
            update,
          );
          if (weights.isExact && !layout.loosePads) return false;
          update();
          const reweighed = overflow < WEIGHING_OVERFLOW && weights.update(placement);
          return improvePads(layout, placement, weights.values, control.random) || reweighed;
        },
      );

    const all = movableCells(layout);
    stage(this.floor, all, start ? AGAIN : ROUGH, 0, 0.4);
    if (control.shouldStop() && lastOverflow > HEAPED_OVERFLOW)
      evenOut({ ...task, floor: this.floor, cells: all });
    if (control.shouldStop()) return placement;
    const inflates =
      parameters.routability || weights.objective.terms.some(({ id }) => id === 'congestion');
    for (let round = 0; inflates && round < INFLATION_ROUNDS && !control.shouldStop(); round++) {
      if (claims.inflate(placement, parameters.congestionLimit))
        stage(this.floor, all, AGAIN, 0.4, 0.4);
    }
    const blocks = movableBlocks(layout, this.floor);
    legaliseMacros(layout, this.floor, placement, blocks);
    const floor = floorAround(this.spreadLayout, placement, blocks);
    const rest = all.filter((cell) => !floor.isMacro(cell) || isTallCell(layout, cell));
    if (floor.sites > 0) stage(floor, rest, FINE, 0.4, 0.6);
    if (rest.some((cell) => floor.isMacro(cell)))
      mirrorTallCells(instance, placement, weights.values);
    return placement;
  }

  private async finish(spread: Placement, claims: Claims): Promise<Placement> {
    const { instance, parameters, weights, control } = this;
    const { seating, sites } = legalise(instance, spread, ...claims.spans());
    const legal = new Arrangement(seating, sites, weights.values);
    if (parameters.mode === 'legalise' || control.shouldStop()) return legal.placement;

    const { length } = legal.cells;
    const extra = Math.max(
      1,
      Math.min(MAX_EXTRA_SWEEPS, SMALL_DESIGN / length, length / TINY_DESIGN),
    );
    const improve = (
      arrangement: Arrangement,
      sweeps: number,
      temperature: number,
      from: number,
      to: number,
    ): Promise<void> => {
      const onRound = (done: number): void =>
        this.report(
          'refining',
          from + (to - from) * done,
          arrangement.placement,
          lengthOf(arrangement),
        );
      const heat = temperature * TEMPERATURE * sites.floor.rowHeight * weights.mean;
      return refine(
        arrangement,
        { sweeps: sweeps * extra * this.pace.sweeps, temperature: heat, onRound },
        control,
      );
    };
    if (weights.isExact) {
      await improve(legal, 1, 1, 0.6, 1);
      return legal.placement;
    }

    // The weights only approximate the objective, so the last word is the objective's own.
    const before = copyPlacement(legal.placement);
    weights.update(before);
    const weighted = new Arrangement(seating, sites, weights.values);
    await improve(weighted, 1, 1, 0.6, 0.8);
    const { objective } = weights;
    const better = objective.cost(weighted.placement) <= objective.cost(before) ? weighted : legal;
    const exact = new Arrangement(better, sites, weights.values, objective);
    await improve(exact, EXACT_SWEEPS, EXACT_TEMPERATURE, 0.8, 1);
    return exact.placement;
  }

  private report(
    phase: string,
    done: number,
    placement: Placement,
    length: number,
    update?: () => void,
  ): void {
    const { control, parameters } = this;
    const { layout } = this.instance;
    const best = this.best ?? (phase === 'refining' ? placement : undefined);
    control.report({
      phase,
      fraction: control.usesAllTime ? undefined : (this.attempt + done) / parameters.starts,
      best: best && (() => best),
      // Overlapping cells have shorter wires than any solution, so theirs go by another name.
      metrics: { [phase === 'refining' ? 'hpwl' : 'spreading-hpwl']: length / lengthUnit(layout) },
      snapshot: () => {
        update?.();
        return this.picture(placement);
      },
    });
  }
}
