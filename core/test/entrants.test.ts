import { expect, test } from 'vitest';
import {
  addTeam,
  getContest,
  getProblem,
  getSubmission,
  inviteEntrants,
  joinContest,
  listSubmissions,
  openContestLeaderboard,
  pageLeaderboard,
  publishContest,
  sweep,
  updateEntrant,
} from '../src/index.ts';
import { minutesFromNow, passMinutes } from './contest-clock.ts';
import { contestFixture, refused } from './contest-fixture.ts';

const site = contestFixture();
const { addProblem, challenge, create, edit, send, rows, scores, practice } = site;

const change = (slug, name, changes) => updateEntrant(site.core, site.core.admin, slug, name, changes);
const contestOf = async (id) => (await getSubmission(site.core, site.core.admin, id)).contest;

test("a team has one row, one wait, and sight of its members' submissions", async () => {
  const { core, a, b, c } = site;
  await addProblem('teams');
  await create('teams', { submitWaitSeconds: 60 });
  await addTeam(core, core.admin, 'teams', { name: 'pair', members: ['a', 'b'] });
  await refused(
    addTeam(core, core.admin, 'teams', { name: 'other', members: ['b', 'c'] }),
    'conflict',
    'b has already',
  );
  await refused(addTeam(core, core.admin, 'teams', { name: 'ADMIN', members: ['c'] }), 'conflict', 'name of a user');
  const id = await send(a, 'teams', [50, null]);
  await refused(send(b, 'teams', [50, 50]), 'too-many');
  await passMinutes(core, 'teams', 10);
  await send(b, 'teams', [50, 50]);
  const page = pageLeaderboard(await openContestLeaderboard(core, b, 'teams'), b, { limit: 9 });
  expect(page).toMatchObject({ total: 1, mine: { user: 'pair', score: '1', cells: [{ tries: 2 }] } });
  expect((await getSubmission(core, b, id)).source).toBe('[50,null]');
  await refused(getSubmission(core, c, id), 'not-found');
  await passMinutes(core, 'teams', 100);
  await sweep(core);
  expect(await practice('teams')).toEqual(['b 100', 'a 50']);
});

test("minutes count from an entrant's own start, and the freeze is one instant for all", async () => {
  const { core, a, b } = site;
  await addProblem('windows');
  await create('windows', { freezesAt: minutesFromNow(60) });
  await inviteEntrants(core, core.admin, 'windows', ['a', 'b']);
  await change('windows', 'b', { startsAt: minutesFromNow(30) });
  await refused(getProblem(core, b, 'windows'), 'not-found');
  expect((await getContest(core, b, 'windows')).phase).toBe('upcoming');
  await passMinutes(core, 'windows', 65);
  for (const user of [a, b]) await send(user, 'windows', [50, 50]);
  expect(await scores('windows')).toEqual(['a 0', 'b 0']);
  const [first, second] = await rows('windows', core.admin, { unfrozen: 'true' });
  expect([first.user, Math.round((second.penaltyMinutes - first.penaltyMinutes) / 5) * 5]).toEqual(['b', 30]);
  await refused(change('windows', 'b', { startsAt: minutesFromNow(1) }), 'conflict', 'outside those times');
});

test('a contest is not published while an entrant has time left', async () => {
  const { core, a, b } = site;
  await addProblem('extra');
  await create('extra');
  await inviteEntrants(core, core.admin, 'extra', ['a', 'b']);
  await change('extra', 'b', { endsAt: minutesFromNow(130) });
  await passMinutes(core, 'extra', 110);
  await sweep(core);
  await refused(publishContest(core, core.admin, 'extra'), 'conflict', 'not ended for b');
  await refused(send(a, 'extra', [50, 50]), 'conflict', 'has ended');
  await send(b, 'extra', [50, 50]);
  await passMinutes(core, 'extra', 30);
  await sweep(core);
  expect((await getContest(core, null, 'extra')).phase).toBe('published');
  expect(await scores('extra')).toEqual(['b 1']);
  await refused(change('extra', 'a', { endsAt: minutesFromNow(9) }), 'conflict', 'Reopen');
});

test('an unranked entrant is on no board of the contest, and sets no best', async () => {
  const { a, b } = site;
  await addProblem('guest', challenge({ ranking: 'relative' }));
  await create('guest', { rule: 'challenge' });
  await send(a, 'guest', [1, 1, 1]);
  await send(b, 'guest', [4, 4, 4]);
  expect(await scores('guest')).toEqual(['b 100', 'a 25']);
  await change('guest', 'b', { ranked: false });
  expect([await scores('guest'), await practice('guest')]).toEqual([['a 100'], ['a 100']]);
  await change('guest', 'b', { ranked: true });
  expect(await scores('guest')).toEqual(['b 100', 'a 25']);
});

test('a contest that does not hide its problem leaves practice open, and keeps its own submissions private', async () => {
  const { core, a, b } = site;
  await addProblem('homework');
  await create('homework', { hidesProblems: false });
  const practised = await send(b, 'homework', [50, null]);
  const entered = await send(a, 'homework', [50, 50], 'homework');
  const implied = await send(a, 'homework', 'CE');
  expect(await Promise.all([practised, entered, implied].map(contestOf))).toEqual([null, 'homework', 'homework']);
  expect([await practice('homework'), await scores('homework')]).toEqual([['b 50'], ['a 1']]);
  expect((await listSubmissions(core, b, { limit: 9, problem: 'homework' })).items).toMatchObject([{ id: practised }]);
  await refused(getSubmission(core, b, entered), 'not-found');

  await passMinutes(core, 'homework', 101);
  await sweep(core);
  expect(await practice('homework')).toEqual(['a 100', 'b 50']);
  await edit('homework', { endsAt: minutesFromNow(9) });
  expect(await practice('homework')).toEqual(['b 50']);
});

test('a submission to a problem of two contests goes to the one that it names, or to the only one that it can mean', async () => {
  const { core, a, b } = site;
  await addProblem('shared');
  for (const slug of ['east', 'west']) await create(slug, { problems: ['shared'] });
  await refused(send(a, 'shared', 'CE'), 'conflict', 'east, west');
  await refused(send(a, 'shared', 'CE', 'guest'), 'not-found');
  await joinContest(core, a, 'west');
  expect(await contestOf(await send(a, 'shared', [50, 50]))).toBe('west');
  expect(await contestOf(await send(a, 'shared', [50, null], 'east'))).toBe('east');
  await refused(send(a, 'shared', 'CE'), 'conflict', 'east, west');
  expect([await scores('east'), await scores('west')]).toEqual([['a 0'], ['a 1']]);

  await passMinutes(core, 'west', 101);
  await sweep(core);
  expect(await contestOf(await send(b, 'shared', 'CE'))).toBe('east');
  await refused(practice('shared'), 'conflict');
  await passMinutes(core, 'east', 101);
  await sweep(core);
  expect(await contestOf(await send(b, 'shared', [50, null]))).toBeNull();
  expect(await practice('shared')).toEqual(['a 100', 'b 50']);
});
