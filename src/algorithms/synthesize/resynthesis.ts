import { synthesisViolations } from '../../domain/synthesize/check.js';
import type { Mapping } from '../../domain/synthesize/mapping.js';
import type { SynthesisInstance } from '../../domain/synthesize/instance.js';
import type { Control } from '../control.js';
import { anneal, type AnnealingParameters } from '../search/annealing.js';
import { reportingAs, selfLimited, stageOf } from '../search/stage.js';
import { Starts } from './construct/starts.js';
import { byMerit, Judge, type Scored, type SynthesisRun } from './judge.js';
import { Allowance } from './resubstitute/allowance.js';
import { MappingSpace } from './resubstitute/space.js';
import { Workshop } from './resubstitute/workshop.js';

export interface ResynthesisParameters {
  readonly starts: number;
  readonly sweeps: number;
  readonly generations: number;
  /** In millions of `Workshop.workOfMove`. */
  readonly budget: number;
  readonly multiOutput: boolean;
}

type Schedule = Omit<AnnealingParameters, 'sweeps'>;

interface Stage {
  readonly schedule: Schedule;
  readonly sweeps: number;
  /** The most that it may take of the budget that is left. */
  readonly portion: number;
  readonly byArea?: boolean;
}

/** A hot search changes the structure. A cool one goes on until it has found the small gains. */
const HOT: Schedule = { startAcceptance: 0.4, cooling: 0.88, frozenShare: 0.015 };
const COOL: Schedule = { startAcceptance: 0.1, cooling: 0.88, frozenShare: 0.003 };
/** A start that passes the smallest by this many times its area is not worth a search. */
const MAX_HANDICAP = 2;
/** Beyond this work for a move, the sweeps shrink. */
const FULL_SWEEPS_UP_TO = 400;
/** With less than this share of the sweeps, the best mapping gets all later generations. */
const RACE_AGAIN_FROM = 0.5;
/** The share of a generation's work that its race takes, for progress. */
const RACE_SHARE = 0.8;
/** The most of the remaining budget that one entrant takes in a heat, and that a shrinking by area takes. */
const PORTION = { heat: 0.08, shrinking: 0.4 };
/** Each generation has this many times the sweeps of the one before, up to a limit. */
const GROWTH = { factor: 1.5, limit: 16 };

/**
 * Each generation races new constructions: all are annealed briefly, and the better half again for
 * twice as long, until one is left. It ends by annealing the best mapping so far.
 */
export function resynthesise(
  instance: SynthesisInstance,
  parameters: ResynthesisParameters,
  run: SynthesisRun,
): Mapping {
  return new Resynthesis(instance, parameters, run).result();
}

/** The search space for a plugin's heuristic. */
export function mappingSpaceOf(instance: SynthesisInstance, run: SynthesisRun): MappingSpace {
  const starts = new Starts(instance.specification, instance.library);
  const judge = new Judge(instance, run.objective);
  const workshop = new Workshop(instance, starts.mapper, true);
  return new MappingSpace(
    workshop,
    judge,
    run.random,
    false,
    starts.searchable(correctStart(instance, run) ?? instance.reference),
  );
}

function correctStart(instance: SynthesisInstance, { start }: SynthesisRun): Mapping | undefined {
  return start && synthesisViolations(instance, start).next().done ? start : undefined;
}

class Resynthesis {
  private readonly starts: Starts;
  private readonly workshop: Workshop;
  private readonly judge: Judge;
  private readonly allowance: Allowance;
  private constructed = 0;

  constructor(
    private readonly instance: SynthesisInstance,
    private readonly parameters: ResynthesisParameters,
    private readonly run: SynthesisRun,
  ) {
    this.starts = new Starts(instance.specification, instance.library, instance.source);
    this.workshop = new Workshop(instance, this.starts.mapper, parameters.multiOutput);
    this.judge = new Judge(instance, run.objective);
    this.judge.score(instance.reference);
    this.allowance = new Allowance(run.usesAllTime ? Infinity : 1e6 * parameters.budget);
  }

