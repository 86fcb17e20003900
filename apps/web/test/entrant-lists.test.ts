import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { importClassList, logIn } from '@podium/core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { addUser } from '../../../core/test/harness.ts';
import { type Person, type Site, startSite } from './site.ts';
import { formData } from './visitor.ts';

let site: Site;
let teacher: Person;
let colleague: Person;

const upload = (as, path, text) =>
  site.api(as, 'POST', `/contests/${path}`, formData({ file: new File([text], 'list.csv') }));
const send = (text) => upload(site.admin, 'class/entrants/import', text);
const counts = () => Promise.all([site.core.db.user.count(), site.core.db.entrant.count()]);
const logsIn = ({ name, password }) =>
  logIn(site.core, { name, password }, 'test').then(
    () => true,
    () => false,
  );

function addContest(slug, fields = {}) {
  const times = { startsAt: new Date('2100-01-01'), endsAt: new Date('2100-01-02') };
  const rules = { submitWaitSeconds: 0, penaltyMinutes: 20, finalChoice: 'last' } as const;
  return site.core.db.contest.create({
    data: { slug, title: slug, description: '', rule: 'icpc', entry: 'invited', ...times, ...rules, ...fields },
  });
}

beforeAll(async () => {
  site = await startSite();
  teacher = await site.person(await addUser(site.core, 'teacher', 'organiser'));
  colleague = await site.person(await addUser(site.core, 'colleague', 'organiser'));
  await addContest('class');
});
afterAll(() => site.close());

test.each([
  ['first1\nfirst2\nuser\nlast1\n', 'Line 3'],
  ['name,class\nann,7a\nSam Doe,7a\nSam Doe,7b\n', 'lines 3 and 4'],
])('%j is refused by its lines, and changes nothing', async (list, lines) => {
  const before = await counts();
  expect(await send(list)).toMatchObject({ status: 422, text: expect.stringContaining(lines) });
  expect(await counts()).toEqual(before);
});

test('the reply says how a list was read', async () => {
  const { json } = await send('name\nfirst1\nfirst2\nuser\nlast1\n');
  expect(json.items.map(({ name }) => name)).toEqual(['first1', 'first2', 'user', 'last1']);
  expect(json.notes).toEqual([expect.stringContaining('Line 1 was taken as the headings')]);
});

test('a lone entrant gets an affiliation and a division from the list, and keeps what the next leaves out', async () => {
  await send('name,affiliation,division\nlone,North,Open\n');
  await send('name,affiliation,division\nlone,,Juniors\n');
  const { json } = await site.api(site.admin, 'GET', '/contests/class/roster?search=lone');
  expect(json.items).toMatchObject([{ name: 'lone', team: false, affiliation: 'North', division: 'Juniors' }]);
});

test('teams are imported whole or not at all, and a list can be sent again', async () => {
  await addContest('teams', { ownerId: teacher.id });
  await addUser(site.core, 'team-blue');
  const list = 'team,member 1,member 2,school\nRed,r1,r2,North\nBlue,,,South\n';
  expect((await upload(colleague, 'teams/teams/import', list)).status).toBe(403);
  const { json } = await upload(teacher, 'teams/teams/import', list);
  const members = json.items.flatMap((team) => team.members);
  expect(members.map(({ name }) => name)).toEqual(['r1', 'r2', 'team-blue-2']);
  expect(await Promise.all(members.map(logsIn))).toEqual([true, true, true]);

  const before = await counts();
  for (const [more, words] of [
    ['Green,g1,r1,', 'r1 has already entered this contest, in Red'],
    ['Green,g1,,\nRed,r1,r3,', 'with other members'],
    ['colleague,g1,,', 'name of a user'],
  ]) {
    const reply = await upload(teacher, 'teams/teams/import', `team,member 1,member 2,school\n${more}\n`);
    expect(reply).toMatchObject({ status: 409, text: expect.stringContaining(words) });
  }
  expect(await counts()).toEqual(before);

  await upload(teacher, 'teams/teams/import', `${list.replace('South', 'East')}Green,g1,,\n`);
  await upload(teacher, 'teams/entrants/import', 'name,affiliation\nr1,Elsewhere\n');
  expect((await site.api(teacher, 'GET', '/contests/teams/roster')).json.items).toMatchObject([
    { name: 'Blue', members: ['team-blue-2'], affiliation: 'East' },
    { name: 'Green', members: ['g1'], affiliation: null },
    { name: 'Red', members: ['r1', 'r2'], affiliation: 'North' },
  ]);
});

