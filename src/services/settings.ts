import type { Limits } from '../domain/limits.js';
import type { StoreLocation } from '../storage/database.js';

/** What the operator has decided. */
export interface Settings extends StoreLocation {
  /** The URLs of all plugin modules, built-in ones included. */
  readonly plugins: readonly string[];
  /** How many runs go on at once. */
  readonly workers: number;
  /** In a cluster, what the runs of this process may need together. */
  readonly memoryBytes: number;
  /** At shutdown, how long the runs under way may go on. */
  readonly drainSeconds: number;
  readonly hangSeconds: number;
  readonly limits: Limits;
  /** The address that clients use, if that is behind a proxy. */
  readonly publicUrl?: string;
  /** A command for Yosys that the operator trusts with any user's RTL. */
  readonly yosys?: string;
  /** Runs that ended more days ago than this are deleted. */
  readonly keepDays?: number;
}

export const SETTINGS = Symbol('settings');
export const LOGGER = Symbol('logger');
/** The container of the whole process. */
export const ROOT = Symbol('root');
/** The container of the current request. */
export const SCOPE = Symbol('scope');
