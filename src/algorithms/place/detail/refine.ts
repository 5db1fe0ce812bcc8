import type { Control } from '../../control.js';
import { withTaskPool } from '../../parallel/task-pool.js';
import type { Arrangement } from '../rows/arrangement.js';
import { divide, levelRanks, merged, onShares, seatsOf, type ShareJob } from '../rows/shares.js';
import { Passes } from './passes.js';
import { Renumbering } from './renumbering.js';
import { playRound, type Round } from './round.js';

/** A design with this many cells is refined in bands of rows, which threads can share. */
const BANDED_FROM = 8000;
const BANDS = 4;
const COOLING_ROUNDS = 6;
/** Each round moves the bands' borders on by this share of a band: the golden ratio's. */
const BAND_SHIFT = 0.618;

export interface Refinement {
  /** Random moves for each cell. */
  readonly sweeps: number;
  /** The first temperature, in the cost's unit. */
  readonly temperature: number;
  /** Called between rounds with the share that is done. */
  readonly onRound: (fraction: number) => void;
}

/** @public Other threads load it by name. */
export const bandJob: ShareJob<Round> = {
  module: import.meta.url,
  name: 'bandJob',
  prepare: onShares((arrangement, shouldStop) => {
    const passes = new Passes(arrangement);
    return ({ open, work }) => {
      passes.mover.open = open;
      playRound(passes, work, shouldStop);
    };
  }),
};

/** Detailed placement: greedy passes, random moves as the temperature falls to 0, and greedy passes. */
export async function refine(
  arrangement: Arrangement,
  refinement: Refinement,
  control: Control,
): Promise<void> {
  const { random } = control;
  const rounds = scheduleOf(refinement);
  async function playAll(
    play: (round: Omit<Round, 'seed'>, index: number) => unknown,
  ): Promise<void> {
    let best = { cost: arrangement.cost, ...seatsOf(arrangement) };
    for (const [index, round] of rounds.entries()) {
      if (control.shouldStop()) break;
      await play(round, index);
      if (arrangement.cost < best.cost) best = { cost: arrangement.cost, ...seatsOf(arrangement) };
      refinement.onRound((index + 1) / rounds.length);
    }
    arrangement.jump(best.site, best.orientation);
  }

  // An objective's cost models live on this thread alone.
  if (arrangement.tracker || arrangement.cells.length < BANDED_FROM) {
    const passes = new Passes(arrangement);
    const shouldStop = (): boolean => control.shouldStop();
    return playAll((round) => playRound(passes, { ...round, seed: random.bits() }, shouldStop));
  }
  if (control.shouldStop()) return;
  const crew = {
    threads: Math.min(BANDS, control.threads),
    shouldStop: () => control.shouldStop(),
  };
  const numbers = new Renumbering(arrangement);
  return withTaskPool(bandJob, numbers.workshop(), crew, (runTasks) =>
    playAll(async (round, index) => {
      const ranks = levelRanks(arrangement);
      const bandOf = (level: number): number =>
        Math.floor(ranks[level] * BANDS + index * BAND_SHIFT) % BANDS;
      const shares = divide(arrangement, BANDS, bandOf, () => ({ ...round, seed: random.bits() }));
      const seats = numbers.toNew(shares[0]);
      const results = await runTasks(shares.map((share) => ({ ...share, ...seats })));
      arrangement.jump(
        ...merged(
          arrangement,
          shares,
          results.map((result) => numbers.toOld(result)),
        ),
      );
    }),
  );
}

function scheduleOf({ sweeps, temperature }: Refinement): Omit<Round, 'seed'>[] {
  const polish = { sweeps: 0, temperatures: [0, 0], polishes: true } as const;
  if (sweeps === 0) return [polish, polish];
  const at = (round: number): number => temperature * (1 - round / COOLING_ROUNDS);
  const cooling = Array.from({ length: COOLING_ROUNDS }, (_, round) => ({
    sweeps: Math.ceil(sweeps / COOLING_ROUNDS),
    temperatures: [at(round), at(round + 1)] as const,
    polishes: round === COOLING_ROUNDS - 1,
  }));
  return [polish, ...cooling, polish];
}
