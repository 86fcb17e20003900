import { expect, test } from 'vitest';
import {
  addTeam,
  filterLeaderboard,
  inviteEntrants,
  leaderboardCsv,
  openContestLeaderboard,
  openProblemLeaderboard,
  pageLeaderboard,
  updateEntrant,
} from '../src/index.ts';
import { minutesFromNow, passMinutes } from './contest-clock.ts';
import { contestFixture } from './contest-fixture.ts';
import { judgeDictated } from './dictated.ts';

const site = contestFixture();
const [RIGHT, HALF, WRONG] = [
  [50, 50],
  [50, null],
  [null, null],
];

async function start(slug, fields = {}, testSet = site.sum()) {
  await site.addProblem(slug, testSet);
  await site.create(slug, fields);
}

const open = async (slug, query = {}, viewer = null) =>
  filterLeaderboard(await openContestLeaderboard(site.core, viewer, slug, query), query);
const page = async (slug, query = {}, viewer = null) =>
  pageLeaderboard(await open(slug, query, viewer), viewer, { limit: 9, ...query });
const ranks = ({ items }) => items.map(({ rank, user, medal }) => `${rank} ${user} ${medal ?? '-'}`);
const firstSolvers = async (...board) =>
  (await page(...board)).items.filter(({ cells }) => cells[0].first).map(({ user }) => user);
const describeEntrant = (slug, name, data) =>
  site.core.db.entrant.updateMany({ where: { name, contest: { slug } }, data });

test('a filtered board ranks within the filter, and follows results and edits', async () => {
  await start('split');
  await addTeam(site.core, site.core.admin, 'split', { name: 'Owls', members: ['a'] });
  await site.send(site.a, 'split', RIGHT);
  await site.send(site.b, 'split', RIGHT);
  await site.send(site.c, 'split', WRONG);
  expect(await page('split')).toMatchObject({ affiliations: [], divisions: [] });
  expect(leaderboardCsv(await open('split'))).toMatch(/^\ufeffrank,user,score,penalty,split\r\n/);

  await describeEntrant('split', 'Owls', { affiliation: 'North', division: 'Senior' });
  await describeEntrant('split', 'b', { affiliation: '=South', division: 'Junior' });
  await describeEntrant('split', 'c', { affiliation: 'North', division: 'junior' });
  expect(await page('split', { division: 'JUNIOR' }, site.c)).toMatchObject({
    items: [
      { rank: 1, overallRank: 2, user: 'b', team: undefined, medal: 'gold', cells: [{ first: true }] },
      { rank: 2, overallRank: 3, user: 'c', affiliation: 'North', medal: undefined },
    ],
    mine: { rank: 2, overallRank: 3 },
    total: 2,
    totals: [{ solved: 1, tried: 2 }],
    affiliations: ['=South', 'North'],
    divisions: ['junior', 'Senior'],
  });
  expect(ranks(await page('split', { division: 'Junior', affiliation: 'North' }))).toEqual(['1 c -']);
  expect(ranks(await page('split', { division: 'None such' }))).toEqual([]);

  await site.send(site.c, 'split', RIGHT);
  await describeEntrant('split', 'Owls', { division: 'Junior' });
  await describeEntrant('split', 'b', { division: null });
  expect((await page('split', { division: 'Junior' })).items).toMatchObject([
    { user: 'Owls', team: true },
    { user: 'c', medal: 'silver', overallRank: 3 },
  ]);
  expect(leaderboardCsv(await open('split', { affiliation: '=south' }))).toBe(
    "\ufeffrank,user,score,penalty,split,affiliation,division,overall rank\r\n1,b,1,0,1,'=South,,2\r\n",
  );
});

test('under relative ranking a filter keeps the bests of everyone', async () => {
  await start('relative', { rule: 'challenge' }, site.challenge({ ranking: 'relative' }));
  await site.send(site.a, 'relative', [10, 10, 10]);
  await describeEntrant('relative', 'a', { division: 'Junior' });
  expect((await page('relative', { division: 'Junior' })).items).toMatchObject([{ score: '100', overallRank: 1 }]);
  await site.send(site.b, 'relative', [40, 40, 40]);
  expect((await page('relative', { division: 'Junior' })).items).toMatchObject([{ score: '25', overallRank: 2 }]);
});

