import { finishAttempt, finishTrial, takeClaim } from '@podium/core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { judgeDictated, submitDictated } from '../../../core/test/dictated.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { addProblems, claimSubmission, setStatement } from './problems.ts';
import { type Person, type Site, startSite } from './site.ts';

let site: Site;
let user: Person;

beforeAll(async () => {
  site = await startSite();
  user = await site.register('user');
  await addProblems(site.core);
});
afterAll(() => site.close());

const textOf = async (path: string) => (await site.visitor(user).get(path)).text;

test("an interactor's files are never shown as a solution's input and output", async () => {
  const { core } = site;
  const tests = sumTests(1).with(0, { input: 'interactor input', answer: 'interactor answer', role: 'sample' });
  const testSet = await tinyTestSet(core, tests, { kind: 'challenge' });
  testSet.checker = { kind: 'interactive', interactor: testSet.checker.checkers[0], after: null };
  await addTinyProblem(core, 'guess', testSet);
  const result = { name: 'sample/1', verdict: 'WA', score: null, timeMs: 1, memoryKiB: 1, juryMessage: '' };
  const failed = { ...result, groups: [], compileMessage: '', tests: [{ ...result, message: 'too many guesses' }] };

  const id = await submitDictated(core, user, 'guess', 'CE');
  await finishAttempt(core, (await claimSubmission(core, id)).claim, failed);
  const run = (more = {}) => site.api(user, 'POST', '/problems/guess/runs', { language: 'c', source: 'x', ...more });
  const trial = (await run()).json.id;
  await finishTrial(core, await takeClaim(core, { kind: 'Trial', id: trial }), { samples: failed });

  const paths = ['/problems/guess', `/submissions/${id}`, `/problems/guess/submit?run=${trial}`];
  const [statement, submission, form] = await Promise.all(paths.map(textOf));
  expect(statement + submission + form).not.toMatch(/interactor (input|answer)|Your output|input of your own/);
  for (const page of [submission, form]) expect(page).toContain('too many guesses');
  expect(form).toContain('Run on the samples');
  expect(await run({ input: '1' })).toMatchObject({ status: 422, text: expect.stringContaining('interactive') });
});

test("a judged submission's page goes on following it", async () => {
  const id = await submitDictated(site.core, user, 'sum', [25, 25, 25, 25]);
  await judgeDictated(site.core);
  expect(await textOf(`/submissions/${id}`)).toContain(`data-live="submission:${id}"`);
});

test('a leaderboard pages on from my row', async () => {
  for (const [score, entrant] of [site.admin, user, await site.register('third')].entries()) {
    await submitDictated(site.core, entrant, 'least', [score, 1, 1]);
  }
  await judgeDictated(site.core);
  const read = async (more = '') =>
    (await site.api(user, 'GET', `/problems/least/leaderboard?around=me&limit=1${more}`)).json;
  expect(await read()).toMatchObject({ items: [{ user: 'user' }], next: '2' });
  expect(await read('&cursor=2')).toMatchObject({ items: [{ user: 'third' }], next: null });
  expect(await textOf('/problems/least/leaderboard?around=me&cursor=2')).toMatch(/leaderboard">← First page/);
});

test("a script edits a problem with a multipart form, whatever the attachment's name", async () => {
  const part = (disposition: string, value: string) =>
    `--b\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${value}\r\n`;
  const edit = (...parts: string[]) =>
    site.api(site.admin, 'PATCH', '/problems/sum', `${parts.join('')}--b--\r\n`, {
      'content-type': 'multipart/form-data; boundary=b',
    });
  const added = await edit(part(`name="file"; filename*=UTF-8''a%00b.txt`, 'text'));
  expect(added).toMatchObject({ status: 200, json: { statement: { files: ['a\ufffdb.txt'] } } });
  const removed = await edit(part('name="removeFiles"', 'a\ufffdb.txt'), part('name="hidden"', 'true'));
  expect(removed).toMatchObject({ status: 200, json: { hidden: true, statement: { files: [] } } });
});

test('a page with shared parts is the same whether or not it is compressed, however long they are', async () => {
  for (const words of [1, 2000, 1_600_000]) {
    await setStatement(
      site.core,
      'sum',
      { format: 'html', text: `<p>${'é <shared-part></shared-part>'.repeat(words / 4 + 1)}</p>` },
      {},
    );
    const visitor = site.visitor(site.admin);
    const read = async (encoding) => {
      const { headers, text } = await visitor.get('/problems/sum', { headers: { 'accept-encoding': encoding } });
      expect([headers.get('content-encoding') ?? 'identity', headers.get('vary')]).toEqual([
        encoding,
        'Accept-Encoding',
      ]);
      return text.replace(/data-now="\d+"/, '');
    };
    const plain = await read('identity');
    expect(await read('gzip')).toBe(plain);
    expect(plain.split('é').length - 1).toBe(Math.floor(words / 4 + 1));
    expect(plain).toMatch(/<\/html>$/);
  }
});
