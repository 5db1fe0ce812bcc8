// What `../kernels.ts` provides.

export declare function shouldStop(): bool;

/** Throws, and so ends the call from the host. */
export declare function outOfMemory(): void;

const POLL_MASK: i32 = 1023;

/** `shouldStop` for a loop of short steps, which asks at one in a thousand. */
export function stopsAt(step: i32): bool {
  return (step & POLL_MASK) === POLL_MASK && shouldStop();
}
