import path from 'node:path';
import { exampleById } from '../../src/engine/examples.js';
import { metricsOf } from '../support/api.js';
import { TRIANGLES } from '../support/circuits.js';
import { describeWith, root } from '../support/requirements.js';
import { eventually } from '../support/stores.js';
import { browsing } from './browsing.js';

const example = (name: string) => path.join(root, 'examples', name);
const MACROS = ['macros.blocks', 'macros.nets', 'macros.pl'].map(example);
const MARKUP = '<img src=x onerror=alert(1)>';

describeWith(['chromium'], 'the studio', () => {
  const studio = browsing('--plugin', example('plugin'));
  const { api, open, button, link, field, panel, see, idIn } = studio;

  /** Finds something by its name, points at the middle of the view, and reads what is named there. */
  async function pointAt(name: string) {
    const { page } = studio;
    await field('Find by name').fill(name);
    await field('Find by name').press('Enter');
    await page.getByRole('application').hover();
    await page.getByRole('heading', { level: 1 }).hover();
    await page.getByRole('tooltip').waitFor({ state: 'detached' });
    await page.getByRole('application').hover();
    return page.getByRole('tooltip').innerText();
  }

  test('starts empty, under a strict policy, and says what is missing', async () => {
    const response = await open();
    expect(response.headers()['content-security-policy']).toMatch(
      /^default-src 'none'; script-src 'self';/,
    );
    await see('No circuits yet');
    await open('/studio/runs/nothing');
    await see('There is no such run');
  });

  test("shows an import error's line, then imports, runs and downloads", async () => {
    await open();
    await studio.drop({ 'bad.hgr': '2 3\n1 2\n2 x3\n' });
    await see(/^bad\.hgr:3:3: /);
    expect(await studio.page.locator('li[aria-current=true]').innerText()).toMatch(/^3\s+2 x3$/);

    // This much goes as a multipart form.
    await studio.drop({ 'triangles.hgr': `% ${'-'.repeat(1000)}\n`.repeat(4500) + TRIANGLES });
    await link(/^partition /).click();
    await button('Start run').click();
    await see('Succeeded');
    const { solution } = await api.run(await idIn('runs'));
    const checked = new RegExp(`cut\\s+${metricsOf(solution).cut} nets`);
    await eventually(async () => checked.test(await panel('Metrics').innerText()));
    expect(await studio.download('partition.txt')).toBe(
      await (await fetch(solution.files[0].url)).text(),
    );

    await link('Details').click();
    await panel('Cut nets').waitFor();
    await link('Reproduce').click();
    await see('netkiln run partition triangles.hgr --algorithm multilevel');
    const { startRun } = await api.data(
      await panel('GraphQL operation').locator('pre').innerText(),
    );
    await api.follow(startRun.id);
    await open(`/studio/compare?a=${await idIn('runs')}&b=${startRun.id}`);
    await panel('Settings that differ').getByText('None.').waitFor();
  });

  test('follows a run live, across a broken connection, and keeps its best on a cancel', async () => {
    const { page } = studio;
    const sockets = [];
    await page.routeWebSocket(/graphql/, (socket) =>
      sockets.push([socket, socket.connectToServer()]),
    );
    const circuitId = await api.upload(example('soc.bench'));
    await open(`/studio/new/run?circuit=${circuitId}&problem=place`);
    await button('Best').click();
    await field('Time limit, s').fill('300');
    await button('Start run').click();
    const id = await idIn('runs');

    /** Waits until what a canvas shows has changed. */
    const moves = async (selector: string) => {
      const before = await page.locator(selector).evaluate((canvas) => canvas.toDataURL());
      await page.waitForFunction(
        ([own, old]) => document.querySelector(own)?.toDataURL() !== old,
        [selector, before],
      );
    };
    await page.getByRole('progressbar').waitFor();
    await moves('.surface canvas');
    await Promise.all(sockets[0].map((end) => end.close({ code: 1001 })));
    while (sockets.length < 2) await page.waitForTimeout(50);
    await moves('.time-plot canvas');

    await button('Cancel and keep best').click();
    await see('Cancelled, keeping its best');
    expect(sockets).toHaveLength(2);
    expect(await api.run(id)).toMatchObject({ status: 'CANCELLED', solution: { legal: true } });
    expect(await pointAt('g37')).toMatch(/^g37\n/);

    await link('Continue from this').click();
    await field('Problem').selectOption('route');
    await button('Fast').click();
    await button('Start run').click();
    await button('Congestion').waitFor();
    expect(await api.run(await idIn('runs'), 'startFromRunId')).toEqual({ startFromRunId: id });
  });

  test("runs a plugin's algorithm under a cost that is checked as it is typed", async () => {
    await open(`/studio/new/run?circuit=${await api.importText()}`);
    await field('Algorithm').selectOption('late-acceptance');
    await studio.page.getByText('Parameters').click();
    await field('Memory').fill('7');
    await button('Add an expression').click();
    await field('Expression').fill('blocks > 1 ? pinz : 0');
    await see(/^Column 14: .*Did you mean "pins"/);
    await field('Expression').fill('(blocks - 1) * ');
    await button(/^pins /).click();
    await see('Summed over all nets');
    await field('Id to save it under').fill('spread');
    await button('Save as a cost model').click();
    await field('Expression').waitFor({ state: 'detached' });
    await button('Start run').click();

    const id = await idIn('runs');
    await see('Succeeded');
    expect(await api.run(id, 'parameters objective { terms { costModel } }')).toMatchObject({
      parameters: { memory: 7 },
      objective: { terms: [{ costModel: 'spread' }] },
    });
    const { costModels } = await api.data('{ costModels { id perNet } }');
    expect(costModels).toContainEqual({ id: 'spread', perNet: '(blocks - 1) * pins' });
  });

  test('opens an example with one click, and steers its front', async () => {
    const { page } = studio;
    await open();
    await button(/^Explore a front/).click();
    const id = await idIn('runs');

    const handle = await page.getByRole('slider', { name: 'Limit of area' }).boundingBox();
    await page.mouse.move(handle.x + 12, handle.y + 9);
    await page.mouse.down();
    await page.mouse.move(handle.x + 12, handle.y + 50, { steps: 3 });
    await page.mouse.up();
    await see('1 command given');
    await page.getByRole('slider', { name: 'Goal of congestion' }).press('Delete');
    await see('2 commands given');
    await panel('Front').locator('circle:not(.selected)').last().dispatchEvent('click');
    await panel(/member/i)
      .locator('canvas')
      .waitFor();
    await button(/lower delay$/).click();
    await see('3 commands given');
    await button('Finish').click();
    await see(/^Hypervolume/);

    const { steering, front } = await api.run(
      id,
      'steering { action improve terms { costModel goal limit } } front { terms { value } }',
    );
    const limit = Number(await page.getByRole('textbox', { name: 'Limit of area' }).inputValue());
    expect(steering).toMatchObject([
      { action: 'AIM', terms: [{ costModel: 'area', limit }] },
      { action: 'AIM', terms: [{ costModel: 'congestion', goal: null }] },
      { action: 'CLIMB', improve: ['delay'] },
      { action: 'FINISH' },
    ]);
    expect(Math.max(...front.map(({ terms }) => terms[0].value))).toBeLessThanOrEqual(limit);

    // Once it has ended, a climb is a new run from the member.
    await button('Previous member').click();
    const [, place] = /^Member (\d+)/.exec(await panel(/^Member/).innerText());
    await button(/lower area$/).click();
    await page.waitForURL((url) => !url.href.includes(id));
    await see('1 command given');
    await link('Reproduce').click();
    await see(`startFromMember: ${place - 1}`);
    expect((await api.cancel(await idIn('runs'))).error).toBeNull();
  });

  test('runs a flow, and pans and zooms its layout by keyboard', async () => {
    await open(`/studio/new/flow?circuit=${await api.upload(...MACROS)}`);
    await button('Fast').click();
    await button('Start flow').click();
    await button('compacted.pl').waitFor();
    await field('Find by name').fill('m3');
    await field('Find by name').press('Enter');

    const outline = () => studio.page.locator('.hint-outline').boundingBox();
    const view = studio.page.getByRole('application');
    const before = await outline();
    await view.press('ArrowLeft');
    expect((await outline()).x).toBeCloseTo(before.x + 60, 0);
    await view.press('+');
    expect((await outline()).width).toBeCloseTo(1.5 * before.width, 0);
  });

  test('pictures the examples of the problems that have no layout, and names their parts', async () => {
    const solve = async (id: string) => {
      const { importExample } = await api.data(`mutation { importExample(id: "${id}") { id } }`);
      let startFromRunId: string;
      for (const step of exampleById(id).steps) {
        const input = { ...step, circuitId: importExample.id, effort: 'FAST', startFromRunId };
        startFromRunId = (await api.finish(input)).id;
      }
      return startFromRunId;
    };
    const ids = ['macro-route', 'size', 'synthesize', 'pipeline', 'gate-matrix'];
    for (const runId of await Promise.all(ids.map(solve))) {
      await open(`/studio/runs/${runId}`);
      const title = await studio.page.locator('[data-name]').last().getAttribute('data-name');
      const [name] = title.split(': ');
      await field('Find by name').fill(name);
      await field('Find by name').press('Enter');
      expect(await studio.page.getByRole('tooltip').innerText()).toContain(name);
    }
  });

  test('runs a study, and shows and exports its statistics', async () => {
    await open(`/studio/new/study?circuit=${await api.importText()}`);
    await button('multilevel').click();
    await button('fm').click();
    await studio.page.locator('summary', { hasText: 'fm' }).click();
    await field('Starts').fill('1, 2');
    await field('Seeds').fill('2');
    await button('Start study of 4 runs').click();
    const id = await idIn('studies');
    await button('cells.csv').waitFor();

    const query = 'query ($id: ID!) { study(id: $id) { results { cells { value { median } } } } }';
    const { cells } = (await api.data(query, { id })).study.results;
    const column = (at) => panel('Results').locator(`td:nth-child(${at})`).allTextContents();
    expect(await column(1)).toEqual(['fm starts=1', 'fm starts=2']);
    expect(await column(6)).toEqual(cells.map(({ value }) => String(value.median)));
    await panel('Convergence').locator('canvas').waitFor();
    await panel('Pairwise tests')
      .getByText(/^(No clear difference|Too few seeds to tell)$/)
      .waitFor();
    expect(await panel('Spread').locator('circle').count()).toBe(4);
    expect(await studio.download('cells.csv')).toContain('fm starts=2');

    await panel('Results').getByRole('link').first().click();
    await link('a study').click();
    expect(await idIn('studies')).toBe(id);
  });

  test("keeps the names in a user's file as text, in the page and in a picture", async () => {
    const cell = '<b>&amp;';
    const blif = `.model m\n.inputs a b\n.outputs y\n.names a b ${cell}\n11 1\n.names ${cell} y\n0 1\n.end\n`;
    await open();
    await studio.drop({ [`${MARKUP}.blif`]: blif });
    const circuitId = await idIn('circuits');
    await open(`/studio/runs/${(await api.finish({ circuitId, options: { imbalance: 30 } })).id}`);
    expect(await pointAt(cell)).toContain(cell);
    await link(`${MARKUP}.blif`).click();
    await button('Delete this circuit').waitFor();
    expect(await studio.page.locator('main img, main b').count()).toBe(0);

    await button('Delete this circuit').click();
    await button('Delete').click();
    await button('Choose files').waitFor();
    expect((await api.data(`{ circuit(id: "${circuitId}") { id } }`)).circuit).toBeNull();
  });

  // This comes last, since a server that has a token stays closed.
  test('asks for a token, follows and downloads with it, shares, and signs out', async () => {
    const signIn = async (token: string) => {
      await field('Access token').fill(token);
      await button('Sign in').click();
    };
    const [ann, bob] = [await studio.store.token('ann'), await studio.store.token('bob')];
    await eventually(async () => (await api.send('{ viewer { name } }')).errors);
    await open();
    await signIn('wrong');
    await see('did not accept');
    await signIn(ann);
    await button(/^Global routing/).click();
    expect(await studio.download('routes.txt')).not.toContain('UNAUTHENTICATED');
    await button('Share').click();
    await button('Stop sharing').waitFor();

    await button('Sign out').click();
    await signIn(bob);
    await see('Owned by ann');
    await button('Congestion').waitFor();
    // The browser itself logs each refusal: two for no token, and one for the wrong one.
    expect(studio.trouble.splice(0)).toEqual(Array(3).fill(expect.stringContaining('401')));
  });
});
