import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { ServiceProcess } from './service-process.js';

/** Times a small query again and again. Returns the way to stop, which gives each time in ms. */
export async function startProbing({
  url,
  headers,
}: ServiceProcess): Promise<() => Promise<number[]>> {
  const probe = new Worker(new URL('probe-thread.js', import.meta.url), {
    workerData: { url, headers },
  });
  await once(probe, 'message');
  return async () => {
    probe.postMessage('stop');
    const [times] = (await once(probe, 'message')) as [number[]];
    await probe.terminate();
    return times;
  };
}
