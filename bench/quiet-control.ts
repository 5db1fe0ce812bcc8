import type { Control } from '../src/algorithms/control.js';
import { Random } from '../src/algorithms/random.js';

/** For calling an algorithm outside a run: it is never stopped, and nobody listens. */
export function quietControl(seed: number): Control {
  return {
    random: new Random(seed),
    threads: 1,
    effort: 'default',
    usesAllTime: false,
    shouldStop: () => false,
    report: () => undefined,
  };
}
