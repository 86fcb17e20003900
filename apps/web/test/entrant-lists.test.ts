import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Site, startSite } from './site.ts';
import { formData } from './visitor.ts';

let site: Site;

const send = (text) =>
  site.api(site.admin, 'POST', '/contests/class/entrants/import', formData({ file: new File([text], 'list.csv') }));
const counts = () => Promise.all([site.core.db.user.count(), site.core.db.entrant.count()]);

beforeAll(async () => {
  site = await startSite();
  const times = { startsAt: new Date('2100-01-01'), endsAt: new Date('2100-01-02') };
  const rules = { submitWaitSeconds: 0, penaltyMinutes: 20, finalChoice: 'last' } as const;
  await site.core.db.contest.create({
    data: { slug: 'class', title: 'Class', description: '', rule: 'icpc', entry: 'invited', ...times, ...rules },
  });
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
