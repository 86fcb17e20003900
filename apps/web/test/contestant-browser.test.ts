import { finishAttempt, rejudge, reportResults, submit } from '@podium/core';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { notify } from '../../../core/src/events.ts';
import { evaluationOf, judgeDictated, submitDictated } from '../../../core/test/dictated.ts';
import { SUM_IN_C } from '../../../core/test/tiny-problems.ts';
import { needs } from '../../../test/needs.ts';
import { type RunningWorker, startWorker } from '../../worker/src/index.ts';
import { type Browser, openBrowser, review } from './browser.ts';
import { addProblems, claimSubmission, setStatement } from './problems.ts';
import { PASSWORD, type Site, startSite } from './site.ts';

describe.runIf(needs('chromium'))('in a browser', () => {
  let site: Site;
  let browser: Browser;
  let worker: RunningWorker | undefined;

  beforeAll(async () => {
    site = await startSite({ slots: 1 });
    await addProblems(site.core);
    browser = await openBrowser(site);
  });
  afterAll(async () => {
    await worker?.close();
    await browser.close().finally(site.close);
  });

  const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
  const editorOf = (page: Page) => page.locator('.cm-content');
  const verdictBecomes = (page: Page, words: string) => page.locator('.verdict', { hasText: words }).waitFor();

  // These come first, while no worker runs, because they report results themselves.
  test('results fill in test by test, keeping the focus, and a hidden tab holds no connection', async () => {
    const user = await site.register('watcher');
    const id = await submitDictated(site.core, user, 'least', [5, 6, 7]);
    const page = await browser.tab(user, { timezoneId: 'Asia/Kathmandu' });
    const streaming = page.waitForRequest(/events/);
    await page.goto(`/submissions/${id}`);
    expect(await page.locator('.figures').innerText()).toMatch(/Queued\s+Place in the queue\s+1/);
    expect(await page.locator('time').getAttribute('title')).toContain('GMT+5:45');

    const { claim, work } = await claimSubmission(site.core, id);
    const evaluation = evaluationOf(work, [5, 6, 7]);
    const table = page.getByRole('region', { name: 'Tests' });
    await reportResults(site.core, claim, work, evaluation.tests.slice(0, 1));
    await table.focus();
    await reportResults(site.core, claim, work, evaluation.tests.slice(1, 2));
    await table.getByText('seen in 1').waitFor();
    expect(await table.locator('tbody tr').count()).toBe(2);

    const setHidden = (value: boolean) =>
      page.evaluate(`Object.defineProperty(document, 'hidden', { value: ${value}, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'))`);
    const stream = await streaming;
    await Promise.all([page.waitForEvent('requestfailed', (request) => request === stream), setHidden(true)]);
    await finishAttempt(site.core, claim, evaluation);
    await setHidden(false);
    await verdictBecomes(page, 'Accepted');
    expect(await page.evaluate('document.activeElement.ariaLabel')).toBe('Tests');

    await page.reload();
    await rejudge(site.core, site.admin, { submission: id });
    await verdictBecomes(page, 'Queued');
    await judgeDictated(site.core);
    await verdictBecomes(page, 'Accepted');
    await page.close();
  });

  test('a problem shows the making of its tests, and gains its form when they are ready', async () => {
    const { db } = site.core;
    const { id, publishedTestSetId } = await db.problem.findUniqueOrThrow({ where: { slug: 'sum' } });
    await db.problem.update({ where: { id }, data: { publishedTestSetId: null } });
    const page = await browser.tab(site.admin);
    await page.goto('/problems');
    await db.testSet.updateMany({ where: { problemId: id }, data: { stepsDone: 3, stepsTotal: 7 } });
    await notify(db, `problem:${id}`);
    await page.getByText('Making its tests: 3 of 7').waitFor();
    await page.goto('/problems/sum/submit');
    await page.getByText('Not ready yet').waitFor();
    await db.problem.update({ where: { id }, data: { publishedTestSetId } });
    await notify(db, `problem:${id}`);
    await editorOf(page).getByText('iostream').waitFor();
    await page.close();
  });

  test('my history and a comparison are drawn', async () => {
    const user = await site.register('improver');
    for (const scores of [
      [10, 20, 30],
      [9, 20, 31],
    ])
      await submitDictated(site.core, user, 'least', scores);
    await judgeDictated(site.core);
    const page = await browser.tab(user);
    await page.goto('/problems/least/submissions');
    await page.locator('.chart canvas').waitFor();
    await review(page, 'history');
    await press(page, 'Compare');
    await page.locator('.chart canvas').waitFor();
    expect(await page.locator('main').innerText()).toContain('1 better, 1 worse, 1 the same');
    expect(await page.locator('.diff :is(del, ins)').allInnerTexts()).toEqual(['-[10,20,30]', '+[9,20,31]']);
    await review(page, 'comparison');
    await page.close();
  });

  test('hostile names, statements, sources, messages and pictures stay inert', async () => {
    const attack = '"><img src=x onerror=alert(1) id=planted>';
    const drawing =
      '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>window.ran = 1</script></svg>';
    const text = `${attack}<script>alert(1)</script>\n\n[link](javascript:alert(1)) ![A drawing](a.svg)`;
    await setStatement(site.core, 'least', { format: 'markdown', text }, { 'a.svg': drawing, [attack]: '' });
    await site.core.db.problem.update({ where: { slug: 'least' }, data: { title: attack, source: attack } });
    const user = await site.register(attack);
    const { id } = await submit(site.core, user, 'least', { language: 'cpp', source: `</textarea></code>${attack}` });
    const { claim, work } = await claimSubmission(site.core, id);
    const evaluation = evaluationOf(work, [1, 1, 1]);
    const files = { output: await site.core.blobs.put(attack), picture: await site.core.blobs.put(drawing) };
    Object.assign(evaluation.tests[0], { verdict: 'WA', message: attack, juryMessage: `jury ${attack}`, ...files });
    await finishAttempt(site.core, claim, { ...evaluation, verdict: 'JE', compileMessage: attack });

    const page = await browser.tab(site.admin);
    const pages = {
      problems: '/problems',
      statement: '/problems/least',
      resubmit: `/problems/least/submit?from=${id}`,
      submissions: `/submissions?user=${encodeURIComponent(attack)}`,
      profile: `/users/${encodeURIComponent(attack)}`,
      users: '/admin/users',
      status: '/admin',
      submission: `/submissions/${id}`,
    };
    for (const [name, path] of Object.entries(pages)) {
      await page.goto(path);
      expect(await page.locator('main').innerText(), name).toContain(attack);
      expect(await page.locator('#planted, [onerror], main script, [href^=javascript]').count(), name).toBe(0);
      await review(page, name);
    }
    // Both have been shown as images by now, so the browser opens them from its cache.
    for (const path of [await page.locator('.pictures img').getAttribute('src'), '/problems/least/files/a.svg']) {
      await page.goto(path ?? '');
      expect(await page.evaluate('[document.documentElement.tagName, origin, window.ran]')).toEqual([
        'svg',
        'null',
        undefined,
      ]);
    }
    await page.close();
  });

  test('the remaining pages pass axe, in the dark theme', async () => {
    const page = await browser.tab(site.admin);
    await page.goto('/account');
    await press(page, 'Dark');
    await page.locator('html[data-theme=dark]').waitFor();
    for (const path of ['/account', '/admin/actions', '/api', '/login', '/nowhere', '/submissions/1']) {
      await page.goto(path);
      await review(page, `dark${path.replaceAll('/', '-')}`);
    }
    await page.close();
  });

  test('a newcomer registers, tries a program, submits it, watches the verdict, and is on the leaderboard', async () => {
    const page = await browser.tab(null, { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.goto('/');
    await review(page, 'home');
    await page.getByRole('link', { name: 'Problem sum' }).click();
    await page.locator('.katex').waitFor();
    await page.waitForLoadState();
    await press(page, 'Copy Sample input 1');
    await page.getByText('Copied').waitFor();
    expect(await page.evaluate('navigator.clipboard.readText()')).toBe('0 3\n');

    await page.getByRole('link', { name: 'Submit a solution' }).click();
    await page.getByRole('link', { name: 'Create an account' }).click();
    await page.waitForURL(/register/);
    await page.getByLabel('Name').fill('newcomer');
    await page.getByLabel('Password').fill(PASSWORD);
    await press(page, 'Register');

    await editorOf(page).getByText('iostream').waitFor();
    const wrong = Buffer.from(SUM_IN_C.replace('a + b', 'a - b'));
    await page.getByLabel('Or send a file').setInputFiles({ name: 'sum.c', mimeType: 'text/plain', buffer: wrong });
    await page.getByText('sum.c is now in the editor.').waitFor();
    await page.reload();
    await editorOf(page).getByText('a - b').waitFor();
    expect(await page.getByLabel('Language').inputValue()).toBe('c');

    await press(page, 'Run on the samples');
    await page.locator('#run').getByText('Queued').waitFor();
    worker = await startWorker(site.core);
    await page.locator('#run').getByText('Wrong answer').waitFor();
    expect(await page.locator('#run code').allTextContents()).toEqual(['0 3\n', '-3\n', '3\n']);
    await review(page, 'run');

    await editorOf(page).press('ControlOrMeta+a');
    await page.keyboard.insertText(SUM_IN_C);
    await worker.close();
    await press(page, 'Submit');
    await verdictBecomes(page, 'Queued');
    await page.evaluate('window.neverReloaded = true');
    worker = await startWorker(site.core);
    await verdictBecomes(page, 'Accepted');
    expect(await page.evaluate('window.neverReloaded')).toBe(true);
    expect(await page.locator('.source code').textContent()).toBe(SUM_IN_C);

    await page.getByRole('link', { name: 'See the leaderboard' }).click();
    expect(await page.getByRole('row', { name: /newcomer/ }).innerText()).toMatch(/^\s*1\s+newcomer.*\b100\b/s);
    await page.close();
  });

  test('running and submitting work without scripts', async () => {
    worker ??= await startWorker(site.core);
    const page = await browser.tab(await site.register('plain'), { javaScriptEnabled: false });
    await page.goto('/problems/sum/submit');
    await page.getByLabel('Language').selectOption('c');
    await page.getByLabel('Source code').fill(SUM_IN_C);
    await page.getByText('Try an input of your own').click();
    await page.getByLabel('Input', { exact: true }).fill('20 22');
    await press(page, 'Run on this input');
    await page.locator('#run').getByText('42', { exact: true }).waitFor();
    await press(page, 'Submit');
    await page.waitForURL(/submissions\/\d+/);
    expect(await page.locator('.source code').textContent()).toBe(SUM_IN_C);
  });
});
