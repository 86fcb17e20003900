/** What an organiser can do. The route walk shows what they cannot see. */
import { finishPreparation, takeClaim } from '@podium/core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { minutesFromNow } from '../../../core/test/contest-clock.ts';
import { judgeDictated, submitDictated } from '../../../core/test/dictated.ts';
import { zipOf } from '../../../test/zip.ts';
import { addProblems } from './problems.ts';
import { startSite } from './site.ts';
import { formData } from './visitor.ts';

let site;
let first;
let second;
let pupil;

beforeAll(async () => {
  site = await startSite();
  await addProblems(site.core);
  [first, second, pupil] = await Promise.all(['first', 'second', 'pupil'].map(site.register));
  for (const name of ['first', 'second']) await site.api(site.admin, 'PATCH', `/users/${name}`, { role: 'organiser' });
});
afterAll(() => site.close());

const statusOf = async (...call) => (await site.api(...call)).status;

/** Two problems and their contest, prepared as a worker would. */
async function importRound(organiser) {
  const problem = (name) => ({
    [`round/${name}/problem.yaml`]: `problem_format_version: 2025-09\nname: ${name}\nlimits: {time_limit: 5}\n`,
    [`round/${name}/statement/problem.en.md`]: 'Add.',
    [`round/${name}/data/secret/1.in`]: '1 2\n',
    [`round/${name}/data/secret/1.ans`]: '3\n',
  });
  const files = { ...problem('a'), ...problem('b'), 'round/contest.yaml': 'name: Round\nduration: "5:00:00"\n' };
  const body = formData({ file: new File([await zipOf(files)], 'round.zip') });
  const { json } = await site.api(organiser, 'POST', '/collections', body);
  for (const { id, recipe } of await site.core.db.testSet.findMany({ where: { status: 'queued' } })) {
    const claim = await takeClaim(site.core, { kind: 'TestSet', id });
    await finishPreparation(site.core, claim, { testSet: recipe, warnings: [] });
  }
  return [...json.problems, ...json.contests].map(({ outcome, slug }) => `${outcome} ${slug}`);
}

function contestOf(slug, problems, more = {}) {
  return {
    slug,
    title: slug,
    rule: 'ioi',
    startsAt: minutesFromNow(-1),
    endsAt: minutesFromNow(60),
    problems,
    ...more,
  };
}

test("importing the same files again updates one's own problems and contest, and never another's", async () => {
  expect(await importRound(first)).toEqual(['added a', 'added b', 'added round']);
  expect(await importRound(second)).toEqual(['added a-2', 'added b-2', 'added round-2']);
  expect(await importRound(second)).toEqual(['unchanged a-2', 'unchanged b-2', 'unchanged round-2']);
  expect(await statusOf(first, 'GET', '/problems/a/test-sets')).toBe(200);
  expect(await statusOf(second, 'GET', '/problems/a/test-sets')).toBe(404);
});

test("a contest can use another's public problem, but cannot hide it, nor use a hidden one", async () => {
  const create = (...contest) => site.api(first, 'POST', '/contests', contestOf(...contest));
  expect((await create('grab', ['a-2'])).json.detail).toBe('The problem a-2 does not exist.');
  expect((await create('hide', ['sum'], { hidesProblems: true })).json.detail).toMatch(/^The problem sum is not yours/);
  expect((await create('open', ['sum'])).json).toMatchObject({ hidesProblems: false, managed: true });
  expect(await statusOf(first, 'PUT', '/contests/open', contestOf('open', ['sum'], { hidesProblems: true }))).toBe(403);
  expect(await statusOf(second, 'PUT', '/contests/open', contestOf('open', ['sum']))).toBe(403);
  expect(await statusOf(null, 'GET', '/problems/sum')).toBe(200);
});

test("a contest's organiser reads and rejudges its submissions, but not those for practice on another's problem", async () => {
  const practice = await submitDictated(site.core, pupil, 'sum', [25, 25, 25, 25]);
  await site.api(pupil, 'POST', '/contests/open/entry');
  const entered = await submitDictated(site.core, pupil, 'sum', [25, 25, 25, null]);
  await judgeDictated(site.core);
  const read = async (id) => (await site.api(first, 'GET', `/submissions/${id}`)).json;
  expect([(await read(practice)).source, (await read(entered)).source]).toEqual([null, '[25,25,25,null]']);
  expect((await read(entered)).tests.at(-1)).toMatchObject({ verdict: 'WA', message: '', juryMessage: '' });

  expect(await statusOf(first, 'POST', '/rejudges', { submission: practice })).toBe(403);
  expect((await site.api(first, 'POST', '/rejudges', { problem: 'sum' })).json).toEqual({ total: 1, done: 0 });
  expect((await site.api(site.admin, 'GET', '/rejudges?problem=sum')).json).toEqual({ total: 2, done: 1 });
  expect((await site.api(site.admin, 'GET', '/rejudges?contest=open')).json).toEqual({ total: 1, done: 0 });
});

test('an admin hands things over, and an organiser who loses the role manages nothing', async () => {
  const give = (path, owner) => site.api(site.admin, 'PUT', `${path}/owner`, { owner });
  expect((await give('/problems/sum', 'pupil')).json.detail).toMatch(/^pupil is not an organiser/);
  await give('/problems/sum', 'second');
  await give('/contests/open', 'second');
  const rights = (person) =>
    Promise.all(['/problems/sum/test-sets', '/contests/open/entrants'].map((path) => statusOf(person, 'GET', path)));
  expect([await rights(first), await rights(second)]).toEqual([
    [404, 403],
    [200, 200],
  ]);
  expect((await site.api(site.admin, 'GET', '/contests/open/owner')).json).toEqual({ owner: 'second' });
  expect((await site.api(site.admin, 'GET', '/admin-actions')).json.items[0]).toMatchObject({
    subject: 'second to open',
  });

  await site.api(site.admin, 'PATCH', '/users/second', { role: 'contestant' });
  expect(await rights(second)).toEqual([403, 403]);
  expect(await statusOf(second, 'GET', '/problems/a-2')).toBe(404);
});