test('slips printed again open only the accounts of contestants that the organiser made', async () => {
  await addContest('slips', { ownerId: teacher.id });
  await addContest('other', { ownerId: colleague.id });
  const stranger = await site.register('stranger');
  const [theirs] = (await upload(colleague, 'other/entrants/import', 'theirs\n')).json.items;
  const list =
    'team,member,password\nOne,mine,\nOne,promoted,\nTwo,theirs,taken over\nTwo,stranger,taken over\nTwo,admin,\n';
  const [mine, promoted] = (await upload(teacher, 'slips/teams/import', list)).json.items[0].members;
  await site.core.db.user.update({ where: { nameKey: 'promoted' }, data: { role: 'organiser' } });
  const session = await site.person(await logIn(site.core, mine, 'test'));

  expect((await site.api(colleague, 'POST', '/contests/slips/slips', {})).status).toBe(403);
  expect((await site.api(teacher, 'POST', '/contests/slips/slips', { entrant: 'Two' })).status).toBe(409);
  const { items } = (await site.api(teacher, 'POST', '/contests/slips/slips', {})).json;
  expect(items).toMatchObject([{ name: 'mine', team: 'One' }]);
  expect([await logsIn(mine), await logsIn(items[0])]).toEqual([false, true]);
  expect(await Promise.all([theirs, promoted, stranger, site.admin].map(logsIn))).toEqual([true, true, true, true]);
  expect((await site.api(session, 'GET', '/contests/slips')).status).toBe(401);
  expect(await site.core.db.session.count({ where: { userId: session.id } })).toBe(0);
  const recorded = await site.core.db.adminAction.findFirst({ orderBy: { id: 'desc' } });
  expect(recorded).toMatchObject({ adminId: teacher.id, subject: 'mine in slips' });

  const byAdmin = await site.api(site.admin, 'POST', '/contests/slips/slips', {});
  expect(byAdmin.json.items.map(({ name }) => name)).toEqual(['mine', 'theirs']);
});

test("an assignment's entrants cannot be changed by hand", async () => {
  const group = await site.core.db.group.create({ data: { slug: 'set', title: 'Set' } });
  await addContest('homework', { groupId: group.id });
  const replies = [
    await upload(site.admin, 'homework/entrants/import', 'someone\n'),
    await upload(site.admin, 'homework/teams/import', 'team\nred\n'),
    await site.api(site.admin, 'POST', '/contests/homework/teams', { name: 'red', members: ['teacher'] }),
    await site.api(site.admin, 'POST', '/contests/homework/entrants', { names: ['teacher'] }),
  ];
  expect(replies.map(({ status }) => status)).toEqual([409, 409, 409, 409]);
});

test("a class list finds its owner's pupils again, and a made-up name never leads to a stranger", async () => {
  const { core } = site;
  const importInto = async (owner, slug, text) => {
    const create = { slug, title: slug, ownerId: owner.id };
    const group = await core.db.group.upsert({ where: { slug }, create, update: {} });
    const path = join(core.settings.dataDir, 'class.csv');
    await writeFile(path, text);
    const { pupils } = await importClassList(core, owner, group, { name: 'class.csv', path }, async (db, listed) => {
      const data = listed.map(({ id, fullName, email, externalId }) => ({
        groupId: group.id,
        userId: id,
        fullName,
        email,
        externalId,
      }));
      await db.enrolment.createMany({ data, skipDuplicates: true });
    });
    return pupils.map(({ name, created }) => (created ? `new ${name}` : name));
  };
  await addUser(core, 'sam');
  const list = 'name,id,email\nSam Doe,1,sam@x.example\nSam Doe,2,\nSam Doe,3,\n';
  expect(await importInto(teacher, '7a', list)).toEqual(['new sam-2', 'new sam.doe', 'new sam.doe-2']);
  expect(await importInto(teacher, '7a', 'name,id\nSam Doe,3\nSam Doe,2\n')).toEqual(['sam.doe-2', 'sam.doe']);
  expect(await importInto(teacher, '7b', 'name,id,email\nS. Doe,9,SAM@x.example\nKim,2,\n')).toEqual([
    'sam-2',
    'new kim',
  ]);
  expect(await importInto(colleague, '8a', 'name,email\nSam Doe,sam@x.example\n')).toEqual(['new sam-3']);
  expect(await importInto(colleague, '8b', 'name,username\nSam Doe,Sam\n')).toEqual(['sam']);
});
