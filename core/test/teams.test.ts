import { expect, test } from 'vitest';
import { entrantOf } from '../src/contests/roster.ts';
import {
  addTeam,
  getSubmission,
  getTeam,
  inviteEntrants,
  joinContest,
  listEntrants,
  pageRoster,
  removeEntrant,
  updateTeam,
} from '../src/index.ts';
import { contestFixture, refused } from './contest-fixture.ts';
import { addUser } from './harness.ts';

const site = contestFixture();
const { addProblem, create, send, scores } = site;

test('a user whose name a team had first enters alone, by the button, by submitting or by invitation', async () => {
  const { core } = site;
  await addProblem('names');
  await create('names');
  const names = ['joins', 'submits', 'x'.repeat(64)];
  for (const [index, name] of names.entries()) {
    await addTeam(core, core.admin, 'names', { name, members: ['abc'[index]] });
  }
  const [joins, submits] = await Promise.all(names.map((name) => addUser(core, name)));
  await joinContest(core, joins, 'names');
  await send(submits, 'names', 'CE');
  await inviteEntrants(core, core.admin, 'names', [names[2], 'a', 'admin']);
  expect(new Set(await listEntrants(core, core.admin, 'names'))).toEqual(
    new Set([...names, 'admin', 'joins (2)', 'submits (2)', `${'x'.repeat(60)} (2)`]),
  );
  const { id } = await core.db.contest.findUnique({ where: { slug: 'names' } });
  expect(await entrantOf(core, site.a, id)).toMatchObject({ name: 'joins', team: true });
  expect(await entrantOf(core, core.admin, id)).toMatchObject({ name: 'admin', team: false });
});

test('a team is edited, and whoever has work that counts for it stays in it', async () => {
  const { core, a, b, c } = site;
  const edit = (name, changes) => updateTeam(core, core.admin, 'edits', name, changes);
  await addProblem('edits');
  await create('edits');
  await addTeam(core, core.admin, 'edits', { name: 'red', members: ['a', 'b'], affiliation: 'North' });
  await inviteEntrants(core, core.admin, 'edits', ['admin']);
  const id = await send(a, 'edits', [50, 50]);
  expect(await scores('edits')).toEqual(['red 1']);
  await refused(removeEntrant(core, core.admin, 'edits', 'red'), 'conflict', 'unranked');
  await refused(edit('red', { members: ['b'] }), 'conflict', 'a has submitted for red');
  await refused(edit('red', { members: ['a', 'admin'] }), 'conflict', 'admin has already entered this contest, alone');
  await refused(edit('red', { name: 'ADMIN' }), 'conflict', 'already has an entrant');
  await refused(edit('red', { name: 'c' }), 'conflict', 'name of a user');

  await edit('RED', { name: 'blue', members: ['a', 'c'], division: 'Open' });
  const team = { name: 'blue', members: ['a', 'c'], affiliation: 'North', division: 'Open' };
  expect([await getTeam(core, null, 'edits', 'Blue'), await scores('edits')]).toEqual([team, ['blue 1']]);
  expect((await getSubmission(core, c, id)).source).toBe('[50,50]');
  await refused(getSubmission(core, b, id), 'not-found');

  await core.db.submission.update({ where: { id }, data: { ignored: true } });
  await edit('blue', { members: ['c'] });
  expect((await getTeam(core, null, 'edits', 'blue')).members).toEqual(['c']);
  await core.db.entrant.updateMany({ where: { name: 'blue' }, data: { virtual: true } });
  await refused(edit('blue', { members: ['b', 'c'] }), 'conflict', 'virtually');
});

test('the roster is paged and searched, and a team is seen only by those who may look inside', async () => {
  const { core, a, c } = site;
  const names = async (query) =>
    (await pageRoster(core, core.admin, 'roster', { limit: 9, ...query })).items.map(({ name }) => name);
  await addProblem('roster');
  await create('roster', { entry: 'invited' });
  await addTeam(core, core.admin, 'roster', { name: 'Zed', members: ['b', 'a'], affiliation: '100% École' });
  await inviteEntrants(core, core.admin, 'roster', ['admin']);
  await send(a, 'roster', 'CE');
  const first = await pageRoster(core, core.admin, 'roster', { limit: 1 });
  expect(first).toMatchObject({ total: 2, items: [{ name: 'admin', team: false, submitted: false }] });
  expect(await pageRoster(core, core.admin, 'roster', { limit: 1, cursor: first.next })).toMatchObject({
    next: null,
    items: [{ name: 'Zed', team: true, members: ['a', 'b'], submitted: true }],
  });
  for (const search of ['zE', 'B', '%', 'COLE']) expect(await names({ search })).toEqual(['Zed']);
  expect((await getTeam(core, a, 'roster', 'zed')).name).toBe('Zed');
  await refused(getTeam(core, c, 'roster', 'zed'), 'forbidden');
});
