import { rm } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { addTeam, contestInput, createContest, isolationOf, submit } from '@podium/core';
import iconv from 'iconv-lite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { minutesFromNow } from '../../../core/test/contest-clock.ts';
import { addUser } from '../../../core/test/harness.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { disguised, madeFunctions, madeProgram, programOf } from '../../../judge/test/made-programs.ts';
import { setStatement } from './problems.ts';
import { startSite } from './site.ts';

let site;
const people = {};

beforeAll(async () => {
  site = await startSite({ submissionsPerMinute: 1e6 });
  for (const name of 'abcdef') people[name] = await site.person(await addUser(site.core, name));
  for (const name of ['teacher', 'rival'])
    people[name] = await site.person(await addUser(site.core, name, 'organiser'));
});
afterAll(() => site.close());

const addProblem = async (slug, more = {}) =>
  addTinyProblem(site.core, slug, { ...(await tinyTestSet(site.core, sumTests(1))), ...more });

function addContest(slug, problem, owner = people.teacher) {
  const times = { startsAt: minutesFromNow(-1), endsAt: minutesFromNow(100) };
  const rules = { rule: 'icpc', hidesProblems: false, submitWaitSeconds: 0 };
  const input = contestInput.parse({ slug, title: slug, problems: [problem], ...rules, ...times });
  return createContest(site.core, owner, input);
}

const send = async (name, problem, source, contest?, language = 'cpp') =>
  (await submit(site.core, people[name], problem, { language, source, contest })).id;
const ask = (path, as = people.teacher) => site.api(as, 'GET', path);
const pairsAt = async (path, as?) => (await ask(path, as)).json.items.map(({ users }) => users.join());

test('a contest lists a copy that was overwritten, once, and no teammates', async () => {
  await addProblem('one');
  await addContest('round', 'one');
  await addTeam(site.core, people.teacher, 'round', { name: 'Team', members: ['c', 'd'] });
  const path = '/contests/round/similarity';
  expect((await ask(path)).json).toMatchObject({ items: [], next: null, working: null });

  const original = await send('b', 'one', `${madeProgram(1)}// </code><script>alert(1)</script>`, 'round');
  const copy = await send('a', 'one', iconv.encode(disguised(madeProgram(1)), 'utf-16'), 'round', 'c');
  await send('a', 'one', programOf([...madeFunctions(1, 2), ...madeFunctions(2, 1)]), 'round');
  await send('a', 'one', madeProgram(3), 'round');
  for (const name of 'cd') await send(name, 'one', madeProgram(4), 'round');
  const submissions = [{ id: original }, { id: copy }];
  expect((await ask(path)).json.items).toMatchObject([{ users: ['b', 'a'], problem: 'one', submissions }]);

  await send('e', 'one', programOf([...madeFunctions(3, 2), ...madeFunctions(5, 2)]), 'round');
  const first = (await ask(`${path}?limit=1`)).json;
  const second = (await ask(`${path}?limit=1&cursor=${first.next}`)).json;
  expect([first.items[0].users, second.items[0].users, second.next]).toEqual([['b', 'a'], ['a', 'e'], null]);
  expect((await ask(`${path}?least=0.9`)).json).toMatchObject({ items: first.items, weaker: 1 });

  const pair = (await ask(`${path}/${copy}/${original}`)).json;
  expect(pair).toMatchObject({ ...first.items[0], provisional: false });
  const [[own, copied]] = pair.parts;
  expect(pair.submissions[0].source.slice(own.start, own.end)).toContain('step1(int i, int j)');
  expect(pair.submissions[1].source.slice(copied.start, copied.end)).toContain('my_step1_(int my_i_, int my_j_)');

  const visitor = site.visitor(people.teacher);
  expect((await visitor.get(`/admin${path}`)).text).toContain(`href="/admin${path}/${original}/${copy}"`);
  const { text } = await visitor.get(`/admin${path}/${original}/${copy}`);
  expect(text).toMatch(/never a verdict.*Submitted first.*id="part-0-1".*href="#part-0-1"/s);
  expect(text).toContain('&lt;script>alert(1)');
});

