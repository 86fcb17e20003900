import { announce, contestInput, createContest } from '@podium/core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { minutesFromNow, passMinutes } from '../../../core/test/contest-clock.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { openLink } from '../../../test/link.ts';
import { inCi, needs } from '../../../test/needs.ts';
import { openBrowser, press, review } from './browser.ts';
import { startSite } from './site.ts';

const HOUR_MS = 3_600_000;
const PATIENCE = { timeout: 100_000 };

describe.runIf(needs('chromium'))('a browser on a poor computer or network', () => {
  let site;
  let browser;
  beforeAll(async () => {
    site = await startSite();
    browser = await openBrowser(site);
  });
  afterAll(() => browser.close().finally(site.close));

  /** It has 50 minutes to run. */
  async function addContest(slug) {
    await addTinyProblem(site.core, slug, await tinyTestSet(site.core, sumTests()));
    const times = { startsAt: minutesFromNow(-10), endsAt: minutesFromNow(50) };
    await createContest(
      site.core,
      site.admin,
      contestInput.parse({ slug, title: 'A round', rule: 'icpc', problems: [slug], ...times }),
    );
    return `/contests/${slug}`;
  }

  /** Moves the tab's wall clock alone, as a sleep or a change of the computer's clock does. */
  const skew = (ms) => `{ const { now } = Date; Date.now = () => now() + ${ms}; }`;
  const clockOf = (page) =>
    expect.poll(async () => (await page.locator('#clock p').innerText()).replace(/\s+/g, ' '), PATIENCE);

  test.each([2, -30])('times are counted from the server when the clock is %d hours fast', async (hours) => {
    const path = await addContest(`skew${Math.abs(hours)}`);
    const page = await browser.tab();
    await page.addInitScript(skew(hours * HOUR_MS));
    await page.goto(path);
    await clockOf(page).toMatch(/^Running Ends in 4\d minutes$/);
    await review(page, `clock-${hours}`);

    const asked = page.waitForResponse('/clock');
    await page.evaluate(skew(-hours * HOUR_MS));
    await (await asked).finished();
    await passMinutes(site.core, path.split('/')[2], 20);
    await page.evaluate(skew(HOUR_MS));
    await clockOf(page).toMatch(/^Running Ends in 2\d minutes$/);
    await page.close();
  });

  test('a page that comes back from history does not trust the time that it bears', async () => {
    await addContest('history');
    const page = await browser.tab();
    await page.route('/contests/history', async (route) => {
      const stale = (await (await route.fetch()).text()).replace(
        /data-now="\d+"/,
        `data-now="${Date.now() - HOUR_MS}"`,
      );
      await route.fulfill({ contentType: 'text/html', body: stale });
    });
    await page.goto('/contests/history');
    await page.goto('/problems');
    await page.goBack();
    await clockOf(page).toMatch(/^Running Ends in 4\d minutes$/);
    await page.close();
  });

  test.runIf(inCi("a page's silent link"))('a page whose link has gone silent catches up', async () => {
    const link = await openLink(site.url);
    onTestFinished(link.close);
    const page = await browser.tab(null, { baseURL: link.url });
    const refreshed = page.waitForResponse((response) => 'x-live-refresh' in response.request().headers());
    await page.goto(await addContest('silent'));
    await (await refreshed).finished();
    link.forget();
    await announce(site.core, site.admin, 'silent', { text: 'Mind the gap.' });
    await page.getByText('Mind the gap.').waitFor(PATIENCE);
    await page.close();
  });

  test('a file that is far too large is refused in words', async () => {
    await addTinyProblem(site.core, 'large', await tinyTestSet(site.core, sumTests()));
    const page = await browser.tab(site.admin, { javaScriptEnabled: false });
    await page.goto('/problems/large/submit');
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'a.c', mimeType: 'text/plain', buffer: Buffer.alloc(24 << 20, 'a') });
    await press(page, 'Submit');
    await page.getByText(/larger than the limit/).waitFor();
    await page.close();
  });
});
