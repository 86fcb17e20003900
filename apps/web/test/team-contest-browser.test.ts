import { submit } from '@podium/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { minutesFromNow, passMinutes } from '../../../core/test/contest-clock.ts';
import { judged } from '../../../core/test/harness.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { needs } from '../../../test/needs.ts';
import { startWorker } from '../../worker/src/index.ts';
import { follow, logIn, openBrowser, press, review, rowsBecome, submitInBrowser, textFile } from './browser.ts';
import { startSite } from './site.ts';

const RIGHT = 'print(sum(map(int, input().split())))\n';
const WRONG = 'print(0)\n';

const TEAMS = `team,member 1,member 2,affiliation,division
Owls,owl1,owl2,North School,Juniors
Foxes,fox1,fox2,South School,Seniors
Magpies,magpie1,,South School,Seniors
Snails,snail1,,North School,Juniors
`;

describe.runIf(needs('chromium'))('a team contest in a browser', () => {
  let site;
  let worker;
  let browser;
  beforeAll(async () => {
    site = await startSite();
    worker = await startWorker(site.core);
    browser = await openBrowser(site);
    for (const slug of ['first', 'second'])
      await addTinyProblem(site.core, slug, await tinyTestSet(site.core, sumTests(1)));
  });
  afterAll(async () => {
    await worker.close();
    await browser.close().finally(site.close);
  });

  async function send(name, slug, source) {
    const user = await site.core.db.user.findFirstOrThrow({ where: { name } });
    await judged(site.core, user, (await submit(site.core, user, slug, { language: 'python', source })).id);
  }

  const pass = (minutes) => passMinutes(site.core, 'cup', minutes);
  const rowOf = (page, name) => page.locator('tbody tr', { hasText: name });

  /** Each row's rank, name and number of solves. */
  const boardBecomes = (page, rows) =>
    rowsBecome(
      page,
      rows.map(([rank, name, solved]) => new RegExp(`^${rank} ${name}\\b\\D* ${solved} `)),
    );

  test('freezes, loses a cheater, is revealed and published, and is sat again virtually', async () => {
    const admin = await browser.tab(site.admin, { reducedMotion: 'reduce' });
    const times = { startsAt: minutesFromNow(10), freezesAt: minutesFromNow(250), endsAt: minutesFromNow(310) };
    const contest = { slug: 'cup', title: 'The Cup', rule: 'icpc', entry: 'invited', problems: ['first', 'second'] };
    expect((await site.api(site.admin, 'POST', '/contests', { ...contest, ...times })).status).toBe(201);

    await admin.goto('/admin/contests/cup');
    await admin.getByText('nobody is invited').waitFor();
    await review(admin, 'cup-not-ready');
    await follow(admin, 'Add entrants');
    await admin.getByText('Add teams', { exact: true }).click();
    await admin.getByLabel('List of teams').setInputFiles(textFile('teams.csv', TEAMS));
    await press(admin, 'Import teams');
    const slip = admin.locator('.slips li', { hasText: 'owl2' }).locator('dd');
    await slip.first().waitFor();
    const [, name, password] = await slip.allInnerTexts();
    await review(admin, 'cup-slips');

    await admin.goto('/admin/contests/cup/entrants');
    await rowOf(admin, 'Snails').getByRole('link', { name: 'Times' }).click();
    await admin.getByLabel('Extra minutes').fill('30');
    await review(admin, 'cup-times');
    await press(admin, 'Save');

    const owl = await browser.tab();
    await logIn(owl, name, password);
    await pass(20);
    await send('magpie1', 'first', RIGHT);
    await send('magpie1', 'second', RIGHT);
    await pass(20);
    await send('fox1', 'first', RIGHT);
    await pass(60);
    await send('owl1', 'first', RIGHT);
    await send('snail1', 'first', WRONG);

    // After the freeze, a team sees its own verdicts, and the board shows only that something was sent.
    await pass(160);
    await submitInBrowser(owl, 'second', 'sum.py', RIGHT);
    await send('fox2', 'second', WRONG);
    await owl.goto('/contests/cup/leaderboard');
    await owl.getByText('The board is frozen').waitFor();
    await boardBecomes(owl, [
      [1, 'Magpies', 2],
      [2, 'Foxes', 1],
      [3, 'Owls', 1],
      [4, 'Snails', 0],
    ]);

    await admin.goto('/admin/contests/cup/entrants');
    await rowOf(admin, 'Magpies').getByRole('button', { name: 'Unrank' }).click();
    await admin.getByRole('button', { name: 'Rank again' }).waitFor();
    await review(admin, 'cup-entrants');
    await boardBecomes(owl, [
      [1, 'Foxes', 1],
      [2, 'Owls', 1],
      [3, 'Snails', 0],
    ]);
    expect(await rowOf(owl, 'Foxes').locator('.first-mark').count()).toBe(1);
    expect(await owl.locator('tbody .rank:is(.gold, .silver, .bronze)').count()).toBe(2);
    await review(owl, 'cup-frozen');
    await owl.getByLabel('Division').selectOption('Juniors');
    await press(owl, 'Filter');
    await expect.poll(() => owl.locator('tbody .user').allInnerTexts()).toEqual(['Owls', 'Snails']);
    await follow(owl, 'Owls');
    await owl.getByRole('link', { name: 'owl1' }).waitFor();
    await review(owl, 'cup-team');

    // The results wait for the extra time.
    await pass(60);
    expect((await site.api(site.admin, 'GET', '/contests/cup/reveal')).status).toBe(409);
    await pass(30);
    await admin.goto('/admin/contests/cup');
    await review(admin, 'cup-ended');
    await follow(admin, 'Reveal');
    await admin.locator('.reveal[data-step="0"]').waitFor();
    const order = () =>
      admin.locator('.reveal tbody tr:not([hidden])').evaluateAll((rows) => rows.map((row) => row.dataset.user));
    expect(await order()).toEqual(['Foxes', 'Owls', 'Snails']);
    await admin.keyboard.press('Space');
    await admin.keyboard.press('ArrowRight');
    await admin.getByText(/solves B, and moves to rank 1/).waitFor();
    expect(await order()).toEqual(['Owls', 'Foxes', 'Snails']);
    await review(admin, 'cup-reveal');
    await admin.keyboard.press('ArrowLeft');
    await expect.poll(order).toEqual(['Foxes', 'Owls', 'Snails']);
    await admin.keyboard.press('End');
    await admin.locator('.reveal.over').waitFor();
    await review(admin, 'cup-medals');
    await press(admin, 'Publish the results');
    const results = [
      [1, 'Owls', 2],
      [2, 'Foxes', 1],
      [3, 'Snails', 0],
    ];
    await boardBecomes(admin, results);

    // Someone who missed it solves one at once, and is passed only when the Owls' time comes.
    const late = await browser.tab(await site.register('latecomer'));
    await late.goto('/contests/cup');
    await review(late, 'cup-past');
    await press(late, 'Enter virtually');
    await late.getByRole('button', { name: 'Give up' }).waitFor();
    await submitInBrowser(late, 'second', 'sum.py', RIGHT);
    await pass(45);
    await late.goto('/contests/cup/leaderboard');
    await boardBecomes(late, [
      [1, 'latecomer', 1],
      [2, 'Foxes', 1],
    ]);
    await review(late, 'cup-virtual');
    await press(late, 'Give up');
    await late.goto('/contests/cup/leaderboard');
    await boardBecomes(late, [
      [1, 'Owls', 2],
      [2, 'latecomer', 1],
      [3, 'Foxes', 1],
      [4, 'Snails', 0],
    ]);
    await admin.reload();
    await boardBecomes(admin, results);

    await admin.goto('/admin/actions');
    await admin.getByText('made an entrant unranked').waitFor();
  });
});
