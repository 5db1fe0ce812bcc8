// Times a small query until it is told to stop. It has a thread of its own, so that the time which
// the other clients take to read their answers is not counted as the server's.
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';

const PAUSE_MS = 10;
const QUERY = '{ runs(first: 1) { nodes { id status circuit { name } } } }';

const { url, headers } = workerData as { url: string; headers: Record<string, string> };

async function ask(): Promise<number> {
  const start = performance.now();
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify({ query: QUERY }),
  });
  const { errors } = (await response.json()) as { errors?: Error[] };
  if (errors) throw new Error(errors[0].message);
  return performance.now() - start;
}

// The first request loads this thread's own HTTP client.
await ask();
parentPort?.postMessage('ready');
const times: number[] = [];
while (parentPort && !receiveMessageOnPort(parentPort)) {
  times.push(await ask());
  await sleep(PAUSE_MS);
}
parentPort?.postMessage(times);
