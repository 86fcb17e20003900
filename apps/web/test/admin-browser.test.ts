import { submit } from '@podium/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { judged } from '../../../core/test/harness.ts';
import { addTinyProblem, SUM_IN_C, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { needs } from '../../../test/needs.ts';
import { zipOf } from '../../../test/zip.ts';
import { startWorker } from '../../worker/src/index.ts';
import { follow, openBrowser, press, review, rowsBecome } from './browser.ts';
import { startSite } from './site.ts';

describe.runIf(needs('chromium'))('an admin in a browser', () => {
  let site;
  let worker;
  let browser;
  beforeAll(async () => {
    site = await startSite();
    worker = await startWorker(site.core);
    browser = await openBrowser(site);
  });
  afterAll(async () => {
    await worker.close();
    await browser.close().finally(site.close);
  });

  const file = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
  const shown = (page, text) => page.getByText(text).first().waitFor();

  test('uploads tests, previews them, publishes them, and goes back', async () => {
    await addTinyProblem(site.core, 'sum', await tinyTestSet(site.core, sumTests(2)));
    for (const [name, source] of [
      ['hasty', SUM_IN_C.replace('a + b', '(a < 0 ? -a : a) + b')],
      ['careful', SUM_IN_C],
    ]) {
      const user = await site.register(name);
      await judged(site.core, user, (await submit(site.core, user, 'sum', { language: 'c', source })).id);
    }
    const board = await browser.tab();
    await board.goto('/problems/sum/leaderboard');
    const before = [/^1 hasty 100/, /^2 careful 100/];
    await rowsBecome(board, before);

    const page = await browser.tab(site.admin);
    await page.goto('/admin/problems');
    await review(page, 'admin-problems');
    await follow(page, 'Problem sum');
    const tests = { '1.in': '1 1\r\n', '1.out': '2\r\n', '2.in': '-1 5\n', 'notes.md': '' };
    await page.getByLabel('Tests', { exact: true }).setInputFiles(file('tests.zip', await zipOf(tests)));
    await press(page, 'Upload');
    await page.getByRole('alert').getByText('2.in').waitFor();
    await review(page, 'manage-problem');
    await page
      .getByLabel('Tests', { exact: true })
      .setInputFiles(file('tests.zip', await zipOf({ ...tests, '2.out': '4\n' })));
    await press(page, 'Upload');
    await page.getByRole('button', { name: 'Publish', exact: true }).waitFor();
    await shown(page, 'notes.md');
    await review(page, 'test-set');

    await follow(page, 'Limits and points');
    await page.getByLabel('Points of 1').fill('30');
    await page.getByLabel('Points of 2').fill('70');
    await review(page, 'test-set-edit');
    await press(page, 'Save as a draft');
    await shown(page, 'Your changes are saved');
    await follow(page, 'Effect on results');
    await press(page, 'Judge 2 submissions on this set');
    await shown(page, '2 leaderboard rows would change');
    await rowsBecome(page, [/^careful 2 1 100 100/, /^hasty 1 2 100 30/, /^#1 hasty AC 100 WA 30/]);
    await review(page, 'test-set-preview');
    await rowsBecome(board, before);

    await press(page, 'Publish');
    await rowsBecome(board, [/^1 careful 100/, /^2 hasty 30/]);
    await follow(page, 'Problem sum');
    await follow(page, 'Version 1');
    await press(page, 'Go back to this set');
    await rowsBecome(board, before);
    expect(await site.core.db.attempt.count()).toBe(4);

    await page.goto('/admin/rejudge?problem=sum');
    await press(page, 'Rejudge');
    await shown(page, 'The rejudge has started');
    await shown(page, '2 submissions match, and none is waiting');
    expect(await site.core.db.attempt.count()).toBe(6);
    await review(page, 'rejudge');
  });

  test('writes a problem with a live preview, and edits it', async () => {
    const page = await browser.tab(site.admin);
    await page.goto('/admin/new-problem');
    await page.getByLabel('Title').fill('Written here');
    await page.getByLabel('Slug').fill('written');
    await expect
      .poll(
        async () => {
          await page.getByLabel('Statement').fill('Print **the sum** $a + b$.');
          await page.waitForTimeout(400);
          return page.locator('[data-preview] :is(strong, .katex)').count();
        },
        { timeout: 30_000 },
      )
      .toBe(2);
    await page.getByLabel('Tests', { exact: true }).setInputFiles([file('1.in', '1 2\n'), file('2.in', '3 4\n')]);
    await page.getByLabel('Reference solver').setInputFiles(file('sum.c', SUM_IN_C));
    await review(page, 'new-problem');
    await press(page, 'Create');
    await shown(page, 'This problem is hidden');
    await rowsBecome(page, [/Version 1 Published/]);

    await follow(page, 'Version 1');
    await follow(page, "Jury's solutions");
    await rowsBecome(page, [/accepted\/sum.c accepted AC 100 .* As expected/]);
    await review(page, 'test-set-verification');
    await follow(page, 'Programs');
    await review(page, 'test-set-programs');

    await page.goto('/admin/problems/written/edit');
    await page.getByLabel('Statement', { exact: true }).fill('![A dot](dot.svg)');
    await page
      .getByLabel('Add images')
      .setInputFiles(file('dot.svg', '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'));
    await review(page, 'edit-problem');
    await press(page, 'Save');
    await shown(page, 'The problem is saved');
    await expect
      .poll(() => page.getByAltText('A dot').evaluate((image) => image.naturalWidth), { timeout: 30_000 })
      .toBe(9);
  });
});