test.each(['icpc', 'ioi'])('under %s rules, a first solve waits for earlier submissions', async (rule) => {
  const slug = `first-${rule}`;
  await start(slug, { rule });
  const [earliest, second] = [await site.queue(site.a, slug, HALF), await site.queue(site.b, slug, RIGHT)];
  await site.queue(site.a, slug, RIGHT);
  await site.answer(second, RIGHT);
  expect(await firstSolvers(slug)).toEqual([]);
  await site.answer(earliest, HALF);
  expect(await firstSolvers(slug)).toEqual(['b']);
  await judgeDictated(site.core);
  await updateEntrant(site.core, site.core.admin, slug, 'b', { ranked: false });
  expect(await firstSolvers(slug)).toEqual(['a']);
  await site.send(site.c, slug, HALF);
  expect((await page(slug)).totals).toEqual([{ solved: 1, tried: 2, mean: rule === 'ioi' ? '75' : undefined }]);
});

test("a first solve goes by the entrant's own clock, and a frozen result neither takes nor yields it", async () => {
  await start('clocks', { freezesAt: minutesFromNow(50) });
  await inviteEntrants(site.core, site.core.admin, 'clocks', ['b', 'c']);
  await updateEntrant(site.core, site.core.admin, 'clocks', 'b', { startsAt: minutesFromNow(25) });
  await updateEntrant(site.core, site.core.admin, 'clocks', 'c', { startsAt: minutesFromNow(59) });
  await passMinutes(site.core, 'clocks', 20);
  await site.send(site.a, 'clocks', RIGHT);
  await passMinutes(site.core, 'clocks', 10);
  await site.send(site.b, 'clocks', RIGHT);
  expect(await firstSolvers('clocks')).toEqual(['b']);

  await passMinutes(site.core, 'clocks', 30);
  await site.queue(site.c, 'clocks', RIGHT);
  const unjudged = await page('clocks');
  await judgeDictated(site.core);
  expect(await page('clocks')).toEqual(unjudged);
  expect(unjudged.totals).toMatchObject([{ solved: 2, tried: 3 }]);
  expect(await firstSolvers('clocks')).toEqual([]);
  expect(await firstSolvers('clocks', { unfrozen: 'true' }, site.core.admin)).toEqual(['c']);
});

test('equal entrants share a rank where the contest says so, on whichever page they fall', async () => {
  await start('ties', { rule: 'challenge', sharesRanks: true }, site.challenge());
  await site.send(site.a, 'ties', [5, 5, 5]);
  await site.send(site.b, 'ties', [5, 5, 5]);
  await site.send(site.c, 'ties', [1, 1, 1]);
  expect(ranks(await page('ties'))).toEqual(['1 a gold', '1 b gold', '3 c bronze']);
  expect(ranks(await page('ties', { cursor: 1 }))).toEqual(['1 b gold', '3 c bronze']);
  expect(await page('ties', { around: 'me', limit: 1 }, site.b)).toMatchObject({ offset: 1, mine: { rank: 1 } });
  expect(leaderboardCsv(await open('ties'))).toContain('1,a,10\r\n1,b,10\r\n3,c,2\r\n');
  expect((await openProblemLeaderboard(site.core, null, 'ties')).ranking.rows[1].rank).toBe(1);
  await site.edit('ties', { sharesRanks: false });
  expect(ranks(await page('ties'))).toEqual(['1 a gold', '2 b silver', '3 c bronze']);
});

test.each([
  ['max', ['1 b gold', '2 a -']],
  ['min', ['1 a gold', '2 b silver']],
])('a zero wins a medal only where lower is better: %s', async (objective, expected) => {
  await site.addProblem(objective, site.challenge({ objective }));
  await site.send(site.a, objective, [0, 0, 0]);
  await site.send(site.b, objective, [1, 1, 1]);
  const board = await openProblemLeaderboard(site.core, null, objective);
  expect(ranks(pageLeaderboard(board, null, { limit: 9 }))).toEqual(expected);
});
