import type { InputLimits } from '../domain/limits.js';

/** What the operator has decided. */
export interface Settings {
  /** The URLs of all plugin modules, built-in ones included. */
  readonly plugins: readonly string[];
  /** How many runs go on at once. */
  readonly workers: number;
  readonly hangSeconds: number;
  readonly limits: InputLimits;
}

export const SETTINGS = Symbol('settings');
export const LOGGER = Symbol('logger');
/** The container of the current request, or the server's outside of one. */
export const SCOPE = Symbol('scope');