test('a problem spans contests and practice, as far as the viewer manages them', async () => {
  await addProblem('homework');
  const practice = await send('d', 'homework', madeProgram(1));
  for (const slug of ['monday', 'friday']) await addContest(slug, 'homework');
  await addContest('elsewhere', 'homework', people.rival);
  const monday = await send('a', 'homework', madeProgram(1), 'monday');
  const friday = await send('b', 'homework', madeProgram(1), 'friday');
  const elsewhere = await send('c', 'homework', madeProgram(1), 'elsewhere');
  const path = '/problems/homework/similarity';
  expect(await pairsAt(path, site.admin)).toEqual(['d,a', 'd,b', 'd,c', 'a,b', 'a,c', 'b,c']);
  expect(await pairsAt(path)).toEqual(['a,b']);
  expect(await pairsAt(path, people.rival)).toEqual([]);
  expect(await pairsAt('/contests/monday/similarity')).toEqual([]);

  const statusOf = async (address, as?) => (await ask(address, as)).status;
  const withMonday = [friday, elsewhere, practice, monday].map((id) => statusOf(`${path}/${monday}/${id}`));
  expect(await Promise.all(withMonday)).toEqual([200, 404, 404, 422]);
  expect(await statusOf(`/contests/monday/similarity/${monday}/${friday}`)).toBe(404);
  expect(await statusOf('/contests/monday/similarity', people.rival)).toBe(403);
  expect(await statusOf(path, people.a)).toBe(403);

  await site.core.db.contest.update({ where: { slug: 'friday' }, data: { ownerId: people.rival.id } });
  expect([await pairsAt(path), await pairsAt(path, people.rival)]).toEqual([[], ['b,c']]);
});

test('code in the statement, its attachments and the public harness is ignored', async () => {
  const given = [11, 12, 13, 14, 15].map((seed) => madeFunctions(seed).join(''));
  const open = { files: { 'grader.cpp': await site.core.blobs.put(given[0]) } };
  await addProblem('given', { harnesses: { cpp: { files: {}, public: open } } });
  for (const [at, name] of ['a', 'b'].entries()) {
    for (const [seed, code] of given.entries()) await send(name, 'given', code + madeFunctions(20 + 2 * seed + at, 1));
  }
  const path = '/problems/given/similarity';
  expect(await pairsAt(path, site.admin)).toEqual(['a,b']);

  const zip = new ZipFile();
  for (const name of ['cpp/skeleton.cpp', 'tests/1.in']) zip.addBuffer(Buffer.from(given[1]), name);
  zip.end();
  const html = given[4].replaceAll('<', '&lt;').replaceAll('\n', '<br>');
  const text = `Start from this.\n\n~~~cpp\n${given[3]}~~~\n\n<pre>${html}</pre>`;
  const files = { 'public.zip': await buffer(zip.outputStream), 'start.txt': given[2], 'broken.zip': 'No zip.' };
  await setStatement(site.core, 'given', { format: 'markdown', text }, files);
  const skipped = [{ reason: expect.stringContaining('broken.zip is damaged') }];
  expect((await ask(path, site.admin)).json).toMatchObject({ items: [], skipped });
});

test('what is left out is named, and the rest is compared', async () => {
  await addProblem('faulty');
  for (const name of 'ab') await send(name, 'faulty', madeProgram(1));
  const lost = await send('c', 'faulty', 'int lost;');
  await rm(await site.core.blobs.path(await site.core.blobs.put('int lost;')));
  for (let version = 0; version < 26; version++) await send('d', 'faulty', `int x = ${version};`);
  const { items, skipped } = (await ask('/problems/faulty/similarity', site.admin)).json;
  expect(items).toMatchObject([{ users: ['a', 'b'] }]);
  expect(skipped).toMatchObject([
    { submissions: [expect.any(Number)], reason: expect.stringContaining('at most 25') },
    { problem: 'faulty', submissions: [lost] },
  ]);
});

test('a large comparison gives what it has, and says that it is still working', async () => {
  await addProblem('large');
  for (const name of 'ab') await send(name, 'large', madeProgram(1));
  const path = '/problems/large/similarity';
  expect(await pairsAt(path, site.admin)).toEqual(['a,b']);

  const { db, blobs } = site.core;
  const { id: problemId } = await db.problem.findUniqueOrThrow({ where: { slug: 'large' } });
  const source = { ...(await blobs.put(`${madeProgram(1)}// ${'long '.repeat(500_000)}`)) };
  await db.submission.create({ data: { problemId, userId: people.c.id, language: 'cpp', source } });
  const busy = Promise.withResolvers<void>();
  for (const _process of [1, 2]) void isolationOf(site.core).lend('compareSources', () => busy.promise);
  const working = { done: 0, total: 3 };
  expect((await ask(path, site.admin)).json).toMatchObject({ items: [{ users: ['a', 'b'] }], working });
  expect((await site.visitor(site.admin).get(`/admin${path}`)).text).toMatch(/data-every="2".*Still comparing/s);

  busy.resolve();
  await expect.poll(async () => (await ask(path, site.admin)).json.working, { timeout: 60_000 }).toBeNull();
  expect(await pairsAt(path, site.admin)).toEqual(['a,b', 'a,c', 'b,c']);
});
