import { contestInput, createContest, inviteEntrants, publishTestSet, startFinalRun, sweep } from '@podium/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { minutesFromNow, passMinutes } from '../../../core/test/contest-clock.ts';
import { dictate, judgeDictated, submitDictated } from '../../../core/test/dictated.ts';
import { addTinyDraft, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { needs } from '../../../test/needs.ts';
import { follow, openBrowser, press, review, rowsBecome } from './browser.ts';
import { addProblems } from './problems.ts';
import { startSite } from './site.ts';

describe.runIf(needs('chromium'))('contests that share a problem, in a browser', () => {
  let site;
  let browser;
  let pupil;
  beforeAll(async () => {
    site = await startSite();
    await addProblems(site.core);
    pupil = await site.register('pupil');
    browser = await openBrowser(site);
  });
  afterAll(() => browser.close().finally(site.close));

  async function create(slug, title, settings) {
    const times = { startsAt: minutesFromNow(-1), endsAt: minutesFromNow(60) };
    const input = { slug, title, rule: 'icpc', problems: ['sum'], ...times, ...settings };
    await createContest(site.core, site.admin, contestInput.parse(input));
    await inviteEntrants(site.core, site.admin, slug, ['pupil']);
  }

  test('the form asks which is meant, a partly right result solves nothing, and new tests blank no column', async () => {
    await create('round', 'The round', {});
    await create('homework', 'Homework', { hidesProblems: false });
    const page = await browser.tab(pupil);
    await page.goto('/problems/sum/submit');
    await page.getByLabel('Contest').selectOption('Homework');
    await page
      .getByLabel('Or send a file')
      .setInputFiles({ name: 'a.py', mimeType: 'text/plain', buffer: Buffer.from('[25, 25, 25, 10]') });
    await review(page, 'choosing-a-contest');
    await press(page, 'Submit');
    await page.locator('.verdict').waitFor();
    await judgeDictated(site.core);
    await page.locator('.verdict', { hasText: 'Partly right' }).waitFor();
    await review(page, 'partly-right');
    await follow(page, 'Edit and resend');
    expect(await page.locator('[name=contest]').inputValue()).toBe('homework');

    await page.goto('/contests/round/leaderboard');
    await page.getByText('Nobody is ranked yet').waitFor();
    await page.goto('/contests/homework/leaderboard');
    await rowsBecome(page, [/^1 pupil 0 0 ✕ 1 try$/]);
    const draft = await addTinyDraft(site.core, 'sum', await tinyTestSet(site.core, sumTests(2)));
    await publishTestSet(site.core, site.admin, draft);
    await page.getByText('has new tests').waitFor();
    await rowsBecome(page, [/^1 pupil 0 0 ✕ 1 try$/]);
    await review(page, 'new-tests');
    const { id } = await site.core.db.attempt.findFirstOrThrow({ where: { status: 'queued' } });
    await dictate(site.core, id, () => [50, 50]);
    await rowsBecome(page, [/^1 pupil 1 \d+ \d+ 1 try$/]);
    expect(await page.getByText('has new tests').count()).toBe(0);
  });

  test('an edit of a published contest is refused, unless it reopens the contest', async () => {
    await passMinutes(site.core, 'homework', 61);
    await sweep(site.core);
    const page = await browser.tab(site.admin, { timezoneId: 'UTC' });
    await page.goto('/admin/contests/homework');
    await page.getByLabel('Title').fill('Old homework');
    await press(page, 'Save');
    await page.getByText('The contest is saved.').waitFor();
    await page.getByLabel('ICPC penalty (minutes)').fill('5');
    await press(page, 'Save');
    await page.getByText('the penalty cannot change').waitFor();
    await review(page, 'refused-edit');
    await page.getByLabel('End', { exact: true }).fill(minutesFromNow(30).slice(0, 16));
    await press(page, 'Save');
    await page.getByText('Running', { exact: true }).waitFor();
    expect((await site.api(null, 'GET', '/contests/homework')).json).toMatchObject({
      penaltyMinutes: 5,
      hidesProblems: false,
    });
  });

  test('a lasting judge error in a final run can be published past', async () => {
    await create('hunt', 'The hunt', { rule: 'challenge', problems: ['least'] });
    await submitDictated(site.core, pupil, 'least', [1, 2, 3]);
    await judgeDictated(site.core);
    await passMinutes(site.core, 'hunt', 61);
    await startFinalRun(site.core, site.admin, 'hunt');
    const page = await browser.tab(site.admin);
    await page.goto('/admin/contests/hunt');
    const { id } = await site.core.db.attempt.findFirstOrThrow({ where: { scope: 'final' } });
    await dictate(site.core, id, () => 'JE');
    await page.getByText('met a judge error').waitFor();
    await review(page, 'despite-errors');
    await press(page, 'Publish despite the errors');
    await page.getByText('Finished', { exact: true }).waitFor();
  });
});
