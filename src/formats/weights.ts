import type { LineScanner } from './text/line-scanner.js';

/** Reads weights one by one, and refuses them once their sum is no longer exact in a double. */
export function weightReader(scanner: LineScanner, what: string): () => number {
  let total = 0;
  return () => {
    const weight = scanner.integer(what);
    total += weight;
    if (total > Number.MAX_SAFE_INTEGER) throw scanner.error('the weights add up to over 2^53');
    return weight;
  };
}
