import { setTimeout as sleep } from 'node:timers/promises';
import type { Random } from '../../src/algorithms/random.js';
import type { PostgresProcess } from '../postgres-process.js';

/** One line of the soak's table. A finding with no `holds` is only there to be read. */
export interface Finding {
  readonly what: string;
  readonly value: string | number;
  readonly target?: string;
  readonly holds?: boolean;
}

export interface Setting {
  /** The share of the full size to do. */
  readonly scale: number;
  readonly random: Random;
  readonly postgres: PostgresProcess;
}

export type Part = (setting: Setting) => Promise<Finding[]>;

export const scaled = (full: number, scale: number): number => Math.ceil(full * scale);

export const allOf = (what: string, count: number, total: number): Finding => ({
  what,
  value: `${count} of ${total}`,
  target: 'all',
  holds: count === total,
});

/** The soak as a whole has a time limit, which ends a wait that is in vain. */
export async function until(holds: () => Promise<boolean> | boolean, pauseMs = 200): Promise<void> {
  while (!(await holds())) await sleep(pauseMs);
}
