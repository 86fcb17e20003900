import { submit } from '@podium/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { passMinutes } from '../../../core/test/contest-clock.ts';
import { judged } from '../../../core/test/harness.ts';
import { addTinyProblem, SUM_IN_C, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { needs } from '../../../test/needs.ts';
import { startWorker } from '../../worker/src/index.ts';
import { follow, logIn, openBrowser, press, review, rowsBecome, submitInBrowser } from './browser.ts';
import { startSite } from './site.ts';

const ZONE = { timezoneId: 'Asia/Kathmandu' };
const ZONE_MINUTES = 345;

describe.runIf(needs('chromium'))('a contest in a browser', () => {
  let site;
  let worker;
  let browser;
  let admin;
  let rival;
  beforeAll(async () => {
    site = await startSite();
    worker = await startWorker(site.core);
    browser = await openBrowser(site);
    admin = await browser.tab(site.admin, ZONE);
    rival = await site.register('rival');
  });
  afterAll(async () => {
    await worker.close();
    await browser.close().finally(site.close);
  });

  const send = async (user, slug, language, source) =>
    judged(site.core, user, (await submit(site.core, user, slug, { language, source })).id);

  async function createContest(slug, rule, problems, minutes, entry = 'open') {
    await admin.goto('/admin/new-contest');
    await admin.getByLabel('Title').fill(`The ${slug} round`);
    await admin.getByLabel('Slug').fill(slug);
    await admin.getByLabel('Rules').selectOption(rule);
    await admin.getByLabel('Entry').selectOption(entry);
    await admin.getByLabel('Problems', { exact: true }).fill(problems);
    await admin.getByLabel('Description').fill('Welcome. Scores are $\\ge 0$.');
    await admin
      .getByText(/^Asia\/Kat/)
      .first()
      .waitFor();
    for (const [label, fromNow] of Object.entries(minutes)) {
      const onTheWall = new Date(Date.now() + (fromNow + ZONE_MINUTES) * 60_000).toISOString().slice(0, 16);
      await admin.getByLabel(label, { exact: true }).fill(onTheWall);
    }
    await review(admin, `new-contest-${rule}`);
    await press(admin, 'Create');
    await admin.waitForURL(`/contests/${slug}`);
  }

  test('a challenge runs from its announcement to its final results, and then is practice', async () => {
    const tests = [{ input: '1\n', role: 'open' }, { input: '2\n', role: 'provisional' }, { input: '4000\n' }];
    await addTinyProblem(
      site.core,
      'least',
      await tinyTestSet(site.core, tests, { kind: 'challenge', objective: 'min' }),
    );
    await createContest('long', 'challenge', 'least', { Start: 30, End: 120 });
    const { startsAt } = (await site.api(null, 'GET', '/contests/long')).json;
    expect(Math.abs(Date.parse(startsAt) - Date.now() - 30 * 60_000)).toBeLessThan(5 * 60_000);

    const page = await browser.tab(await site.register('overfitter'));
    await page.goto('/contests');
    await review(page, 'contests');
    await follow(page, 'The long round');
    await page.getByText('The problems appear here at the start').waitFor();
    await press(page, 'Enter the contest');
    await page.getByText('You have entered').waitFor();
    await passMinutes(site.core, 'long', 31);
    await follow(admin, 'Questions');
    await admin.getByLabel('Announcement').fill('We have begun.');
    await press(admin, 'Announce');
    await page.getByText('We have begun.').waitFor();
    await page.getByRole('link', { name: 'Problem least' }).waitFor();
    await review(page, 'contest');

    await follow(page, 'Questions');
    await page.getByLabel('Your question').fill('May the cost be 0?');
    await press(page, 'Ask');
    await follow(admin, 'Answer');
    await admin.getByLabel('Your answer').fill('It may.');
    await review(admin, 'contest-questions');
    await press(admin, 'Send the answer');
    await page.getByText('It may.').waitFor();

    await send(rival, 'least', 'python', 'print(90)');
    await submitInBrowser(page, 'least', 'echo.py', 'print(int(input()))');
    await page.goto('/problems/least/leaderboard');
    await rowsBecome(page, [/^1 overfitter 3$/, /^2 rival 180$/]);
    await send(rival, 'least', 'python', 'print(50)');
    const provisional = [/^1 overfitter 3$/, /^2 rival 100$/];
    await rowsBecome(page, provisional);
    await page.locator('.chart canvas').waitFor();
    await review(page, 'contest-provisional');

    await passMinutes(site.core, 'long', 100);
    await follow(admin, 'Manage');
    await press(admin, 'Start the final run');
    await admin.getByText('Final run: 2 of 2').waitFor();
    await review(admin, 'contest-manage');
    await page.reload();
    await rowsBecome(page, provisional);
    await press(admin, 'Publish the results');
    await rowsBecome(page, [/^1 rival 50 /, /^2 overfitter 4,000 /]);
    await review(page, 'contest-final');

    await send(rival, 'least', 'python', 'print(1)');
    await page.goto('/leaderboard');
    await rowsBecome(page, [/^1 rival 100 100.0$/]);
    await review(page, 'overall');
  });

  test('an ICPC contest of imported entrants freezes, and thaws when it is published', async () => {
    for (const slug of ['sum', 'sum-again'])
      await addTinyProblem(site.core, slug, await tinyTestSet(site.core, sumTests(1)));
    await createContest(
      'short',
      'icpc',
      'sum, sum-again',
      { Start: -10, End: 100, 'Freeze (optional)': 40 },
      'invited',
    );
    await follow(admin, 'Manage');
    await follow(admin, 'Entrants');
    await admin.getByLabel('File').setInputFiles({
      name: 'teams.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from('Name;School\nrival;x\nteam-2;y\n'),
    });
    await review(admin, 'contest-entrants');
    await press(admin, 'Import');
    const [, name, password] = await admin.locator('.slips dd').allInnerTexts();
    await rowsBecome(admin, [/^rival Existed/, /^team-2 New$/]);
    expect(await admin.locator('main').innerText()).toContain('These columns were not used: “School”.');
    await review(admin, 'contest-imported');

    const page = await browser.tab();
    await logIn(page, name, password);
    await send(rival, 'sum', 'python', 'print(0)');
    await send(rival, 'sum', 'c', SUM_IN_C);
    await send(rival, 'sum-again', 'python', 'print(0)');
    await passMinutes(site.core, 'short', 45);
    await submitInBrowser(page, 'sum', 'sum.c', SUM_IN_C);
    await submitInBrowser(page, 'sum-again', 'sum.c', SUM_IN_C);

    await page.goto('/contests/short/leaderboard');
    await page.getByText('The board is frozen').waitFor();
    await rowsBecome(page, [/^1 rival 1 3\d 1\d 2 tries ✕ 1 try$/, /^2 team-2 0 0 1 \? 1 \?$/]);
    await review(page, 'icpc-frozen');
    await passMinutes(site.core, 'short', 60);
    await admin.goto('/admin/contests/short');
    await press(admin, 'Publish the results');
    await rowsBecome(page, [/^1 team-2 2 11\d 5\d 1 try 5\d 1 try$/, /^2 rival 1 /]);

    const [download] = await Promise.all([page.waitForEvent('download'), follow(page, 'Export CSV')]);
    expect(download.suggestedFilename()).toBe('The short round.csv');
    await admin.goto('/admin/contests');
    await review(admin, 'admin-contests');
  });
});
