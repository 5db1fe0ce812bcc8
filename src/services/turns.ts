/** A turn of the event loop serves this many subscribers, so that no query waits for a thousand. */
const PER_TURN = 8;

const waiting: (() => void)[] = [];

function releaseSome(): void {
  for (const release of waiting.splice(0, PER_TURN)) release();
  if (waiting.length > 0) setImmediate(releaseSome);
}

/** Gives its argument back in a later turn of the event loop, first come first served. */
export function inTurn<Result>(result: Result): Promise<Result> {
  return new Promise((resolve) => {
    if (waiting.push(() => resolve(result)) === 1) setImmediate(releaseSome);
  });
}