  result(): Mapping {
    const { run, judge, parameters } = this;
    const given = correctStart(this.instance, run);
    if (run.start && !given)
      run.report({ phase: 'constructing', notice: 'The start is not correct, so it is not used.' });
    for (const mapping of [...this.starts.ofSource(), ...(given ? [given] : [])])
      judge.score(mapping);
    const generations = run.usesAllTime ? Infinity : parameters.generations;
    for (let done = 0; done < generations && !this.allowance.isSpent && !run.shouldStop(); done++) {
      const [from, to] = [done / generations, (done + 1) / generations];
      const last = from + RACE_SHARE * (to - from);
      const sweeps = parameters.sweeps * Math.min(GROWTH.factor ** done, GROWTH.limit);
      if (done === 0 || this.affordable(this.best.mapping) >= RACE_AGAIN_FROM)
        this.race(this.entrants(), sweeps, stageOf(run, from, last));
      if (judge.isArea)
        this.improved(
          this.best.mapping,
          { schedule: HOT, sweeps, portion: PORTION.shrinking },
          stageOf(run, last, last),
        );
      this.improved(
        this.best.mapping,
        { schedule: COOL, sweeps: 2 * sweeps, portion: 1 },
        stageOf(run, last, to),
      );
    }
    return this.best.mapping;
  }

  private get best(): Scored {
    return this.judge.best ?? this.judge.score(this.instance.reference);
  }

  /** The share of the full sweeps that a mapping gets. */
  private affordable({ gates }: Mapping): number {
    return Math.min(1, FULL_SWEEPS_UP_TO / this.workshop.workOfMove(gates.length));
  }

  /** Smallest first. The larger the function, the fewer are worth the time. */
  private entrants(): Mapping[] {
    const { starts, run, judge } = this;
    const { reference } = this.instance;
    const mappings = starts.ofSource().slice(0, 1);
    for (
      let made = 0;
      mappings.length < this.parameters.starts && made < this.parameters.starts;
      made++
    ) {
      if (run.shouldStop()) break;
      run.report({ phase: 'constructing', metrics: judge.metrics(this.best.mapping) });
      const graph = starts.construct(this.constructed++, reference, run);
      if (graph && !run.shouldStop()) mappings.push(starts.mapper.map(graph));
    }
    const scored = mappings.map((mapping) => judge.score(mapping)).sort((a, b) => a.area - b.area);
    return scored
      .filter(
        ({ area, mapping }) =>
          area <= scored[0].area * (1 + MAX_HANDICAP * this.affordable(mapping)),
      )
      .map(({ mapping }) => mapping);
  }

  private race(entrants: readonly Mapping[], sweeps: number, control: Control): void {
    // Area is far quicker to search by, and a small mapping is a good start for most costs.
    const shrinking = {
      schedule: HOT,
      sweeps: 2 * sweeps,
      portion: PORTION.shrinking,
      byArea: true,
    };
    const schedule = this.judge.isArea ? HOT : COOL;
    const shrunk = entrants
      .slice(0, this.judge.isArea ? 0 : 1)
      .map((mapping) => this.improved(mapping, shrinking, stageOf(control, 0, 0)).mapping);
    let field = [...shrunk, ...entrants];
    const heats = Math.ceil(Math.log2(field.length));
    for (let heat = 0; heat < heats; heat++) {
      const share = 1 / (heats * field.length);
      const results = field.map((mapping, at) => {
        const from = heat / heats + at * share;
        return this.improved(
          mapping,
          { schedule, sweeps: sweeps * 2 ** heat, portion: PORTION.heat },
          stageOf(control, from, from + share),
        );
      });
      field = results
        .sort(byMerit)
        .slice(0, Math.ceil(field.length / 2))
        .map(({ mapping }) => mapping);
    }
  }

  /** Anneals by the objective, or by area. A short search does better if it starts cooler. */
  private improved(
    mapping: Mapping,
    { schedule, sweeps, portion, byArea = this.judge.isArea }: Stage,
    control: Control,
  ): Scored {
    const { workshop, judge, run } = this;
    if (run.shouldStop()) return judge.score(mapping);
    const space = new MappingSpace(
      workshop,
      judge,
      run.random,
      byArea,
      this.starts.searchable(mapping),
      this.allowance.part(portion),
    );
    const share = this.affordable(mapping);
    const startAcceptance = schedule.startAcceptance * share;
    const stage = reportingAs(control, (progress) => ({
      ...progress,
      best: () => this.best.mapping,
    }));
    anneal(space, { ...schedule, startAcceptance, sweeps: share * sweeps }, selfLimited(stage));
    return judge.score(space.best());
  }
}
