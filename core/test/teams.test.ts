import { expect, test } from 'vitest';
import { entrantOf } from '../src/contests/roster.ts';
import { addTeam, inviteEntrants, joinContest, listEntrants } from '../src/index.ts';
import { contestFixture } from './contest-fixture.ts';
import { addUser } from './harness.ts';

const site = contestFixture();
const { addProblem, create, send } = site;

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
