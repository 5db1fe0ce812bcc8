import { parentPort, workerData } from 'node:worker_threads';
import { Random } from '../../src/algorithms/random.js';
import { NetkilnError } from '../../src/domain/errors.js';
import type { FuzzMessage, FuzzOptions } from './fuzz.js';
import { mutate } from './mutate.js';
import { allTargets, type Target } from './targets.js';

const { inputs, seed, only = '' } = workerData as FuzzOptions;
const send = (message: FuzzMessage): void => parentPort?.postMessage(message);
const described = (thrown: unknown): string =>
  thrown instanceof Error ? (thrown.stack ?? thrown.message).slice(0, 600) : String(thrown);

/** Whether the input was read, and what is wrong with how it was dealt with. */
function attempt(target: Target, bytes: Uint8Array): { wasRead: boolean; fault?: string } {
  let wasRead = false;
  try {
    const use = target.read(bytes);
    wasRead = true;
    use();
    return { wasRead };
  } catch (thrown) {
    if (!(thrown instanceof NetkilnError))
      return { wasRead, fault: `a crash: ${described(thrown)}` };
    const isLocated = wasRead || thrown.location.file !== undefined;
    return {
      wasRead,
      fault: isLocated ? undefined : `an error with no place: ${described(thrown)}`,
    };
  }
}

for (const target of (await allTargets()).filter(({ name }) => name.includes(only))) {
  const { name, text } = target;
  // Input 0 is the file as it is, which must read. Each other input depends on its number alone.
  for (let input = 0; input <= inputs; input++) {
    const bytes = input === 0 ? Buffer.from(text) : mutate(text, new Random(seed, input));
    send({ type: 'begin', target: name, input, bytes: Uint8Array.from(bytes) });
    const [startedAt, before] = [performance.now(), process.memoryUsage().arrayBuffers];
    const { wasRead, fault } = attempt(target, bytes);
    send({
      type: 'end',
      wasRead,
      fault: fault ?? (input === 0 && !wasRead ? 'the sample itself is refused' : undefined),
      milliseconds: performance.now() - startedAt,
      arrayBytes: process.memoryUsage().arrayBuffers - before,
    });
  }
}
