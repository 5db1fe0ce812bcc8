import { readFileSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import { launchChromium } from '../../bench/browser.js';
import { servedOn } from '../support/api.js';
import { sqliteStore } from '../support/stores.js';

/**
 * One server and one browser for the tests of the enclosing block, and a fresh page for each test.
 * A test fails if its page logs an error, breaks the security policy or calls another host.
 */
export function browsing(...flags: string[]) {
  const store = sqliteStore();
  const api = servedOn(store, ...flags);
  let browser: Browser;
  const studio = {
    api,
    store,
    page: undefined as Page,
    trouble: [] as string[],
    open: (address = '/') => studio.page.goto(api.url + address),
    button: (name: string | RegExp) => studio.page.getByRole('button', { name, exact: true }),
    link: (name: string | RegExp) => studio.page.getByRole('link', { name, exact: true }),
    field: (label: string) => studio.page.getByLabel(label, { exact: true }),
    panel: (name: string | RegExp) => studio.page.getByRole('region', { name, exact: true }),
    see: (text: string | RegExp) => studio.page.getByText(text).first().waitFor(),

    /** The id in the page's address, once that is a page of the collection. */
    async idIn(collection: string) {
      const pattern = new RegExp(`/studio/${collection}/([\\w-]+)`);
      await studio.page.waitForURL(pattern);
      return pattern.exec(studio.page.url())[1];
    },

    async download(name: string) {
      const [saved] = await Promise.all([
        studio.page.waitForEvent('download'),
        studio.button(name).click(),
      ]);
      expect(saved.suggestedFilename()).toBe(name);
      return readFileSync(await saved.path(), 'utf8');
    },

    /** Drops files on the page, as from a file manager. */
    async drop(files: Record<string, string>) {
      await studio.button('Choose files').waitFor();
      const dataTransfer = await studio.page.evaluateHandle((entries) => {
        const transfer = new DataTransfer();
        for (const [name, text] of entries) transfer.items.add(new File([text], name));
        return transfer;
      }, Object.entries(files));
      await studio.page.dispatchEvent('main', 'drop', { dataTransfer });
    },
  };

  beforeAll(async () => (browser = await launchChromium()));
  afterAll(() => browser?.close());
  beforeEach(async () => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const trouble = [];
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
    page.on('request', (request) => request.url().includes(api.url) || trouble.push(request.url()));
    Object.assign(studio, { page, trouble });
  });
  afterEach(async () => {
    await studio.page.context().close();
    expect(studio.trouble).toEqual([]);
  });
  return studio;
}
