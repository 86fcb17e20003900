import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadBuiltInProblems } from '@podium/core';
import { installPath, scaffoldFiles } from '@podium/judge';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { judged, whenReady } from '../../../core/test/harness.ts';
import { addTinyProblem, SUM_IN_C, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { zipOf } from '../../../test/zip.ts';
import { startWorker } from '../../worker/src/index.ts';
import { startSite } from './site.ts';
import { formData } from './visitor.ts';

let site;
let worker;
let user;
beforeAll(async () => {
  site = await startSite({ maxUploadFiles: 50 });
  worker = await startWorker(site.core);
  user = await site.register('solver');
});
afterAll(async () => {
  await worker.close();
  await site.close();
});

const admin = (method, path, body?) => site.api(site.admin, method, path, body);
const zipped = async (files, name = 'tests.zip') => new File([await zipOf(files)], name);
const upload = async (slug, files, fields = {}) =>
  admin('POST', `/problems/${slug}/test-sets`, formData({ ...fields, file: await zipped(files) }));
const versions = async (slug) =>
  (await admin('GET', `/problems/${slug}/test-sets`)).json.items.map(({ state }) => state);

async function send(slug, language, source) {
  const { json } = await site.api(user, 'POST', `/problems/${slug}/submissions`, { language, source });
  return judged(site.core, user, json.id);
}

function until(id, part, settled) {
  return site.core.events.waitFor(`test-set:${id}`, async () => {
    const { json } = await admin('GET', `/test-sets/${id}${part}`);
    return settled(json) ? json : null;
  });
}

test('an upload is a draft that can be edited, and only publishing it changes results', async () => {
  await addTinyProblem(site.core, 'sum', await tinyTestSet(site.core, sumTests(2)));
  const { id: submission } = await send('sum', 'python', 'a, b = map(int, input().split())\nprint(abs(a) + b)');
  const files = {
    'set/2.in': '\ufeff-1 5\r\n',
    'set/2.out': '4',
    'set/10.in': '1 1\n',
    'set/10.out': '2\n',
    'set/notes.md': '',
  };
  const { status, json: draft } = await upload('sum', files);
  expect(status).toBe(201);
  expect(draft).toMatchObject({
    state: 'draft',
    testCount: 2,
    ignoredFiles: ['set/notes.md'],
    limits: { timeMs: 1000 },
  });
  expect(draft.warnings.join()).toMatch(/CRLF/);
  expect(draft.tests.map(({ name, inputFile }) => [name, inputFile])).toEqual([
    ['sample/1', null],
    ['2', 'set/2.in'],
    ['10', 'set/10.in'],
  ]);
  expect((await admin('GET', `/test-sets/${draft.id}/file?test=2&file=input`)).text).toBe('-1 5\n');

  const changes = { timeMs: 1500, points: { 2: '70', 10: '30' }, roles: { 10: 'open' } };
  const { json: edited } = await admin('POST', `/test-sets/${draft.id}/edits`, changes);
  expect(await versions('sum')).toEqual(['draft', 'published']);
  expect((await judged(site.core, user, submission)).score).toBe('100');
  expect((await admin('POST', `/test-sets/${edited.id}/publish`)).json.state).toBe('published');
  expect(await judged(site.core, user, submission)).toMatchObject({ verdict: 'WA', score: '30' });
  expect((await site.api(null, 'GET', '/problems/sum')).json.judging).toMatchObject({
    limits: { timeMs: 1500 },
    testCounts: { open: 1 },
  });
  expect((await admin('DELETE', `/test-sets/${edited.id}`)).status).toBe(409);
});

test('a bad upload is refused with its cause, and changes nothing', async () => {
  await addTinyProblem(site.core, 'kept', await tinyTestSet(site.core, sumTests(1)));
  const many = Object.fromEntries(Array.from({ length: 51 }, (_, index) => [`${index}.in`, '']));
  const replies = [
    await upload('kept', { '1.in': '1 1\n', '1.out': '2\n', '2.out': '3\n' }),
    await upload('kept', { 'readme.md': '' }),
    await upload('kept', many),
    await admin(
      'POST',
      '/problems/kept/test-sets',
      formData({ file: new File(['PK\x03\x04 cut short'], 'tests.zip') }),
    ),
    await admin('POST', '/problems/kept/test-sets', formData({})),
  ];
  expect(replies.map(({ status }) => status)).toEqual([422, 422, 422, 422, 422]);
  const causes = [/2\.out/, /no tests/, /limit is 50/, /damaged/, /No tests were sent/];
  expect(replies.map(({ json }) => json.detail)).toEqual(causes.map((cause) => expect.stringMatching(cause)));
  expect(await versions('kept')).toEqual(['published']);
});

test('a problem is made from its parts, and its reference solver makes and checks the answers', async () => {
  const fields = { slug: 'made', title: 'Made', statement: 'Add.', kind: 'points', timeMs: '2000' };
  const parts = { file: await zipped({ '1.in': '1 2\n', '2.in': '3 4\n' }), reference: new File([SUM_IN_C], 'sum.c') };
  expect((await admin('POST', '/problem-drafts', formData({ ...fields, ...parts }))).status).toBe(201);
  expect((await admin('POST', '/problem-drafts', formData({ ...fields, ...parts }))).status).toBe(409);
  await whenReady(site.core, 'made');
  expect((await site.api(user, 'GET', '/problems/made')).status).toBe(404);
  await admin('PATCH', '/problems/made', { hidden: false, statement: 'Add $a$ and $b$.' });
  expect((await send('made', 'python', 'print(7)')).score).toBe('50');

  const wrong = await upload('made', { '1.in': '1 2\n', '1.out': '4\n' });
  expect([wrong.status, wrong.json.detail]).toEqual([422, expect.stringContaining('1.out, line 1')]);
  expect(await versions('made')).toEqual(['published']);
  expect((await admin('DELETE', '/problems/made')).status).toBe(409);
});

test('a checker that does not compile stops its set, and a new one mends it', async () => {
  const fields = { slug: 'mended', title: 'Mended', statement: 'Print a cost.', kind: 'challenge', objective: 'min' };
  const parts = { file: new File(['1\n'], '1.in'), checker: new File(['const = ;'], 'checker.ts') };
  const { json } = await admin('POST', '/problem-drafts', formData({ ...fields, ...parts }));
  expect((await until(json.testSetId, '', ({ state }) => state !== 'preparing')).error).toMatch(/checker.*compile/is);
  const source =
    "import { runChecker } from 'podium/kit';\nrunChecker(({ output }) => ({ score: output.int(0, 99) }));";
  await admin('POST', `/test-sets/${json.testSetId}/programs`, formData({ checker: new File([source], 'checker.ts') }));
  await whenReady(site.core, 'mended');
  await admin('PATCH', '/problems/mended', { hidden: false });
  expect(await send('mended', 'python', 'print(46)')).toMatchObject({ verdict: 'AC', score: '46', objective: 'min' });
});

test('a package is imported, verified, regenerated, and exported to the same results', async () => {
  const files = Object.fromEntries(await scaffoldFiles({ kind: 'exact', title: 'Scaffolded' }));
  const imported = await admin('POST', '/problems', formData({ file: await zipped(files, 'first.zip') }));
  expect([imported.status, imported.json.slug]).toEqual([201, 'first']);
  await whenReady(site.core, 'first');
  const { testSetId } = imported.json;
  await admin('POST', `/test-sets/${testSetId}/verification`);
  const { ok, solutions } = await until(testSetId, '/verification', ({ ok }) => ok !== null);
  expect([ok, solutions.map(({ verdict }) => verdict)]).toEqual([true, ['AC', 'WA']]);

  const invalid = await upload('first', { 'a.in': 'not a test\n' });
  expect([invalid.status, invalid.json.detail]).toEqual([422, expect.stringMatching(/a\.in.*line 1/)]);
  const { json: reseeded } = await admin('POST', `/test-sets/${testSetId}/regenerate`, { seed: 'ours' });
  const lastInput = async (id) =>
    (await admin('GET', `/test-sets/${id}/file?test=${reseeded.tests.at(-1).name}&file=input`)).text;
  expect(await lastInput(reseeded.id)).not.toBe(await lastInput(testSetId));

  const exported = await fetch(`${site.url}/api/v1/problems/first/package`, {
    headers: { authorization: `Bearer ${site.admin.token}` },
  });
  await admin(
    'POST',
    '/problems',
    formData({ slug: 'second', file: new File([await exported.arrayBuffer()], 'first.zip') }),
  );
  await whenReady(site.core, 'second');
  const outcome = async (slug) => {
    const { score, tests } = await send(slug, 'javascript', files['submissions/wrong_answer/first-two.js']);
    return [score, tests.map(({ verdict }) => verdict)];
  };
  expect(await outcome('second')).toEqual(await outcome('first'));
});

const official = installPath('..', 'shared', 'real', 'track');

describe.runIf(existsSync(official))("track's official tests, uploaded through the admin's page", () => {
  const solution = (path) => readFileSync(installPath('checkers/dist/problems/track/submissions', path), 'utf8');

  test('give full marks to right solutions, and its own tests to one for m = 1', async () => {
    await loadBuiltInProblems(site.core, ['track']);
    await whenReady(site.core, 'track');
    const files = Object.fromEntries(readdirSync(official).map((name) => [name, readFileSync(join(official, name))]));
    const browser = site.visitor(site.admin);
    const { location } = await browser.post('/admin/problems/track/test-sets', { file: await zipped(files) });
    const draft = await until(location.split('/').at(-1), '', ({ state }) => state !== 'preparing');
    expect(draft).toMatchObject({ state: 'draft', testCount: 20 });
    await browser.post(`${location}/publish`);

    expect((await send('track', 'javascript', solution('accepted/reference.js'))).score).toBe('100');
    expect((await send('track', 'cpp', solution('accepted/solution.cpp'))).score).toBe('100');
    const { score, tests } = await send('track', 'cpp', solution('wrong_answer/diameter.cpp'));
    const passed = tests.filter(({ role, verdict }) => role !== 'sample' && verdict === 'AC').map(({ name }) => name);
    expect([score, passed]).toEqual(['20', ['track1', 'track4', 'track5', 'track6']]);
  });
});
