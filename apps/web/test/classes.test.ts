import { afterAll, beforeAll, expect, test } from 'vitest';
import { minutesFromNow } from '../../../core/test/contest-clock.ts';
import { addUser } from '../../../core/test/harness.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../../../core/test/tiny-problems.ts';
import { PASSWORD, type Person, type Site, startSite } from './site.ts';
import { formData } from './visitor.ts';

let site: Site;
let teacher: Person;
beforeAll(async () => {
  site = await startSite();
  teacher = await site.person(await addUser(site.core, 'teacher', 'organiser'));
  await addTinyProblem(site.core, 'sum', await tinyTestSet(site.core, sumTests(2)));
});
afterAll(() => site.close());

const addGroup = async (slug: string) => (await site.api(teacher, 'POST', '/groups', { slug, title: slug })).json;

test('a link leads through registration to a button that joins', async () => {
  const link = `/groups/join/${(await addGroup('linked')).joinCode}`;
  const pupil = site.visitor();
  const [, register] = /href="([^"]+)">Create an account/.exec((await pupil.get(link)).text) ?? [];
  expect((await pupil.post(register, { name: 'newcomer', password: PASSWORD })).location).toBe(link);
  expect((await pupil.get(link)).text).toContain('Join the group');
  expect((await pupil.get('/groups/linked')).status).toBe(404);
  expect((await pupil.post(link)).location).toBe('/groups/linked');
  expect((await pupil.get('/groups/linked')).text).toContain('No assignments yet');
});

test('a roster that is imported again updates its pupils, doubles nobody and removes nobody', async () => {
  await addGroup('listed');
  const assignment = { slug: 'week', title: 'Week', problems: ['sum'], dueAt: minutesFromNow(60) };
  await site.api(teacher, 'POST', '/groups/listed/assignments', assignment);
  const send = async (text: string) =>
    (await site.api(teacher, 'POST', '/groups/listed/members/import', formData({ file: new File([text], 'list.csv') })))
      .json;
  const first = await send(
    'First name,Last name,ID number,Email address\nPupil,One,11,one@example.org\nPupil,Two,12,two@example.org\n',
  );
  const [one, two] = first.items;
  const second = await send('First name,Last name,Email address\nPupil,Renamed,one@example.org\n');
  expect(second).toMatchObject({ items: [{ name: one.name, created: false, password: null }], unlisted: [two.name] });
  expect((await site.api(teacher, 'GET', '/groups/listed/members')).json.items).toEqual([
    { name: one.name, fullName: 'Pupil Renamed', email: 'one@example.org', externalId: '11' },
    { name: two.name, fullName: 'Pupil Two', email: 'two@example.org', externalId: '12' },
  ]);
  expect((await site.api(teacher, 'GET', '/contests/week')).json.entrants).toBe(2);

  const { items } = (await site.api(teacher, 'POST', '/groups/listed/slips', { name: two.name })).json;
  const pupil = site.visitor();
  await pupil.post('/login', { name: two.name, password: items[0].password });
  const { text } = await pupil.get('/groups/listed');
  expect(text).toContain('Week');
  expect(text).not.toMatch(/Renamed|one@example/);
});

test("the form takes times in the teacher's zone, and the API refuses a field that it does not know", async () => {
  await addGroup('formed');
  const fields = {
    title: 'Loops',
    problems: 'sum',
    dueAt: '2090-01-10T09:00',
    dueAtOffset: '+02:00',
    latePercent: '50',
    languages: 'python',
  };
  const { location } = await site.visitor(teacher).post('/admin/groups/formed/new-assignment', fields);
  const path = location?.replace('/admin', '') ?? '';
  expect((await site.api(teacher, 'GET', path)).json).toMatchObject({
    dueAt: '2090-01-10T07:00:00.000Z',
    endsAt: '2090-01-12T07:00:00.000Z',
    languages: ['python'],
  });
  const mistaken = { title: 'Loops', problems: ['sum'], dueAt: minutesFromNow(60), penalty: 10 };
  expect(await site.api(teacher, 'PUT', path, mistaken)).toMatchObject({
    status: 422,
    text: expect.stringContaining('penalty'),
  });
});
