import { afterAll, beforeAll, expect, test } from 'vitest';
import { minutesFromNow, passMinutes } from '../../../core/test/contest-clock.ts';
import { judgeDictated, submitDictated } from '../../../core/test/dictated.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { startSite } from './site.ts';

let site;
let [ada, bob, late] = [];
beforeAll(async () => {
  site = await startSite();
  [ada, bob, late] = await Promise.all(['ada', 'bob', 'late'].map(site.register));
  await addTinyProblem(site.core, 'sum', await tinyTestSet(site.core, sumTests(2)));
  const times = { startsAt: minutesFromNow(-1), endsAt: minutesFromNow(600), windowMinutes: 60 };
  const contest = { slug: 'round', title: 'Round', rule: 'icpc', problems: ['sum'], ...times };
  await site.api(site.admin, 'POST', '/contests', contest);
  await site.api(site.admin, 'POST', '/contests/round/teams', { name: 'The Owls', members: ['ada', 'bob'] });
});
afterAll(() => site.close());

const textOf = async (person, path = '') => (await site.visitor(person).get(`/contests/round${path}`)).text;

async function solve(person) {
  const id = await submitDictated(site.core, person, 'sum', [50, 50]);
  await judgeDictated(site.core);
  return id;
}

test('a form of times that was shown before Start was pressed does not take the start back', async () => {
  expect(await textOf(bob)).toContain('The problems appear here when you press Start');
  expect((await site.api(null, 'GET', '/contests/round/leaderboard')).status).toBe(401);
  const { entrant } = (await site.api(ada, 'POST', '/contests/round/start')).json;
  const save = (extraMinutes) =>
    site
      .visitor(site.admin)
      .post('/admin/contests/round/entrants/The%20Owls/times', { extraMinutes, startsAt: '', startsAtShown: '' });
  expect((await save('1.5')).status).toBe(422);
  expect((await save('15')).status).toBe(303);
  expect((await site.api(site.admin, 'GET', '/contests/round/entrants/the%20owls/times')).json).toMatchObject({
    startsAt: entrant.startsAt,
    endsAt: new Date(Date.parse(entrant.startsAt) + 75 * 60_000).toISOString(),
  });
  const id = await solve(ada);
  expect(await textOf(bob, '/submissions')).toContain(`href="/submissions/${id}"`);
});

test("a virtual entrant's board is at the usual addresses, and its page is due again within the minute", async () => {
  await passMinutes(site.core, 'round', 601);
  await site.api(site.admin, 'POST', '/contests/round/publish', {});
  expect((await site.visitor(late).post('/contests/round/virtual')).status).toBe(303);
  await passMinutes(site.core, 'round', 10);
  await solve(late);
  const formFor = async (query) => (await site.visitor(late).get(`/problems/sum/submit${query}`)).text;
  expect(await formFor('')).toMatch(/This is for <a[^>]*>Round<.*contest=_practice">Practise instead/);
  expect(await formFor('?contest=_practice')).toContain('name="contest" value="_practice"');
  const namesFor = async (person) =>
    (await site.api(person, 'GET', '/contests/round/leaderboard')).json.items.map(({ user }) => user);
  expect([await namesFor(late), await namesFor(ada)]).toEqual([['The Owls', 'late'], ['The Owls']]);
  const [, dueAt] = /id="virtual"[^>]* data-at="(\d+)"/.exec(await textOf(late, '/leaderboard'));
  expect(Number(dueAt)).toBeLessThanOrEqual(Date.now() + 60_000);
  expect((await site.api(late, 'DELETE', '/contests/round/virtual')).status).toBe(204);
  expect(await textOf(late, '/leaderboard')).toContain('Your virtual entry is over');
});
