// npm run bench -- studio
// The weight of the studio's first page, and how it draws and pans a placement of ibm09.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { launchChromium } from '../browser.js';
import { percentile, startTable } from '../figures.js';
import { scratchFolder, shared } from '../measure.js';
import { ServiceProcess } from '../service-process.js';

const LOADS = 5;
const PAN_FRAMES = 240;
const ZOOM_CLICKS = [0, 3, 6];
const PATIENCE_MS = 600_000;

// These two run in the page, whose types this compilation does not have.
/** The time since navigation at the frame after the layout's canvas has been painted. */
const TIME_TO_DRAW = `window.drawn = new Promise((resolve) => {
  const look = () => requestAnimationFrame(
    document.querySelector('.surface canvas') ? () => resolve(performance.now()) : look);
  look();
})`;
/** Drags the layout round a circle, a step in each frame, and gives the frames' lengths. */
const PAN = `(async () => {
  const surface = document.querySelector('.surface');
  const send = (type, step) => surface.dispatchEvent(new MouseEvent(type, {
    view: window, bubbles: true, buttons: 1,
    clientX: 450 + 120 * Math.cos(step / 20), clientY: 400 + 120 * Math.sin(step / 20),
  }));
  const picture = () => surface.querySelector('canvas').toDataURL();
  const [before, frames] = [picture(), []];
  send('mousedown', 0);
  for (let step = 1, last = await new Promise(requestAnimationFrame); step <= ${PAN_FRAMES}; step++) {
    send('mousemove', step);
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - last);
    last = now;
  }
  send('mouseup', ${PAN_FRAMES});
  if (picture() === before) throw new Error('The layout did not move.');
  return frames;
})()`;

/** A page with an empty cache, the size of a small laptop's. */
const freshPage = (browser: Browser): Promise<Page> =>
  browser.newPage({ viewport: { width: 1280, height: 720 } });

async function weighHome(page: Page, url: string): Promise<void> {
  const bodies: Promise<Buffer>[] = [];
  page.on('response', (response) => bodies.push(response.body()));
  await page.goto(url, { waitUntil: 'networkidle' });
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  console.log(`Home: ${bodies.length} requests, ${(bytes / 1000).toFixed(0)} kB gzipped\n`);
  await page.close();
}

/** Imports and places ibm09 as a user would, and returns the address of the run's page. */
async function place(page: Page, url: string): Promise<string> {
  const folder = shared('benchmarks/place/ibm09-mixed');
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(url);
  await page
    .locator('input[type=file]')
    .setInputFiles(readdirSync(folder).map((name) => path.join(folder, name)));
  await page.getByRole('link', { name: /^place / }).click();
  await page.getByRole('button', { name: 'Fast' }).click();
  await page.getByRole('button', { name: 'Start run' }).click();
  await page.getByText('Legal', { exact: true }).waitFor();
  return page.url();
}

const service = await ServiceProcess.start(['--data', scratchFolder()]);
const browser = await launchChromium();
try {
  await weighHome(await freshPage(browser), service.url);
  const address = await place(await freshPage(browser), service.url);

  const times: number[] = [];
  for (let load = 0; load < LOADS; load++) {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const page = await freshPage(browser);
    await page.addInitScript(TIME_TO_DRAW);
    await page.goto(address);
    times.push(await page.evaluate<number>('window.drawn'));
  }
  const [median, worst] = [0.5, 1].map((share) => percentile(times, share).toFixed(0));
  console.log(`From navigation to the drawn placement: ${median} ms, at worst ${worst} ms\n`);

  const [page] = browser.contexts()[0].pages();
  const row = startTable(['zoom', 'median frame ms', '95th percentile ms', 'worst ms']);
  for (const clicks of ZOOM_CLICKS) {
    await page.getByRole('button', { name: 'Fit' }).click();
    for (let click = 0; click < clicks; click++)
      await page.getByRole('button', { name: 'Zoom in' }).click();
    const frames = await page.evaluate<number[]>(PAN);
    row(
      (1.5 ** clicks).toFixed(1),
      ...[0.5, 0.95, 1].map((share) => percentile(frames, share).toFixed(1)),
    );
  }
} finally {
  await browser.close();
  await service.stop();
}
