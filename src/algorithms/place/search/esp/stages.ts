import type { Method } from './allocation.js';

/** How cells are selected and put back during one stage of ESP. */
export interface Stage {
  readonly method: Method;
  /** How many cells are allocated at a time. */
  readonly queueLength: number;
  /** Added to the user's bias. A lower one selects more cells. */
  readonly bias: number;
  /** The chance that a cell joins a queue although it shares a net with a cell that is in it. */
  readonly laxity: number;
  /** What each site by which a cell misfits its slot will cost in realignment, in sites of wire. */
  readonly misfit: number;
  /** By how many row heights of wire for each cell, at most, an exchange may do harm once realigned. */
  readonly tolerance: number;
  /** Whether realignment closes all gaps of a row, as in the paper, or only removes overlaps. */
  readonly closesRows: boolean;
}

const HOT = { bias: 0, laxity: 1, misfit: 0.2, tolerance: Infinity, closesRows: true };
const MATCHING = { ...HOT, method: 'matching', queueLength: 25 } as const;

/** The stages that turn a random placement into a rough one. Only they mutate. */
export const ORDERING: readonly Stage[] = [
  { ...HOT, method: 'best-fit', queueLength: 100, bias: -0.3, misfit: 0 },
  { ...MATCHING, queueLength: 30, bias: -0.5, misfit: 0.1 },
];

/** The stages that shake a placement up and let it settle. */
export const SHAKING: readonly Stage[] = [
  MATCHING,
  { ...MATCHING, tolerance: 2 },
  { ...MATCHING, tolerance: 1 },
];

/** The stages that keep what is there, and so suit a given start. */
export const POLISHING: readonly Stage[] = [
  { ...MATCHING, laxity: 0.2, tolerance: 0.5, closesRows: false },
  {
    ...HOT,
    method: 'branch-and-bound',
    queueLength: 5,
    misfit: 0.1,
    tolerance: 0,
    closesRows: false,
  },
];
