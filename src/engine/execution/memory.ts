import { getHeapStatistics } from 'node:v8';
import type { ResourceLimits } from 'node:worker_threads';
import { checkLimit, type Limits } from '../../domain/limits.js';

const LOOK_INTERVAL_MS = 100;

/** Caps a thread's heap, unless Node's own cap is the lower. */
export function heapLimitsOf(bytes: number): ResourceLimits | undefined {
  return bytes < getHeapStatistics().heap_size_limit
    ? { maxOldGenerationSizeMb: bytes / 2 ** 20 }
    : undefined;
}

/** That cap ignores typed arrays. This gives a check, cheap to call often, of all that this thread holds. */
export function memoryCheck(limits: Pick<Limits, 'runMemoryBytes'>): () => void {
  let lookedAt = performance.now();
  return () => {
    if (performance.now() - lookedAt < LOOK_INTERVAL_MS) return;
    const { used_heap_size: heap, external_memory: arrays } = getHeapStatistics();
    checkLimit(limits, 'runMemoryBytes', heap + arrays);
    lookedAt = performance.now();
  };
}
